import { createStore } from "zustand/vanilla";
import type { EngineClient } from "../engine/client";
import type { PlayMove, PlayPlace, Prompt, TranscriptEntry, VariableView } from "./player";

export interface PlayState {
  /** The node that this run began at; undefined before any. */
  from: string | undefined;
  transcript: TranscriptEntry[];
  prompt: Prompt | undefined;
  variables: VariableView[];
  /** The variables that the last move changed. */
  changed: ReadonlySet<string>;
  place: PlayPlace | undefined;
  /** Whether the script has been edited since this run began. */
  isOutdated: boolean;
}

const IDLE: PlayState = {
  from: undefined,
  transcript: [],
  prompt: undefined,
  variables: [],
  changed: new Set(),
  place: undefined,
  isOutdated: false,
};

/** The page's side of a test-play. */
export class Playback {
  readonly store = createStore<PlayState>(() => IDLE);
  /** Counts runs, so that an answer for one that was stopped or restarted meanwhile is dropped. */
  private run = 0;

  constructor(private readonly engine: EngineClient) {}

  async move(move: PlayMove): Promise<void> {
    if (move.type === "start") {
      this.run += 1;
      this.store.setState({ ...IDLE, from: move.node });
    }
    const { run } = this;
    const { added, prompt, variables, place } = await this.engine.play(move);
    if (run !== this.run) return;
    this.store.setState((state) => {
      const before = new Map(state.variables.map(({ name, value }) => [name, value]));
      const changed = new Set(
        variables.flatMap(({ name, value }) => (before.has(name) && !Object.is(before.get(name), value) ? name : [])),
      );
      return { transcript: [...state.transcript, ...added], prompt, variables, changed, place };
    });
  }

  stop(): void {
    this.run += 1;
    this.store.setState(IDLE);
  }

  noteEdit(): void {
    const { from, isOutdated } = this.store.getState();
    if (from !== undefined && !isOutdated) this.store.setState({ isOutdated: true });
  }
}
