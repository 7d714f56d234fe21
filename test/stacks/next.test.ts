import { once } from "node:events";
import { createServer } from "node:http";
import { describe, expect, onTestFinished, test } from "vitest";
import { freshSchema } from "../support/databases.js";
import { books, onPostgres, recipe, Stack } from "./stack.js";

const show = (fee: number, more = "") => `import { versioned } from "@/lib/db";
import { quote } from "./pricing";
import { Money, SoldOut, Status } from "./values";

@versioned
export class Show {
  till = new Money(0);
  status = Status.OPEN;
  constructor(public seats: number) {}

  async book(tip: Money) {
    if (this.status !== Status.OPEN || this.seats === 0) throw new SoldOut();
    const price = await quote();
    this.seats--;
    this.till = this.till.plus(tip).plus(new Money(price + ${fee}));
    return this.till.cents;
  }

  look() {
    return { seats: this.seats, status: this.status };
  }
  ${more}
}
`;

const booking = `const show = base.ref(Show, "hamlet");
  const answer = await show.book(new Money(1)).catch((error) => {
    if (error instanceof SoldOut) return "sold out";
    throw error;
  });`;

const imports = `import { base } from "@/lib/base";
import { Show } from "@/lib/show";
import { Money, SoldOut, Status } from "@/lib/values";`;

const app = (address) => ({
  "next.config.ts": recipe("next.config.ts").replace(
    "= {}",
    "= { typescript: { ignoreBuildErrors: true }, experimental: { agentUpgrade: false } }",
  ),
  "tsconfig.json": {
    compilerOptions: { target: "ES2017", allowJs: true, paths: { "@/*": ["./*"] } },
  },
  "lib/base.ts": recipe("lib/base.ts"),
  "lib/db.ts": 'export { versioned } from "reknit";',
  "lib/show.ts": show(0),
  "lib/books.ts": onPostgres(address),
  "lib/pricing.ts": `const world = ((globalThis as any).world ??= { quotes: 0 });
    world.allAsked ??= new Promise((resolve) => (world.release = resolve));
    export async function quote() {
      if (++world.quotes === 2) world.release();
      await world.allAsked;
      return 30;
    }
    export const quotes = () => world.quotes;`,
  "lib/values.js": `export class SoldOut extends Error {}
    export class Status {
      static OPEN = new Status("open");
      constructor(label) { this.label = label; }
    }
    export class Money {
      #cents;
      constructor(cents) { this.#cents = cents; }
      get cents() { return this.#cents; }
      plus(other) { return new Money(this.#cents + other.#cents); }
    }`,
  "app/layout.tsx": "export default ({ children }) => <html><body>{children}</body></html>;",
  "app/page.tsx": `${imports}
    import { quotes } from "@/lib/pricing";
    import { Form } from "./form";
    export const dynamic = "force-dynamic";
    export default async function Page() {
      const { seats, status } = await base.ref(Show, "hamlet").look();
      return <><p>{\`\${seats} seats, \${quotes()} quotes, open: \${status === Status.OPEN}\`}</p><Form /></>;
    }`,
  "app/form.tsx": `"use client";
    import { Status } from "@/lib/values";
    import { book } from "./actions";
    export const Form = () => <form action={book}>{Status.OPEN.label}</form>;`,
  "app/actions.ts": `"use server";
    ${imports}
    export async function book() { ${booking} }`,
  "app/show/route.ts": `${imports}
    import { keepBooks } from "@/lib/books";
    export async function PUT() {
      await base.create(Show, "hamlet", 4);
      return new Response(await keepBooks());
    }`,
  "app/book/route.ts": `${imports}
    export async function POST() { ${booking} return Response.json(answer); }`,
  "pages/api/book.ts": `${imports}
    export default async function handler(request, response) { ${booking} response.json(answer); }`,
});

async function serve(project: Stack, ...args: string[]) {
  // The development server asks the registry for a newer release, and has no switch for that.
  const registry = createServer((_, response) => response.writeHead(404).end());
  await once(registry.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void registry.close());
  const env = { npm_config_registry: `http://127.0.0.1:${registry.address().port}` };
  const printed = project.watch("next", [...args, "--hostname", "127.0.0.1", "--port", "0"], env);
  const [, origin] = await printed(/Local: +(\S+)[^]*Ready/);
  return async (method: string, path: string, body?: FormData) => {
    const response = await fetch(origin + path, { method, body, headers: { origin } });
    return response.ok ? response.text() : `${response.status} ${(await printed(/[^]*/))[0]}`;
  };
}

/** A route, a page, an action and a route of the pages router all work on one show. */
async function expectOneBase(ask) {
  expect(await ask("PUT", "/show")).toBe(books);
  const race = await Promise.all([ask("POST", "/book"), ask("POST", "/api/book")]);
  expect(race.sort()).toEqual(["31", "62"]);

  const page = await ask("GET", "/");
  expect(page).toContain("2 seats, 2 quotes, open: true");
  const form = new FormData();
  form.set(/name="(\$ACTION_ID_\w+)"/.exec(page)![1], "");
  expect(await ask("POST", "/", form)).toContain("1 seats, 3 quotes, open: true");
}

async function expectSoldOut(ask) {
  expect([await ask("POST", "/book"), await ask("POST", "/api/book")]).toEqual([
    '"sold out"',
    '"sold out"',
  ]);
}

describe.each(["--turbopack", "--webpack"])("next %s", (bundler) => {
  test("shares one base in production", async () => {
    const project = new Stack(app(freshSchema().address));
    await project.output("next", ["build", bundler]);
    const ask = await serve(project, "start");
    await expectOneBase(ask);
    expect(await ask("POST", "/book")).toBe("124");
    await expectSoldOut(ask);
  });

  test("shares one base in development, and an edit takes over", async () => {
    const project = new Stack(app(freshSchema().address));
    const ask = await serve(project, "dev", bundler);
    await expectOneBase(ask);

    project.write({
      "lib/show.ts": show(1000, 'motto = "to be"; recite() { return this.motto; }'),
      "app/motto/route.ts": `${imports}
        export const GET = async () => new Response(await base.ref(Show, "hamlet").recite());`,
    });
    await expect.poll(() => ask("GET", "/motto"), { timeout: 60_000 }).toBe("to be");
    expect(await ask("POST", "/book")).toBe("1124");
    await expectSoldOut(ask);
  });
});
