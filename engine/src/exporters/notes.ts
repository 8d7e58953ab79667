/** A place in a script. Lines count from 1. */
export interface Place {
  path: string;
  line: number;
}

/** Something that a format has no room for, or that plays differently there. */
export interface ExportNote extends Place {
  message: string;
}

export interface Written {
  text: string;
  notes: ExportNote[];
}

export class Notes {
  private readonly found = new Map<string, ExportNote>();

  add({ path, line }: Place, message: string): void {
    this.found.set(`${path}\n${line}\n${message}`, { path, line, message });
  }

  /** For what holds of many lines alike: only a file's first is listed. */
  addOnce({ path, line }: Place, message: string): void {
    const key = `${path}\n\n${message}`;
    if (line < (this.found.get(key)?.line ?? Infinity)) this.found.set(key, { path, line, message });
  }

  list(): ExportNote[] {
    return [...this.found.values()].sort((a, b) => (a.path === b.path ? a.line - b.line : a.path < b.path ? -1 : 1));
  }
}
