import { expect, test } from "vitest";
import { tsconfig } from "../../packages/cli/test/project.js";
import { codeBlocks } from "../code-blocks.js";
import { recipe, Stack } from "./stack.js";

const { scripts } = JSON.parse(
  codeBlocks("docs/stacks.md").find(({ language }) => language === "json")!.code,
);

const show = (fee: number, decorator = "") => `import { Injectable } from "@nestjs/common";
import { versioned } from "reknit";
import { Payments } from "./payments.js";

${decorator}
@versioned
export class Show {
  constructor(private readonly payments: Payments, private seats: number) {}

  async book() {
    if (this.seats === 0) return "sold out";
    const hold = await this.payments.hold();
    this.seats--;
    return hold + ${fee};
  }
}
`;

const app = (type: string) => ({
  "package.json": { type, scripts },
  "tsconfig.json": tsconfig({ experimentalDecorators: true, emitDecoratorMetadata: true }),
  "tsconfig.build.json": { extends: "./tsconfig.json" },
  "src/app.module.ts": recipe("src/app.module.ts"),
  "src/show.ts": show(0),
  "src/payments.ts": `import { Injectable } from "@nestjs/common";
    @Injectable() export class Payments {
      holds = 0;
      async hold() { return ++this.holds; }
    }`,
  "src/main.ts": `import { NestFactory } from "@nestjs/core";
    import { AppModule, BoxOffice } from "./app.module.js";
    import { Payments } from "./payments.js";
    void NestFactory.createApplicationContext(AppModule, { logger: ["error"] }).then(async (app) => {
      const office = app.get(BoxOffice);
      await office.announce("hamlet", 2);
      const answers = await Promise.all([1, 2, 3].map(() => office.book("hamlet")));
      await app.close();
      const late = await office.book("hamlet").catch((error) => error.code);
      console.log(\`\${answers} after \${app.get(Payments).holds} holds, then \${late}\`);
    });`,
});

test.each(["module", "commonjs"])(
  "the recipe builds and watches a project of type %s",
  async (type) => {
    const project = new Stack(app(type));
    const [build, watch] = [scripts.build, scripts["start:dev"]].map((line) => line.split(" "));
    expect(await project.output(build[0], build.slice(1))).toContain("1 versioned class.");
    expect(await project.node("dist/main.js")).toBe("1,2,sold out after 3 holds, then CLOSED\n");

    const printed = project.watch(watch[0], watch.slice(1));
    await printed(/1,2,sold out after 3 holds[^]*Completed/);
    project.write({ "src/show.ts": show(10, "@Injectable()") });
    await printed(/show.ts:5:1 warning injected-class/);
    await printed(/11,12,sold out after 3 holds/);
  },
);
