import { INTERNAL, type StoryHeader, type StoryNode } from "../runtime/story.ts";
import { rangeIn, type PlacedNode } from "../syntax/file.ts";
import { nameSpan } from "../syntax/node.ts";
import { complexityOf, Emitter, POP, type Compilation } from "./emitter.ts";
import { compiledName } from "./names.ts";

export const smartHeaders = (): StoryHeader[] => [{ key: "tags", value: INTERNAL.smartVariableTag }];

const conditionName = (node: PlacedNode, member: string, index: number): string =>
  `${INTERNAL.prefix}${node.syntax.title?.name}.${member}.Condition.${index}`;

/** The headers through which a runtime finds a member's conditions. */
export function saliencyHeaders(node: PlacedNode, member: string): StoryHeader[] {
  const { when } = node.syntax;
  return [
    { key: INTERNAL.conditionsHeader, value: when.map((_, index) => conditionName(node, member, index)).join(";") },
    {
      key: INTERNAL.complexityHeader,
      value: String(when.reduce((sum, condition) => sum + complexityOf(condition), 0)),
    },
  ];
}

/** A smart variable for each `when:` header of a member. */
export function compileConditions(compilation: Compilation, node: PlacedNode): StoryNode[] {
  const member = compiledName(node);
  return node.syntax.when.map((condition, index) => {
    const { once, expression } = condition;
    const out = new Emitter(compilation, node.path);
    out.line = rangeIn(node, condition).start.line + 1;
    if (expression) out.expression(expression);
    if (once) out.testUnseen(INTERNAL.once + member);
    if (once && expression) out.call("Bool.And", 2);
    if (!once && !expression) out.push(true);
    return out.finish(conditionName(node, member, index), smartHeaders());
  });
}

/** The node that has the group's title: it picks a member and detours to it. `place` is where its faults are shown. */
export function compileHub(
  compilation: Compilation,
  place: PlacedNode,
  members: readonly PlacedNode[],
  extra: StoryHeader[],
): StoryNode {
  const out = new Emitter(compilation, place.path);
  out.line = rangeIn(place, nameSpan(place.syntax)).start.line + 1;
  const entries = members.map((member) => ({
    isOnce: member.syntax.when.some(({ once }) => once),
    entry: out.emit({ op: "addSaliencyCandidateFromNode", name: compiledName(member), destination: -1 as number }),
  }));
  out.emit({ op: "selectSaliencyCandidate" });
  out.emit({ op: "jumpIfFalse", destination: out.here + 3 });
  out.emit(POP);
  out.emit({ op: "peekAndJump" });
  out.emit({ op: "return" });
  for (const { isOnce, entry } of entries) {
    entry.destination = out.here;
    if (isOnce) out.markSeen(INTERNAL.once + entry.name);
    out.emit({ op: "detourToNode", name: entry.name });
    out.emit({ op: "return" });
  }
  return out.finish(place.syntax.title?.name ?? "", [{ key: INTERNAL.hubHeader, value: "1" }, ...extra]);
}
