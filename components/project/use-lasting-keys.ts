import { useState } from "react";

/** React keys that outlast a rename, so that the field which the writer has moved on to keeps its focus and its text. */
class LastingKeys {
  private readonly ids = new Map<string, number>();
  private count = 0;

  /** One key for each name that is there now. */
  of(names: readonly string[]): number[] {
    const used = new Set<number>();
    return names.map((name) => {
      const known = this.ids.get(name);
      const id = known === undefined || used.has(known) ? (this.count += 1) : known;
      this.ids.set(name, id);
      used.add(id);
      return id;
    });
  }

  rename(from: string, to: string): void {
    const id = this.ids.get(from);
    if (id !== undefined) this.ids.set(to, id);
  }
}

export const useLastingKeys = (): LastingKeys => useState(() => new LastingKeys())[0];
