import { ControlFlowGraph } from "./control-flow.ts";
import { counterBounds, type Bounds } from "./counters.ts";
import { Liveness } from "./liveness.ts";
import type { Program, Starts } from "./program.ts";
import { ValueClasses } from "./value-classes.ts";

/** A program, and all that is worked out about it before any play. */
export interface Model extends Program, Starts {
  cfg: ControlFlowGraph;
  liveness: Liveness;
  classes: ValueClasses;
  bounds: Bounds[];
}

export function modelOf(program: Program, starts: Starts): Model {
  const cfg = new ControlFlowGraph(program, starts);
  const liveness = new Liveness(program, cfg);
  const [classes, bounds] = [new ValueClasses(program, liveness), counterBounds(program, liveness)];
  return { ...program, ...starts, cfg, liveness, classes, bounds };
}
