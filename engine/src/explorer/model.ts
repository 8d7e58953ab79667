import { Flow } from "./control-flow.ts";
import { counterBounds, type Bounds } from "./counters.ts";
import { Liveness } from "./liveness.ts";
import type { Program, Starts } from "./program.ts";
import { Kinship } from "./value-classes.ts";

/** A program, and all that is worked out about it before any play. */
export interface Model extends Program, Starts {
  flow: Flow;
  liveness: Liveness;
  kinship: Kinship;
  bounds: Bounds[];
}

export function modelOf(program: Program, starts: Starts): Model {
  const flow = new Flow(program, starts);
  const liveness = new Liveness(program, flow);
  const [kinship, bounds] = [new Kinship(program, liveness), counterBounds(program, liveness)];
  return { ...program, ...starts, flow, liveness, kinship, bounds };
}
