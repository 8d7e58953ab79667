import { repairAt } from "../diagnostics.ts";
import type { Story } from "../runtime/story.ts";
import type { PlacedNode } from "../syntax/file.ts";
import { isName, toName } from "../syntax/names.ts";
import { nameSpan } from "../syntax/node.ts";
import { linkTarget, visitedNode, type Name } from "../syntax/tree.ts";
import type { Registry } from "./registry.ts";
import { describePlace, didYouMean, suggester, type Report } from "./report.ts";

/** Nodes by title. A title has several when they form a group, or by mistake. */
export interface Titles {
  readonly size: number;
  has(title: string): boolean;
  /** In project order. */
  get(title: string): readonly PlacedNode[] | undefined;
  /** In no particular order. */
  keys(): Iterable<string>;
}

export function titlesOf(registry: Registry): Titles {
  const { titles } = registry;
  return {
    size: titles.size,
    has: (title) => titles.has(title),
    get: (title) => (titles.has(title) ? registry.placed(titles.get(title)) : undefined),
    keys: () => titles.keys(),
  };
}

export function checkTitles(registry: Registry, report: Report): void {
  for (const title of registry.sharedTitles) {
    const same = registry.placed(registry.titles.get(title));
    const first = same[0] as PlacedNode;
    if (same.some(({ syntax }) => syntax.when.length > 0)) checkGroup(title, same, report);
    else {
      const message = `There is already a node called ${title}, in ${describePlace(first, nameSpan(first.syntax))}. Rename one, or give each a when: header to make a group.`;
      for (const node of same.slice(1)) report(node, "duplicateTitle", nameSpan(node.syntax), message);
    }
  }
}

export function checkFileTags(nodes: readonly PlacedNode[], report: Report): void {
  for (const node of nodes) {
    const [tag] = node.syntax.fileTags;
    if (tag && node.offset > 0)
      report(node, "syntax", tag, "A file's tags go before its first node. For a comment, write //.");
  }
}

function checkGroup(title: string, members: readonly PlacedNode[], report: Report): void {
  const subtitles = new Set<string>();
  for (const node of members) {
    const { syntax } = node;
    if (syntax.when.length === 0) {
      const end = syntax.text.indexOf("\n", nameSpan(syntax).end);
      const repair = end < 0 ? undefined : repairAt({ start: end, end }, "Add when: always", "\nwhen: always");
      report(
        node,
        "missingWhen",
        nameSpan(syntax),
        `Other nodes called ${title} form a group, so this one needs a when: header too, or another name.`,
        repair,
      );
    }
    const subtitle = syntax.headers.findLast(({ key }) => key === "subtitle");
    if (!subtitle?.value) continue;
    const span = { start: subtitle.valueStart, end: subtitle.end };
    if (subtitles.has(subtitle.value)) {
      report(
        node,
        "duplicateSubtitle",
        span,
        `Another node in the group ${title} has the subtitle ${subtitle.value}. Each needs its own.`,
      );
    } else if (!isName(`_${subtitle.value}`)) {
      report(node, "invalidTitle", span, `A subtitle has only letters, digits and _. Try ${toName(subtitle.value)}.`);
    }
    subtitles.add(subtitle.value);
  }
}

/** Warns about jumps, detours and `visited()` calls that name no node. */
export function checkLinks(registry: Registry, base: Story | undefined, report: Report): void {
  const { titles } = registry;
  const inherited = new Set(base?.nodes.map(({ name }) => name));
  const suggest = suggester(() => titles.keys());
  const check = (node: PlacedNode, target: Name | undefined, kind: "missingNode" | "visitsMissingNode"): void => {
    if (!target || titles.has(target.name) || inherited.has(target.name)) return;
    // In quotes, Group.Subtitle names one member.
    if (titles.has(target.name.split(".")[0] ?? "")) return;
    const fault = `There is no node called ${target.name}.`;
    report(node, kind, ...didYouMean(target, suggest(target.name), fault, "Create it, or correct the name."));
  };
  for (const node of registry.placed(registry.targets.withAny(registry.missingTargets))) {
    for (const link of node.syntax.links) check(node, linkTarget(link), "missingNode");
    for (const call of node.syntax.calls) check(node, visitedNode(call), "visitsMissingNode");
  }
}
