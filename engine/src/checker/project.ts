import { problem, PROBLEMS, type Diagnostic, type Problem } from "../diagnostics.ts";
import { LIMITS } from "../limits.ts";
import { normaliseText, parseFile, rangeIn, type ParsedFile, type PlacedNode } from "../syntax/file.ts";
import type { NodeSyntax } from "../syntax/tree.ts";
import { checkTypes, type TypeCheck } from "./check-types.ts";
import { LineIds } from "./line-ids.ts";
import type { Report } from "./report.ts";
import { buildScope, fingerprint, type CompileOptions, type ProjectScope } from "./scope.ts";
import { checkLinks, collectTitles, type Titles } from "./titles.ts";
import { checkVisits } from "./visits.ts";

/** Everything known about a project at one moment. */
export interface ProjectIndex extends ProjectScope {
  options: CompileOptions;
  files: ReadonlyMap<string, ParsedFile>;
  /** File by file, in order. */
  nodes: readonly PlacedNode[];
  titles: Titles;
  /** Only the nodes that have any. */
  problems: ReadonlyMap<PlacedNode, readonly Problem[]>;
  diagnostics: Diagnostic[];
  typeCheck(node: NodeSyntax): TypeCheck;
  /** Valid until the project is next changed. */
  lineIds: Pick<LineIds, "has">;
}

/** A further check of the whole project, such as the editor's warnings. */
export type Lint = (project: LintedProject, report: Report) => void;

export type LintedProject = Omit<ProjectIndex, "problems" | "diagnostics">;

/** A set of scripts that is kept checked. After a change, only the nodes that it touched are parsed and checked again. */
export class Project {
  private readonly files = new Map<string, ParsedFile>();
  private readonly tooLong = new Set<string>();
  private readonly lineIds = new LineIds();
  private checks = new WeakMap<NodeSyntax, TypeCheck>();
  private checkedScope = "";
  private current: ProjectIndex | undefined;

  constructor(
    private options: CompileOptions = {},
    private lint?: Lint,
  ) {}

  configure(options: CompileOptions, lint?: Lint): void {
    this.options = options;
    this.lint = lint;
    this.checkedScope = "";
    this.current = undefined;
  }

  /** Adds or changes a file. Files are compiled in the order in which they were added. */
  setFile(path: string, text: string): void {
    const previous = this.files.get(path);
    const fits = text.length <= LIMITS.fileLength;
    const file = parseFile({ path, text: fits ? normaliseText(text) : "" }, previous);
    const gone = new Set(previous?.nodes.map(({ syntax }) => syntax));
    const added = file.nodes.filter(({ syntax }) => !gone.delete(syntax));
    for (const syntax of gone) this.lineIds.remove(syntax);
    for (const { syntax } of added) this.lineIds.add(syntax);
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

  private analyse(): ProjectIndex {
    const { options, lineIds } = this;
    const nodes: PlacedNode[] = [];
    for (const file of this.files.values()) for (const node of file.nodes) nodes.push(node);
    const found = new Map<PlacedNode, Problem[]>();
    const report: Report = (node, ...details) => {
      const list = found.get(node) ?? [];
      found.set(node, list);
      list.push(problem(...details));
    };
    const titles = collectTitles(nodes, report);
    checkLinks(nodes, titles, options.base, report);
    checkVisits(nodes, titles, report);
    lineIds.check(nodes, report);
    const { scope, declared } = buildScope(nodes, options, report);
    const print = fingerprint(scope);
    if (print !== this.checkedScope) this.checks = new WeakMap();
    this.checkedScope = print;
    const { checks } = this;
    const typeCheck = (syntax: NodeSyntax): TypeCheck => {
      let check = checks.get(syntax);
      if (!check) checks.set(syntax, (check = checkTypes(syntax, scope)));
      return check;
    };
    const known = { options, files: new Map(this.files), nodes, titles, scope, declared, typeCheck, lineIds };
    this.lint?.(known, report);

    const problems = new Map<PlacedNode, Problem[]>();
    const diagnostics = [...this.tooLong].map((path) =>
      fileDiagnostic(
        "limit",
        path,
        `This file is over ${LIMITS.fileLength.toLocaleString("en")} characters long. Split it up.`,
      ),
    );
    for (const node of nodes) {
      const typed = typeCheck(node.syntax).problems;
      const shared = found.get(node);
      if (!shared && typed.length === 0 && node.syntax.problems.length === 0) continue;
      const all = node.syntax.problems.concat(typed, shared ?? []).sort((a, b) => a.start - b.start);
      problems.set(node, all);
      for (const each of all) diagnostics.push(toDiagnostic(node, each));
    }
    return { ...known, problems, diagnostics };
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
