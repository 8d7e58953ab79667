import { binary, comment, guarded, isRemark, joined, todo } from "../build.ts";
import type { Speech, Statement } from "../form.ts";
import { jump, label, runsOf } from "../indented.ts";
import { action, condition, expression, isAction, partsOf } from "./logic.ts";
import { optionList, OPTIONS_COUNT, type Option } from "./options.ts";
import type { Item, Row } from "./rows.ts";
import { variations, type Variation } from "./variations.ts";

/** What a block needs from its file. */
export interface Setting {
  initialised: ReadonlySet<string>;
  divert(target: string, line: number): Statement;
  newTitle(kind: string): string;
  newVariable(kind: string): string;
}

/** What the rows around give to the rows inside. */
interface Scope {
  /** Where `<-` leads. */
  back(): Statement;
  speaker?: string | undefined;
}

const isText = ({ kind, items }: Row): boolean =>
  kind === "plain" && items.length === 1 && items[0]?.text !== undefined;
const mentionsCount = ({ text = "", logic }: Item): boolean =>
  [text, ...logic].some((each) => each.includes(OPTIONS_COUNT));
const written = ({ speaker, text = "" }: Item): string => (speaker ? `${speaker}: ${text}` : text);

/** Adds to a line the indented rows that continue it, and returns the rows that do not. */
function gather(item: Item, rows: readonly Row[], comments: Statement[]): Row[] {
  for (const [at, row] of rows.entries()) {
    const [more] = row.items;
    if (!more || !isText(row) || item.logic.length + more.logic.length > 20) return rows.slice(at);
    item.text += ` ${written(more)}`;
    if (more.id) item.id = more.id;
    for (const tag of more.tags) item.tags.push(tag);
    for (const text of row.comments) comments.push(comment(text));
    item.logic.push(...more.logic);
    const rest = gather(item, row.children, comments);
    if (rest.length > 0) return [...rest, ...rows.slice(at + 1)];
  }
  return [];
}

/** Converts the rows of one block. The places that it goes back to are left as labels. */
export class BlockReader {
  constructor(
    private readonly title: string,
    private readonly all: readonly Row[],
    private readonly setting: Setting,
  ) {}

  read(): Statement[] {
    return this.rows(this.all, { back: () => ({ kind: "return" }) });
  }

  private rows(rows: readonly Row[], scope: Scope, heading?: { row: Row; item: Item }): Statement[] {
    const groups = runsOf(rows, (first, row) => first.kind === "option" && row.kind === "option");
    return groups.flatMap((group, at) => {
      const [row] = group;
      if (row.kind === "option") return this.options(group, scope, at === 0 ? heading : undefined);
      return [...row.comments.map(comment), ...this.row(row, scope)];
    });
  }

  private row(row: Row, scope: Scope): Statement[] {
    const { kind, head, line, items, children } = row;
    if (kind === "plain")
      return items.flatMap((item, at) =>
        this.item(item, at === items.length - 1 ? row : { ...row, children: [] }, scope),
      );
    if (kind === "stray") return [todo(head, line, "This logic block is not closed."), ...this.rows(children, scope)];
    const branches = children.filter((child) => child.kind === "branch");
    const loose = this.rows(
      children.filter((child) => child.kind !== "branch"),
      scope,
    );
    const outside =
      loose.length > 0 ? guarded(todo(head || "(", line, "The lines before its first branch never run."), loose) : [];
    if (kind === "variations") {
      const name = this.setting.newVariable("variation");
      return [
        ...outside,
        ...variations(
          head,
          branches.map((each) => this.variation(each, scope)),
          name,
        ),
      ];
    }
    const subject = expression(head, line);
    const clauses = branches.map((each) => ({
      when:
        each.head === "default"
          ? undefined
          : each.head === "true" && subject.kind === "binary"
            ? subject
            : binary(subject, "==", expression(each.head, each.line)),
      body: [...each.comments.map(comment), ...this.rows(each.children, scope)],
    }));
    if (clauses.length === 0) return [...outside, todo(`match ${head}`, line, "This match has no cases.")];
    return [
      ...outside,
      { kind: "if", clauses: [...clauses.filter(({ when }) => when), ...clauses.filter(({ when }) => !when)] },
    ];
  }

  private variation({ children, comments }: Row, scope: Scope): Variation {
    const [only] = children;
    const item = children.length === 1 && only?.kind === "plain" && only.items.length === 1 ? only.items[0] : undefined;
    const [first] = item?.logic ?? [];
    const when = only && first !== undefined && !isAction(first) ? condition(first, only.line) : undefined;
    const rows = when && only && item ? [{ ...only, items: [{ ...item, logic: item.logic.slice(1) }] }] : children;
    return { when, body: [...comments.map(comment), ...this.rows(rows, scope)] };
  }

