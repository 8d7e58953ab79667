// Each importer against a compile of what it makes. Usage: node bench/imports.mjs
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { compile, importProject } from "@skein/engine";
import { figure, goal, heading, warm } from "./figures.mjs";

function measure({ path, text }) {
  const entries = [{ path, bytes: Buffer.from(text), isLoose: true }];
  const { scripts, converted } = importProject(entries);
  if (converted.length !== 1 || !compile(scripts).story) throw new Error(`${path} did not convert and compile`);
  return {
    lines: text.split("\n").length,
    importing: warm(() => importProject(entries), 0, 7),
    compiling: () => warm(() => compile(scripts), 1, 7),
  };
}

heading("Importing");
for (const name of readdirSync(join(import.meta.dirname, "stories"))) {
  const { story } = await import(`./stories/${name}`);
  const scenes = Math.round((50_000 * 100) / story(100).text.split("\n").length);
  const [whole, quarter] = [measure(story(scenes)), measure(story(Math.round(scenes / 4)))];
  figure(`${name.replace(".mjs", "")}: ${whole.lines.toLocaleString("en")} lines`, whole.importing, "ms");
  goal("  against a compile of the result", whole.importing / whole.compiling(), "×", { atMost: 3 });
  goal("  against a quarter of the story", whole.importing / quarter.importing, "×", { atMost: 6 });
}
