import { problem, PROBLEMS, type Diagnostic, type Problem } from "../diagnostics.ts";
import { LIMITS } from "../limits.ts";
import {
  normaliseText,
  parseFile,
  rangeIn,
  type ParsedFile,
  type PlacedNode,
  type SourceFile,
} from "../syntax/file.ts";
import type { NodeSyntax } from "../syntax/tree.ts";
import { checkTypes, type TypeCheck } from "./check-types.ts";
import type { LineIds } from "./line-ids.ts";
import { Registry } from "./registry.ts";
import type { Report } from "./report.ts";
import { buildScope, changedNames, type CompileOptions, type ProjectScope } from "./scope.ts";
import { checkFileTags, checkLinks, checkTitles, titlesOf, type Titles } from "./titles.ts";
import type { Scope } from "./types.ts";
import { checkVisits } from "./visits.ts";

/** Everything known about a project. Apart from `files` and `diagnostics`, it holds only until the project is next changed. */
export interface ProjectIndex extends ProjectScope {
  options: CompileOptions;
  files: ReadonlyMap<string, ParsedFile>;
  /** File by file, in order. */
  readonly nodes: readonly PlacedNode[];
  titles: Titles;
  lineIds: Pick<LineIds, "has">;
  /** Only the nodes that have any. */
  problems: ReadonlyMap<PlacedNode, readonly Problem[]>;
  diagnostics: Diagnostic[];
  typeCheck(node: NodeSyntax): TypeCheck;
}

/** Further checks, such as the editor's warnings. One serves one project, and may keep what it has worked out. */
export interface Lint {
  /** Called once for each node that comes into the project. */
  added(node: NodeSyntax): Problem[];
  removed(node: NodeSyntax): void;
  /** Called after each change, for what depends on more than one node. */
  check(project: Pick<ProjectIndex, "nodes" | "titles">, report: Report): void;
  /** Has the last word on a node's problems, since one may only be the effect of another. It keeps every error. */
  review?(node: NodeSyntax, problems: Problem[]): Problem[];
}

/** A set of scripts that is kept checked. After a change, only the nodes that it touched are parsed and checked again. */
export class Project {
  private readonly files = new Map<string, ParsedFile>();
  private readonly tooLong = new Set<string>();
  private readonly registry = new Registry();
  private readonly checks = new Map<NodeSyntax, TypeCheck>();
  private readonly unchecked = new Set<NodeSyntax>();
  private readonly linted = new Map<NodeSyntax, Problem[]>();
  /** The nodes that have problems of their own. */
  private readonly faulty = new Set<NodeSyntax>();
  private scope: Scope | undefined;
  private current: ProjectIndex | undefined;

  constructor(
    private options: CompileOptions = {},
    private lint?: Lint,
  ) {}

  configure(options: CompileOptions, lint?: Lint): void {
    this.options = options;
    this.lint = lint;
    this.linted.clear();
    for (const file of this.files.values()) for (const { syntax } of file.nodes) this.admit(syntax);
    this.current = undefined;
  }

  /** Adds or changes a file. Files are compiled in the order in which they were added. */
  setFile(path: string, text: string): void {
    const previous = this.files.get(path);
    const fits = text.length <= LIMITS.fileLength;
    const file = parseFile({ path, text: fits ? normaliseText(text) : "" }, previous);
    const { added, removed } = this.registry.replace(previous, file);
    for (const syntax of removed) {
      for (const table of [this.checks, this.unchecked, this.linted, this.faulty]) table.delete(syntax);
      this.lint?.removed(syntax);
    }
    for (const syntax of added) this.admit(syntax);
    this.files.set(path, file);
    if (fits) this.tooLong.delete(path);
    else this.tooLong.add(path);
    this.current = undefined;
  }

  removeFile(path: string): void {
    this.setFile(path, "");
    this.files.delete(path);
  }

  /** Puts the files in the given order, which decides generated line IDs and the order of a group's members. */
  reorder(paths: readonly string[]): void {
    for (const path of paths) {
      const file = this.files.get(path);
      if (file && this.files.delete(path)) this.files.set(path, file);
    }
    this.current = undefined;
  }

