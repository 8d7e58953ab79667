// Yarn cannot ask the player for a value. The variable gets the one that it has if the player changes nothing.
import { todo } from "../build.ts";
import { assignments, splitCode } from "./code.ts";
import { shortened } from "./passages.ts";
import { effect, type Piece } from "./pieces.ts";
import type { Scene } from "./scene.ts";

/** `name` and `value` are code. Without both, there is only the report. */
export function input(scene: Scene, source: string, line: number, name?: string, value?: string): Piece[] {
  const kept = name && value ? assignments(scene, `${name} to ${value}`, line) : [];
  const reason = `Yarn cannot ask for input${kept.length > 0 ? ", so the default is taken" : ""}.`;
  return [effect(todo(shortened(source), line, reason)), ...kept];
}

/** Harlowe's `$name to (prompt: question, default)`. */
export function prompted(scene: Scene, code: string, line: number): Piece[] | undefined {
  const [, name, args] = /^([$_]\w+) to \(prompt:([^]*)\)$/.exec(code) ?? [];
  return args === undefined ? undefined : input(scene, code, line, name, splitCode(args)[1]);
}
