import { isName } from "../../syntax/names.ts";
import { binary, comment, isRemark, literal, set, todo, variable } from "../build.ts";
import type { Draft, DraftNode, DraftVariable, Statement } from "../form.ts";
import { widgetsOf, type Frame } from "./book.ts";
import { withOptions } from "./options.ts";
import type { Passage } from "./passages.ts";
import { silenced, type Piece } from "./pieces.ts";
import { CURRENT, NEXT, PREVIOUS, ROUTERS, Scene, type Book } from "./scene.ts";

const SILENT = /^(StoryInit|PassageReady|PassageDone)$/;
const SIDEBAR = /^Story(Author|Banner|Caption|DisplayTitle|Interface|Menu|Share|Subtitle)$/;

function freeTitle({ passages, prefix }: Book, wanted: string): string {
  while (passages.has(wanted)) wanted += " 2";
  return prefix + wanted;
}

function nodesOf(passage: Passage, book: Book & Frame): DraftNode[] {
  const { title, tags, position, line } = passage;
  const scene = new Scene(book, title);
  const [widgets, rest] = widgetsOf(passage);
  const isSidebar = !book.isHarlowe && SIDEBAR.test(title);
  const isPlayed =
    !isSidebar &&
    widgets.length === 0 &&
    ![book.startups, book.headers, book.footers].some((all) => all.includes(passage));
  const read = (each: Passage): Piece[] => {
    const pieces = scene.copy(each, line);
    const isSilent = !book.isHarlowe && (SILENT.test(each.title) || book.startups.includes(each));
    return (isSilent ? silenced(pieces) : pieces).concat("\n");
  };
  const pieces = ([] as Piece[]).concat(...(isPlayed ? [...book.headers, rest, ...book.footers] : [rest]).map(read));
  const menu = freeTitle(book, `${title} options`);
  const [body, options] = withOptions(pieces, scene, { title: menu });
  const visits = scene.own("visits");
  const lead: Statement[] = [
    ...widgets.map((widget) =>
      todo(widget.text, widget.line, `The widget ${widget.title} is copied to where it is used.`),
    ),
    ...(isSidebar ? [todo(title, line, "Yarn has no sidebar, so nothing shows this node.")] : []),
    ...(scene.countsVisits ? [set(visits, binary(variable(visits), "+", literal(1)))] : []),
    ...(book.tracksHistory && isPlayed ? arrival(title) : []),
  ];
  const node = { title: book.prefix + title, tags, position, body: [...lead, ...body] };
  const beside = position && { x: position.x + 50, y: position.y + 50 };
  return options ? [node, { title: menu, position: beside, body: options }] : [node];
}

/** Playing a passage again does not make it its own predecessor. */
function arrival(title: string): Statement[] {
  const body = [set(PREVIOUS, variable(CURRENT)), set(CURRENT, literal(title))];
  return [{ kind: "if", clauses: [{ when: binary(variable(CURRENT), "!=", literal(title)), body }] }];
}

function router(kind: keyof typeof ROUTERS, book: Book): DraftNode {
  const clauses = [...book.passages.keys()]
    .filter((title) => book.prefix || !isName(title))
    .map((title) => ({
      when: binary(variable(NEXT), "==", literal(title)),
      body: [{ kind, target: { title: book.prefix + title } }],
    }));
  const computed = [{ kind, target: variable(NEXT) }];
  const body: Statement[] = clauses.length > 0 ? [{ kind: "if", clauses: [...clauses, { body: computed }] }] : computed;
  return { title: book.prefix + ROUTERS[kind], body };
}

/** What the startup passages set, if they do no more than give variables their first values. */
function initialValues(book: Book & Frame): DraftVariable[] | undefined {
  const statements = book.startups
    .flatMap((passage) => nodesOf(passage, book)[0]?.body ?? [])
    .filter((each) => !isRemark(each));
  const values = statements.flatMap((each) =>
    each.kind === "set" && each.value.kind === "literal" ? { name: each.name, value: each.value } : [],
  );
  return values.length === statements.length && !book.prefix ? values.reverse() : undefined;
}

/** Converts `passages`, which are all or some of the book's. The opening goes with the passage called `start`. */
export function draftOf(passages: readonly Passage[], book: Book & Frame, start: string | undefined): Draft {
  book.routers.clear();
  const nodes = passages.flatMap((passage) => nodesOf(passage, book));
  const draft: Draft = { nodes };
  if (start !== undefined && passages.some(({ title }) => title === start)) {
    draft.start = book.prefix + start;
    draft.variables = initialValues(book);
    const declared = new Set(draft.variables?.length ? book.startups.map(({ title }) => title) : []);
    for (const { title, body } of nodes)
      if (declared.has(title))
        body.unshift(comment("The story does not run this node. Its values are in the declarations."));
    if (!draft.variables && book.startups.length > 0) {
      const detours = book.startups.map(({ title }): Statement => ({
        kind: "detour",
        target: { title: book.prefix + title },
      }));
      const body: Statement[] = [...detours, { kind: "jump", target: { title: draft.start } }];
      draft.start = freeTitle(book, book.passages.has("Start") ? "Startup" : "Start");
      nodes.unshift({ title: draft.start, body });
    }
  }
  for (const kind of book.routers) nodes.push(router(kind, book));
  return draft;
}
