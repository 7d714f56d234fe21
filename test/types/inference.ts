// Type-checked by types.test.ts, and never run.
import { idOf, isRef, open, type Ref, refOf, versioned } from "reknit";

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
