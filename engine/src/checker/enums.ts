import type { StoryEnum } from "../runtime/story.ts";
import type { PlacedNode } from "../syntax/file.ts";
import type { EnumDeclaration } from "../syntax/tree.ts";
import type { Report } from "./report.ts";
import { typeNamed } from "./types.ts";

/** Gathers the project's enums on top of `known`. A faulty enum is still there, so that its uses raise nothing more. */
export function collectEnums(
  nodes: readonly PlacedNode[],
  known: readonly StoryEnum[],
  report: Report,
): Map<string, StoryEnum> {
  const enums = new Map(known.map((entry) => [entry.name, entry]));
  for (const node of nodes) {
    for (const declaration of node.syntax.enums) {
      const { name } = declaration.name;
      if (typeNamed(name, enums))
        report(
          node,
          "redeclaredType",
          declaration.name,
          `There is already a type called ${name}. Give this enum another name.`,
        );
      else enums.set(name, { name, cases: readCases(node, declaration, report) });
    }
  }
  return enums;
}

function readCases(node: PlacedNode, declaration: EnumDeclaration, report: Report): StoryEnum["cases"] {
  const cases: StoryEnum["cases"] = [];
  const names = new Set<string>();
  const values = new Set<unknown>();
  const first = declaration.cases.find(({ value }) => value?.kind === "literal")?.value;
  const kind = first?.kind === "literal" ? typeof first.value : undefined;
  let reportedMissing = false;
  for (const entry of declaration.cases) {
    const given = entry.value;
    const value = given?.kind === "literal" ? given.value : cases.length;
    if (given?.kind === "invalid") {
      // Already reported by the parser.
    } else if (names.has(entry.name)) {
      report(node, "invalidEnum", entry, `${declaration.name.name} already has a case called ${entry.name}.`);
    } else if (given && (given.kind !== "literal" || typeof value === "boolean")) {
      report(
        node,
        given.kind === "literal" ? "invalidEnum" : "invalidCaseValue",
        given,
        "A case's value has to be a plain number, or text in quotes.",
      );
    } else if (!given && kind && !reportedMissing) {
      reportedMissing = true;
      report(
        node,
        "invalidEnum",
        entry,
        `${entry.name} needs a value: if one case of an enum has a value, all of them must.`,
      );
    } else if (given && typeof value !== kind && kind !== "boolean") {
      report(node, "invalidEnum", given, "The values of an enum have to be all numbers or all text.");
    } else if (given && values.has(value)) {
      report(node, "invalidEnum", given, "Another case of this enum has the same value. Each needs its own.");
    }
    names.add(entry.name);
    if (given) values.add(value);
    cases.push({ name: entry.name, value });
  }
  return cases;
}
