// Type-checked by types.test.ts, and never run.
import { idOf, isRef, Job, later, type ObjectBase, open, type Ref, refOf, versioned } from "reknit";

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function exactly<Expected>(): <Actual>(
  value: Actual,
  ...mismatch: Same<Actual, Expected> extends true ? [] : [never]
) => void;

@versioned
class Venue {
  name = "";
  rename(name: string): void {
    this.name = name;
  }
}

@versioned({ name: "Show" })
class Show extends Venue {
  sold = new Map<string, number>();
  sequel?: Ref<Show>;
  #secret = 1;
  constructor(
    public seats: number,
    public tags: string[] = [],
  ) {
    super();
  }

  async book(customer: string, count?: number) {
    return { customer, left: this.seats - (count ?? this.hidden()) };
  }
  left() {
    return this.seats;
  }
  self(): Ref<Show> {
    return refOf<Show>(this);
  }
  private hidden() {
    return this.#secret;
  }
}

@versioned
class Account {
  constructor(public partner: Ref<Account> | null) {}
  async ask(): Promise<number> {
    return (await this.partner?.ask()) ?? 0;
  }
}

export async function check(unknown: unknown) {
  const base = await open();
  const show = await base.create(Show, "hamlet", 500);
  exactly<Ref<Show>>()(show);
  exactly<Ref<Show>>()(base.ref(Show, "hamlet"));
  exactly<Ref<Show>[]>()(await base.list(Show));
  exactly<string>()(idOf(show));
  if (isRef(unknown)) idOf(unknown);

  await base.create(Show, "lear", 500, ["tragedy"]);
  // @ts-expect-error: the constructor needs its seats
  await base.create(Show, "lear");
  // @ts-expect-error: seats is a number
  await base.create(Show, "lear", "500");
  // @ts-expect-error: one argument too many
  await base.create(Venue, "globe", 1);

  exactly<Promise<{ customer: string; left: number }>>()(show.book("Ada"));
  exactly<Promise<number>>()(show.left());
  exactly<Promise<void>>()(show.rename("Hamlet"));
  exactly<Ref<Show>>()(await show.self());
  exactly<[customer: string, count?: number | undefined]>()(
    unknown as Parameters<typeof show.book>,
  );
  exactly<"book" | "left" | "self" | "rename">()(unknown as keyof typeof show & string);
  // @ts-expect-error: a handle to a Venue is no handle to a Show
  void (base.ref(Venue, "globe") satisfies Ref<Show>);

  const state = await base.read(show);
  exactly<"name" | "sold" | "sequel" | "seats" | "tags">()(unknown as keyof typeof state);
  exactly<number>()(state.seats);
  exactly<Map<string, number>>()(state.sold);
  exactly<Ref<Show> | undefined>()(state.sequel);

  const account = await base.create(Account, "a", null);
  exactly<"ask">()(unknown as keyof typeof account & string);
  exactly<{ partner: Ref<Account> | null }>()(await base.read(account));

  exactly<number>()(await base.transaction(() => show.left()));
  base.on("commit", ({ outcome }) => {
    exactly<"direct" | "simple" | "complex" | "restart">()(outcome);
  });
  // @ts-expect-error: the check itself can fail, also on `any`
  exactly<number>()(JSON.parse("1"));
}

@versioned
class Ticket {
  private constructor(readonly seat: string) {}
  static issue(seat: string) {
    return new Ticket(seat);
  }
}

export async function checkPrivateConstructor() {
  const base = await open();
  exactly<Ref<Ticket>>()(base.ref(Ticket, "a"));
  exactly<Ref<Ticket>[]>()(await base.list(Ticket));
  // @ts-expect-error: only a class has objects.
  base.ref({ prototype: Ticket.issue("a") }, "a");
}

interface Options {
  retries: number;
  region: string;
}

declare class Request<T> extends Promise<T> {
  cancel(): void;
}

declare class Settings {
  find(id: number): string;
  find(ids: number[]): string[];
  find(): Promise<null>;
  load(id: number): Promise<string>;
  load<T>(id: number, fallback: T): Promise<string | T>;
  set<K extends keyof Options>(key: K, value: Options[K]): Promise<Options[K]>;
  get<K extends keyof Options>(key: K): Options[K];
  bound(this: Settings, id: number): Promise<string>;
  request(): Request<string>;
  maybe(): Promise<string> | undefined;
  parse(): ReturnType<typeof JSON.parse>;
  refuse(): never;
}

export async function checkOverloadsAndGenerics(settings: Ref<Settings>) {
  exactly<Promise<string>>()(settings.find(1));
  exactly<Promise<string[]>>()(settings.find([1]));
  exactly<Promise<null>>()(settings.find());
  // @ts-expect-error: no overload takes a string
  await settings.find("1");

  exactly<Promise<string>>()(settings.load(1));
  exactly<Promise<string | Date>>()(settings.load(1, new Date()));
  exactly<Promise<number>>()(settings.set("retries", 3));
  // @ts-expect-error: the value must fit the key
  await settings.set("retries", "three");

  // A generic method that returns no promise has its constraints in place of its type parameters.
  exactly<Promise<string | number>>()(settings.get("region"));
  const base = await open();
  exactly<string>()(await base.read(settings, (object) => object.get("region")));

  exactly<(id: number) => Promise<string>>()(settings.bound);
  exactly<() => Promise<string>>()(settings.request);
  exactly<() => Promise<string | undefined>>()(settings.maybe);
  exactly<() => Promise<ReturnType<typeof JSON.parse>>>()(settings.parse);
  exactly<() => Promise<never>>()(settings.refuse);
}

