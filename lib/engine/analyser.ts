import { cardsOf, fileGraph, projectGraph, startNodeOf, type Diagnostic, type ProjectIndex } from "@skein/engine";
import isEqual from "fast-deep-equal/es6/index.js";
import { MapTracker, type MapChange } from "./changes";
import { LiveScene } from "./graph/live-scene";
import { Placer } from "./graph/placer";
import { EMPTY_SCENE, projectScene, type Scene, type SceneEdge, type SceneNode } from "./graph/scene";

/** What the panes are showing. */
export interface Focus {
  path: string | undefined;
  showsProject: boolean;
}

interface ProblemCount {
  errors: number;
  warnings: number;
}

/** The parts of an analysis that are sent whole, and only when they differ from the last. */
export interface Findings {
  /** Errors first, and at most `MAX_PROBLEMS`. */
  problems: Diagnostic[];
  /** Those of the open file, likewise. */
  fileProblems: Diagnostic[];
  counts: ReadonlyMap<string, ProblemCount>;
  /** The open file's cards, in order. */
  cardIds: string[];
  startNode: string | undefined;
}

export interface Analysis {
  focus: Focus;
  findings: Partial<Findings>;
  /** The line of each card's first header. */
  cardLines: Int32Array;
  nodes: MapChange<SceneNode>;
  edges: MapChange<SceneEdge>;
}

const MAX_PROBLEMS = 500;

const RANK = { error: 0, warning: 1, info: 2 } as const;

/** Turns each state of the project into what has changed for the panes. */
export class Analyser {
  private readonly files = new Map<string, LiveScene>();
  private readonly filePlacer = new Placer();
  private readonly nodes = new MapTracker<SceneNode>();
  private readonly edges = new MapTracker<SceneEdge>();
  private readonly sent = new Map<string, unknown>();

  analyse(project: ProjectIndex, focus: Focus, startSetting: string): Analysis {
    const cards = cardsOf(project, focus.path ?? "");
    const problems = project.diagnostics.toSorted((a, b) => RANK[a.severity] - RANK[b.severity]);
    const counts = new Map<string, ProblemCount>();
    for (const { path, severity } of problems) {
      const count = counts.get(path) ?? { errors: 0, warnings: 0 };
      counts.set(path, count);
      if (severity !== "info") count[severity === "error" ? "errors" : "warnings"] += 1;
    }
    const findings: Findings = {
      problems: problems.slice(0, MAX_PROBLEMS),
      fileProblems: problems.filter(({ path }) => path === focus.path).slice(0, MAX_PROBLEMS),
      counts,
      cardIds: [...cards.keys()],
      startNode: startNodeOf(project, startSetting),
    };
    const scene = this.scene(project, focus);
    const lineOf = (text: string, offset = 0): number =>
      offset === 0 ? 0 : text.slice(0, offset).split("\n").length - 1;
    return {
      focus,
      findings: Object.fromEntries(Object.entries(findings).filter(([key, value]) => this.isNew(key, value))),
      cardLines: new Int32Array(
        [...cards.values()].map(({ line, syntax }) => line + lineOf(syntax.text, syntax.headers[0]?.start)),
      ),
      nodes: this.nodes.next(scene.nodes),
      edges: this.edges.next(scene.edges),
    };
  }

  private isNew(key: string, value: unknown): boolean {
    const isNew = !this.sent.has(key) || !isEqual(this.sent.get(key), value);
    this.sent.set(key, value);
    return isNew;
  }

  private scene(project: ProjectIndex, { path, showsProject }: Focus): Scene {
    if (showsProject) return projectScene(projectGraph(project), this.filePlacer);
    if (path === undefined) return EMPTY_SCENE;
    const scene = this.files.get(path) ?? new LiveScene(path);
    this.files.set(path, scene);
    return scene.next(fileGraph(project, path));
  }
}
