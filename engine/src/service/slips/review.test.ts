import { expect, test } from "vitest";
import { compile, quickFixes, readDefinitions } from "../../index.ts";
import { filesOf, indexOf, node } from "../../testing/scripts.ts";

const STRICT = { strictCast: true, definitions: readDefinitions('{"commands": [{"yarnName": "wave"}]}') };
const withCellar = (body) => node("Start", body) + node("Cellar", "Dark.");

test.each([
  ["[[Search->Cellar]]", "SK0024"],
  ["(set: $a to 1)\n<<jump Cellar>>", "SK0024"],
  ["<<Jump Cellar>>", "SK0017"],
  ["<<goto Cellar>>", "SK0017"],
  ["<<Set $a to 1>>\n<<jump Cellar>>", "SK0017"],
  ["<<Declare $a = 1>>\n<<set $a to 2>>\n<<jump Cellar>>", "SK0017"],
  ["-> Open -> Cellar", "SK0018"],
  ['<<declare $name = "">>\nHello $name\n<<jump Cellar>>', "SK0019"],
  ["＜＜jump Cellar>>", "SK0025"],
  ["<<jump Cellar\u202C>>", "SK0026"],
  ["<<jump Cellar>>\v", "SK0026"],
  ["\u200F<<jump Cellar>>", "SK0026"],
])("%j gets its warning, and no other hint", (body, code) => {
  const { diagnostics } = indexOf(withCellar(body), STRICT);
  expect(diagnostics.filter(({ severity }) => severity !== "error").map((found) => found.code)).toEqual([code]);
});

test.each([
  ["<<if true>>\na\n<<End If>>", "Change to endif"],
  ["<<If true>>\na\n<<endif>>", "Change to if"],
  ["<<wave＞＞", "Change to << and >>"],
])("the error that %j causes stays, and names the slip and its one fix", (body, title) => {
  const [{ text }] = filesOf(body);
  const project = indexOf(text);
  const [error, warning] = ["error", "warning"].map((wanted) =>
    project.diagnostics.find(({ severity }) => severity === wanted),
  );
  expect(compile(filesOf(body)).diagnostics).toMatchObject([{ code: error.code, range: error.range }]);
  expect(error.message).toContain(warning.message);
  expect(
    quickFixes(project, "story.yarn", 0, text.length).flatMap((fix) => (fix.title.startsWith("Keep") ? [] : fix.title)),
  ).toEqual([title]);
});

test("a problem that has nothing to do with a slip stays as it is", () => {
  expect(indexOf("<<Stop>>\n[b]a\n{1 +}").diagnostics.map(({ code }) => code)).toEqual(["SK0017", "YS0063", "YS0005"]);
});
