import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as engine from "../index.ts";

const page = readFileSync(new URL("../../../docs/engine.md", import.meta.url), "utf8");
const block = (language) => new RegExp(`\`\`\`${language}\\n([^]*?)\\n\`\`\``).exec(page)[1];

test("the manual's game loop prints what the manual says", async () => {
  const printed = [];
  const source = block("js").replace(/^import (.*) from "@skein\/engine";/, "const $1 = engine;");
  await new Function("engine", "console", `return (async () => { ${source} })()`)(engine, {
    log: (line) => printed.push(line),
  });
  expect(printed).toEqual(block("text").split("\n"));
});