  get index(): ProjectIndex {
    return (this.current ??= this.analyse());
  }

  private admit(syntax: NodeSyntax): void {
    const warnings = this.lint?.added(syntax);
    if (warnings?.length) this.linted.set(syntax, warnings);
    this.unchecked.add(syntax);
  }

  private analyse(): ProjectIndex {
    const { options, registry, checks } = this;
    const files = new Map(this.files);
    registry.setOrder(files.keys());
    const shared = new Map<NodeSyntax, Problem[]>();
    const report: Report = ({ syntax }, ...details) => {
      if (!shared.get(syntax)?.push(problem(...details))) shared.set(syntax, [problem(...details)]);
    };
    const notable = registry.placed(registry.notable);
    let nodes: PlacedNode[] | undefined;
    const index = {
      options,
      files,
      get nodes() {
        return (nodes ??= [...files.values()].flatMap((file) => file.nodes));
      },
      titles: titlesOf(registry),
      lineIds: registry.lineIds,
      ...buildScope(registry, notable, options, report),
      typeCheck: (syntax: NodeSyntax) => checks.get(syntax) as TypeCheck,
      problems: new Map<PlacedNode, Problem[]>(),
      diagnostics: [...files.keys()].filter((path) => this.tooLong.has(path)).map(tooLong),
    };
    checkFileTags(notable, report);
    checkTitles(registry, report);
    checkLinks(registry, options.base, report);
    checkVisits(registry, report);
    registry.lineIds.check(index, notable, report);
    this.lint?.check(index, report);
    this.checkNodes(index.scope, index);

    for (const node of registry.placed(new Set([...this.faulty, ...shared.keys()]))) {
      const { syntax } = node;
      const found = syntax.problems.concat(
        index.typeCheck(syntax).problems,
        this.linted.get(syntax) ?? [],
        shared.get(syntax) ?? [],
      );
      const all = this.lint?.review?.(syntax, found) ?? found;
      if (all.length === 0) continue;
      index.problems.set(
        node,
        all.sort((a, b) => a.start - b.start),
      );
      for (const each of all) index.diagnostics.push(toDiagnostic(node, each));
    }
    return index;
  }

  /** Checks the types in the new nodes, and in those that use a name whose meaning has changed. */
  private checkNodes(scope: Scope, project: Pick<ProjectIndex, "nodes">): void {
    const { registry, unchecked } = this;
    const changed = this.scope && changedNames(this.scope, scope);
    this.scope = scope;
    if (changed?.enums) for (const { syntax } of project.nodes) unchecked.add(syntax);
    else if (changed && changed.variables.length + changed.functions.length > 0) {
      for (const syntax of [
        ...registry.variables.withAny(changed.variables),
        ...registry.functions.withAny(changed.functions),
        ...registry.notable,
      ])
        unchecked.add(syntax);
    }
    for (const syntax of unchecked) {
      const check = checkTypes(syntax, scope);
      this.checks.set(syntax, check);
      if (syntax.problems.length + check.problems.length > 0 || this.linted.has(syntax)) this.faulty.add(syntax);
      else this.faulty.delete(syntax);
    }
    unchecked.clear();
  }
}

export function toDiagnostic(node: PlacedNode, found: Problem): Diagnostic {
  const [code, severity] = PROBLEMS[found.kind];
  return { code, severity, message: found.message, path: node.path, range: rangeIn(node, found) };
}

/** A diagnostic about a whole file. */
export function fileDiagnostic(kind: Problem["kind"], path: string, message: string): Diagnostic {
  const [code, severity] = PROBLEMS[kind];
  return { code, severity, message, path, range: { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } } };
}

function tooLong(path: string): Diagnostic {
  return fileDiagnostic(
    "limit",
    path,
    `This file is over ${LIMITS.fileLength.toLocaleString("en")} characters long. Split it up.`,
  );
}

/** Checks a set of scripts once. */
export function indexFiles(files: readonly SourceFile[], options?: CompileOptions): ProjectIndex {
  const project = new Project(options);
  for (const { path, text } of files) project.setFile(path, text);
  return project.index;
}
