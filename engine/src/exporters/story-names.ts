import { isSmart } from "../checker/declarations.ts";
import type { ProjectIndex } from "../checker/project.ts";
import { enumOf, rawType } from "../checker/types.ts";
import { zeroValue, type Value } from "../runtime/story.ts";
import { ORIGINAL_TITLE } from "../syntax/editor-headers.ts";
import type { PlacedNode } from "../syntax/file.ts";
import { FreshNames } from "../syntax/names.ts";
import { headerValue, type CaseReference, type Expression } from "../syntax/tree.ts";
import type { Notes, Place } from "./notes.ts";
import type { Dialect } from "./steps.ts";

export const placeOf = ({ path, line }: PlacedNode, within: { line: number } | undefined): Place => ({
  path,
  line: line + (within?.line ?? 0) + 1,
});

export const titlePlace = (node: PlacedNode): Place =>
  placeOf(
    node,
    node.syntax.headers.find(({ key }) => key === "title"),
  );

/** Both runtimes take only ASCII names, and keep variables on a plain object. */
const isPortable = (name: string): boolean => /^[A-Za-z_]\w*$/.test(name) && !(name in {});

/** The titles and variables of an exported story. */
export class StoryNames {
  /** Nodes by their title in Yarn, in project order. */
  readonly nodes = new Map<string, [PlacedNode, ...PlacedNode[]]>();
  readonly passages: FreshNames;
  /** The story's variables and the export's own, with the values that they start with. */
  readonly initial = new Map<string, Value>();
  readonly cases = new Map<CaseReference, Value>();
  private readonly variables: FreshNames;
  private readonly titles = new Map<string, string>();
  private readonly renamed = new Map<string, string>();
  private readonly added = new Map<unknown, string>();

  constructor(
    project: ProjectIndex,
    private readonly dialect: Dialect,
    private readonly notes: Notes,
  ) {
    for (const node of project.nodes) {
      const title = node.syntax.title?.name;
      if (title === undefined) continue;
      if (!this.nodes.get(title)?.push(node)) this.nodes.set(title, [node]);
      for (const [reference, { value }] of project.typeCheck(node.syntax).cases) this.cases.set(reference, value);
    }
    this.passages = new FreshNames(this.nodes.keys());
    for (const [title, [node]] of this.nodes) this.titles.set(title, this.chooseTitle(title, node));

    const { variables, enums } = project.scope;
    this.variables = new FreshNames(Array.from(variables.keys(), (name) => name.slice(1)));
    for (const [name, { type }] of variables) {
      const declaration = project.declared.get(name)?.declaration;
      if (declaration && isSmart(declaration)) continue;
      if (!isPortable(name.slice(1)))
        this.renamed.set(name, this.variables.take(`v_${name.slice(1).replace(/\W/g, "")}`));
      const first = this.constant(declaration?.value) ?? enumOf(type, enums)?.cases[0]?.value;
      this.initial.set(this.renamed.get(name) ?? name.slice(1), first ?? zeroValue(rawType(type, enums)));
    }
  }

  title(title: string): string {
    return this.titles.get(title) ?? title;
  }

  variable(name: string, at: Place): string {
    const renamed = this.renamed.get(name);
    if (renamed) this.notes.addOnce(at, `${name} is not a name that this format takes, so it is $${renamed} there.`);
    return renamed ?? name.slice(1);
  }

  /** A variable of the export's own: the same one each time for one `owner`. */
  own(purpose: string, initial: Value, owner: unknown = purpose): string {
    const name = this.added.get(owner) ?? this.variables.take(`skein_${purpose.replace(/\W/g, "")}`);
    this.added.set(owner, name);
    this.initial.set(name, initial);
    return name;
  }

  private constant(value: Expression | undefined): Value | undefined {
    return value?.kind === "literal" ? value.value : value?.kind === "case" ? this.cases.get(value) : undefined;
  }

  private chooseTitle(title: string, node: PlacedNode): string {
    const { dialect, passages } = this;
    const wanted = headerValue(node.syntax, ORIGINAL_TITLE) || title;
    if (dialect.allowsTitle(wanted) && (wanted === title || !passages.has(wanted)))
      return wanted === title ? title : passages.take(wanted);
    const given = dialect.allowsTitle(title) ? title : passages.take(title);
    this.notes.add(
      titlePlace(node),
      `The title "${wanted}" is taken or not allowed in this format, so it is ${given}.`,
    );
    return given;
  }
}
