import { expect, test } from "vitest";
import { tsconfig } from "../../packages/cli/test/project.js";
import { codeBlocks } from "../code-blocks.js";
import { recipe, Stack } from "./stack.js";

const { scripts } = JSON.parse(
  codeBlocks("docs/stacks.md").find(({ language }) => language === "json")!.code,
);

const app = (type: string) => ({
  "package.json": { type, scripts },
  "tsconfig.json": tsconfig({ experimentalDecorators: true, emitDecoratorMetadata: true }),
  "tsconfig.build.json": { extends: "./tsconfig.json" },
  "src/app.module.ts": recipe("src/app.module.ts"),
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
    expect(await project.node("dist/main.js")).toBe(
      "hold 1,hold 2,sold out after 3 holds, then CLOSED\n",
    );

    const printed = project.watch(watch[0], watch.slice(1));
    await printed(/hold 1,hold 2,sold out[^]*Completed/);
    const edited = recipe("src/app.module.ts").replace("`hold ", "`seat ");
    project.write({
      "src/app.module.ts": edited.replace("@versioned", "@Injectable() @versioned"),
    });
    await printed(/app.module.ts:6:1 warning injected-class/);
    await printed(/seat 1,seat 2,sold out after 3 holds/);
  },
);