declare class Box<T> {
  peek(): T;
  swap(value: T): Promise<T>;
  map<U>(change: (value: T) => U): Promise<U>;
}

export function checkGenericClass<T>(box: Ref<Box<T>>, value: T, numbers: Ref<Box<number>>) {
  box.peek() satisfies Promise<T>;
  box.swap(value) satisfies Promise<T>;
  exactly<Promise<string>>()(box.map(String));
  exactly<Promise<string>>()(numbers.map((number) => number.toFixed()));
}

@versioned
class Link {
  next?: Ref<Link>;
  weight() {
    return 1;
  }
  async nextWeight() {
    return this.next?.weight();
  }
}

export function checkInferredResults(link: Ref<Link>) {
  exactly<Promise<number | undefined>>()(link.nextWeight());
}

@versioned
export class Reminder {
  job?: Ref<Job>;
  peer?: Ref<Reminder>;
  #sent = 0;
  private note = "";
  send(text: string) {
    this.note = text;
    return ++this.#sent;
  }
  meet(peer: Ref<Reminder>) {
    this.peer = peer;
  }
  async repeat(settings: Ref<Settings>) {
    this.job = await later(refOf(this), { delay: 1 }).repeat(settings);
    exactly<Promise<Ref<Job>>>()(later(refOf(this)).send(this.note));
    exactly<Promise<number>>()(refOf(this).send(""));
    exactly<Ref<Reminder>>()(refOf<Reminder>(this));
    await this.peer?.meet(refOf(this));
    // @ts-expect-error: the text is a string
    await later(refOf(this)).send(1);
    // @ts-expect-error: an attribute is no method
    void later(refOf(this)).job;

    exactly<Promise<Ref<Job>>>()(later(settings).find([1]));
    exactly<Promise<Ref<Job>>>()(later(settings).load(1));
  }
}

export async function checkConstraintsAndUnions<T extends Show>(
  show: Ref<T>,
  either: Ref<Show | Venue>,
) {
  const base = await open();
  exactly<Promise<number>>()(show.left());
  exactly<Promise<void>>()(either.rename(idOf(show)));
  show satisfies Ref<Venue>;
  base.ref(Show, "hamlet") satisfies typeof either;
  exactly<string>()(await base.read(either, ({ name }) => name));
}

export function checkUnconstrained<T>(ref: Ref<T>, other: Ref<unknown>): Ref<T> {
  return idOf(ref) === idOf(other) ? (other as Ref<T>) : ref;
}

@versioned({ indexes: [["customer", "placedAt"]], unique: [["address.city"]] })
class Order {
  customer = "";
  state: "open" | "paid" = "open";
  placedAt = new Date();
  show?: Ref<Show>;
  address?: { city: string; location: { floor: number } };
  lines: string[] = [];
  parent?: Order;
  async capture(hold: string, amount?: number) {
    return hold.length + (amount ?? 0);
  }
}

export async function checkQueries(base: ObjectBase, order: Ref<Order>, show: Ref<Show>) {
  const where = { customer: "ann", placedAt: { gte: new Date() } };
  const page = await base.find(Order, { where, order: "desc", limit: 20 });
  exactly<Ref<Order>[]>()(page.refs);
  await base.find(Order, { where: { state: "paid", show }, after: page.next });
  await base.find(Order, { where: { "address.city": undefined, state: { lt: "p" } } });
  await base.find(Order, { where: { "address.location.floor": { gt: 1 }, "parent.customer": "" } });
  // @ts-expect-error: a misspelt attribute
  await base.find(Order, { where: { costumer: "ann" } });
  // @ts-expect-error: a value of another type
  await base.find(Order, { where: { placedAt: { gte: 5 } } });
  // @ts-expect-error: no state
  await base.find(Order, { where: { state: "lost" } });
  // @ts-expect-error: an array has no key
  await base.find(Order, { where: { lines: [] } });
  // @ts-expect-error: a method is no attribute
  await base.find(Order, { where: { capture: "" } });

  for await (const left of base.watch(() => show.left())) exactly<number>()(left);

  const job = await later(order, { delay: 5 }).capture("hold");
  exactly<Ref<Job>>()(job);
  exactly<Promise<boolean>>()(job.cancel());
  // @ts-expect-error: the arguments are the method's
  await later(order).capture(5);
  for (const failed of (await base.find(Job, { where: { state: "failed" } })).refs) {
    exactly<Error | undefined>()((await base.read(failed)).error);
  }
}