  private item(source: Item, row: Row, scope: Scope): Statement[] {
    const { line, children } = row;
    const item = { ...source, logic: [...source.logic], tags: [...source.tags] };
    const comments: Statement[] = [];
    let body: Statement[];
    if (item.divert) {
      const divert = item.divert === "<-" ? scope.back() : this.setting.divert(item.divert.slice(2).trim(), line);
      body = [divert, ...this.rows(children, scope)];
    } else if (item.text === undefined) {
      const marks = [...(item.id ? [`$${item.id}`] : []), ...item.tags.map((tag) => `#${tag}`)];
      if (item.speaker && children.length === 0) marks.unshift(`${item.speaker}:`);
      if (marks.length > 0) comments.push(todo(marks.join(" "), line, "There is no text for this to belong to."));
      body = this.rows(children, { ...scope, speaker: item.speaker ?? scope.speaker });
    } else {
      const rest = gather(item, children, comments);
      const isTitle = rest[0]?.kind === "option";
      body = isTitle
        ? this.rows(rest, scope, { row, item })
        : [...this.said(item, line, scope), ...this.rows(rest, scope)];
    }
    // Blocks take effect from left to right, wherever the text stands among them.
    for (const block of item.logic.toReversed()) {
      const [only] = body;
      if (isAction(block)) body = [...action(block, line, this.setting.initialised), ...body];
      else if (body.length === 1 && only?.kind === "line")
        body = [{ ...only, when: joined("and", [condition(block, line), only.when]) }];
      else body = guarded(condition(block, line), body);
    }
    return [...comments, ...body];
  }

  private speech({ speaker, text = "", id, tags }: Item, line: number, scope?: Scope): Speech {
    const name = speaker ?? scope?.speaker;
    return {
      speaker: name === undefined ? undefined : partsOf(name),
      text: partsOf(text),
      id: id?.split("&")[0],
      tags,
      line,
    };
  }

  private suffixes({ id }: Item, line: number): Statement[] {
    return id?.includes("&")
      ? [todo(`$${id}`, line, "Yarn looks a translation up by its ID alone, without suffixes.")]
      : [];
  }

  private said(item: Item, line: number, scope: Scope): Statement[] {
    return [...this.suffixes(item, line), { kind: "line", ...this.speech(item, line, scope) }];
  }

  private options(rows: readonly Row[], scope: Scope, heading?: { row: Row; item: Item }): Statement[] {
    const { newTitle, newVariable } = this.setting;
    const opensBlock =
      (heading?.row ?? rows[0]) === this.all[0] &&
      !heading?.item.logic.length &&
      (heading?.row.items.length ?? 1) === 1;
    let place: string | undefined;
    const back = (): Statement => jump((place ??= opensBlock ? this.title : newTitle("options")));
    const options = rows.map((row) => this.option(row, { back }));
    const statements = optionList({
      title: heading ? this.said(heading.item, heading.row.line, scope) : [],
      options,
      loops: place !== undefined,
      needsCount: [...(heading ? [heading.item] : []), ...rows.flatMap(({ items }) => items)].some(mentionsCount),
      newVariable: () => newVariable("chosen"),
      newTitle: () => newTitle("fallback"),
    });
    return place === undefined || opensBlock ? statements : [label(place), ...statements];
  }

  private option(row: Row, scope: Scope): Option {
    const { head, line, children, comments } = row;
    const [item = { logic: [], tags: [] }, ...others] = row.items;
    const more = item.divert ? [{ logic: [], tags: [], divert: item.divert }, ...others] : others;
    const tests = item.logic.filter((block) => !isAction(block));
    const content = [
      ...this.row({ ...row, kind: "plain", items: more, children: [] }, scope),
      ...this.rows(children, scope),
    ];
    // With no text of its own, an option is labelled by its first line, which is then said as well.
    const first = item.text === undefined ? content.find((each) => !isRemark(each)) : undefined;
    const own = this.speech(item, line);
    const speech =
      first?.kind === "line" ? { ...own, speaker: first.speaker, text: first.text, tags: first.tags } : own;
    const isUnlabelled = item.text === undefined && speech === own;
    const body: Statement[] = [
      ...comments.map(comment),
      ...this.suffixes(item, line),
      ...(isUnlabelled ? [todo(`${head} ${written(item)}`.trim(), line, "This option has no text to show.")] : []),
      ...item.logic.filter(isAction).flatMap((block) => action(block, line, this.setting.initialised)),
      ...(head.endsWith("=") && item.text !== undefined ? [{ kind: "line", ...own, id: undefined } as const] : []),
      ...content,
    ];
    return {
      mark: head.charAt(0) as Option["mark"],
      branch: {
        ...speech,
        when: joined(
          "and",
          tests.map((block) => condition(block, line)),
        ),
        body,
      },
      dependsOnCount: tests.some((block) => block.includes(OPTIONS_COUNT)),
    };
  }
}
