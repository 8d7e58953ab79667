import { existsSync, lstatSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import {
  decodeText,
  encodeText,
  globMatcher,
  isClutter,
  pathFault,
  readYarnProject,
  type DecodedText,
  type Script,
} from "@skein/engine";
import { makeFolder } from "@/server/make-folder";
import { causeOf } from "../exit";
import { replaceFile } from "../replace-file";
import { isSynced } from "./state";

/** Case is ignored, as on Windows and macOS. */
export const keyOf = (path: string): string => path.normalize().toLowerCase();

/** What Unity makes at the top of a project: very many files, and copies of its packages' scripts. */
export const isPassedOver = (path: string): boolean => isClutter(path) || /^(Library|Temp|Logs|obj)(\/|$)/.test(path);

/** Whether the system refused a file operation, as opposed to a fault in the program. */
export const isDiskError = (error: unknown): boolean => error instanceof Error && "syscall" in error;

/** What Unity and Godot keep beside a script, under its name. They hold the ID by which scenes refer to it. */
const SIDECARS = [".meta", ".import", ".uid"];

export interface Listing {
  scripts: Script[];
  /** Scripts that are there and cannot be read, each with the cause. They must not count as deleted. */
  unreadable: Map<string, string>;
  /** For each script whose encoding had to be assumed, what was. */
  notices: Map<string, string>;
  /** Whether the folder's `.yarnproject` leaves a path out. */
  isExcluded(path: string): boolean;
}

/** The `.yarn` files of a folder. It follows no link, in reading or in writing. */
export class Folder {
  constructor(
    readonly root: string,
    private readonly encoding?: string,
  ) {}

  list(): Listing {
    const listing: Listing = { scripts: [], unreadable: new Map(), notices: new Map(), isExcluded: this.exclusions() };
    const keys = new Set<string>();
    const add = (path: string): void => {
      const fault = pathFault(path) ?? (keys.has(keyOf(path)) && "Another file's name differs from it only in case.");
      if (fault) throw new Error(fault);
      const { text, format, notice } = this.read(path);
      keys.add(keyOf(path));
      listing.scripts.push({ path, text, format });
      if (notice) listing.notices.set(path, notice);
    };
    const walk = (folder: string): void => {
      for (const entry of readdirSync(join(this.root, folder), { withFileTypes: true })) {
        const path = folder + entry.name;
        if (isPassedOver(path)) continue;
        try {
          if (entry.isDirectory()) walk(`${path}/`);
          else if (entry.isFile() && /\.yarn$/i.test(path)) add(path);
        } catch (error) {
          listing.unreadable.set(path, `${isDiskError(error) ? "It cannot be read: " : ""}${causeOf(error)}.`);
        }
      }
    };
    walk("");
    return listing;
  }

  /** Why a path cannot be written, if it cannot. */
  obstacle(path: string): string | undefined {
    if (pathFault(path) || isPassedOver(path)) return "It is hidden, or in a folder that is left alone.";
    const parts = path.split("/");
    try {
      for (const index of parts.keys()) {
        const [place, isLast] = [join(this.root, ...parts.slice(0, index + 1)), index === parts.length - 1];
        const stats = lstatSync(place, { throwIfNoEntry: false });
        if (!stats) return isLast ? this.olderForm(path) : undefined;
        if (stats.isSymbolicLink()) return "Its path goes through a link.";
        if (isLast ? !stats.isFile() : !stats.isDirectory()) return "Something else has its name.";
        if (!isLast && isSynced(place)) return "It is in a folder that is synced by itself.";
      }
    } catch (error) {
      return `It cannot be reached: ${causeOf(error)}.`;
    }
    return undefined;
  }

  /** Whether a path still holds this text; or with undefined, nothing. */
  holds(path: string, text: string | undefined): boolean {
    if (this.obstacle(path)) return false;
    if (!lstatSync(join(this.root, path), { throwIfNoEntry: false })) return text === undefined;
    try {
      return this.read(path).text === text;
    } catch {
      // The next listing says why.
      return false;
    }
  }

  /** Writes a script unless its file has stopped holding `before`, and says whether it did. */
  write({ path, text, format }: Script, before: string | undefined): boolean {
    makeFolder(dirname(join(this.root, path)));
    return replaceFile(join(this.root, path), encodeText(text, format), () => this.holds(path, before));
  }

  /** Moves a script with its sidecars, or nothing. No script is at `to`, so a sidecar there belongs to none, and gives way. */
  move(from: string, to: string): void {
    makeFolder(dirname(join(this.root, to)));
    const rename = (old: string, now: string): void => renameSync(join(this.root, old), join(this.root, now));
    const moved: string[] = [];
    try {
      // The script last: after a kill in between, the next sync still has it to move.
      for (const ending of [...this.sidecarsOf(from), ""]) {
        rename(from + ending, to + ending);
        moved.push(ending);
      }
    } catch (error) {
      for (const ending of moved) rename(to + ending, from + ending);
      throw error;
    }
  }

  /** Brings along the sidecars that somebody left behind when they moved a script, unless it has new ones by now. */
  fetchSidecars(from: string, to: string): void {
    if (!this.holds(from, undefined) || !existsSync(dirname(join(this.root, from)))) return;
    for (const ending of this.sidecarsOf(from))
      if (!lstatSync(join(this.root, to + ending), { throwIfNoEntry: false }))
        renameSync(join(this.root, from + ending), join(this.root, to + ending));
  }

  /** Removes a script with its sidecars. */
  remove(path: string): void {
    for (const ending of ["", ...this.sidecarsOf(path)]) rmSync(join(this.root, path + ending), { force: true });
  }

  private sidecarsOf(path: string): string[] {
    const place = join(this.root, path);
    const names = new Set(readdirSync(dirname(place)));
    return SIDECARS.filter((ending) => names.has(basename(place) + ending) && lstatSync(place + ending).isFile());
  }

  private read(path: string): DecodedText {
    return decodeText(readFileSync(join(this.root, path)), this.encoding);
  }

  /** Import gives the ending `.yarn` to an older game's scripts. Writing one beside its original would double its nodes. */
  private olderForm(path: string): string | undefined {
    const isThere = (name: string): boolean =>
      lstatSync(join(this.root, name), { throwIfNoEntry: false })?.isFile() === true;
    const [text, project] = [`${path}.txt`, `${path}project`];
    const original = isThere(text) ? text : isThere(project) && !/^\s*\{/.test(this.read(project).text) && project;
    return original ? `The folder has it as ${basename(original)}, and only .yarn files are synced.` : undefined;
  }

  private exclusions(): Listing["isExcluded"] {
    const [only, ...others] = readdirSync(this.root, { withFileTypes: true }).filter(
      (entry) => entry.isFile() && /\.yarnproject$/i.test(entry.name),
    );
    try {
      if (!only || others.length > 0) return () => false;
      const { sources, excluded } = readYarnProject(only.name, this.read(only.name).text);
      const [isSource, isLeftOut] = [globMatcher(sources), globMatcher(excluded)];
      return (path) => !isSource(path) || isLeftOut(path);
    } catch {
      // An old project file, which is a script, leaves nothing out.
      return () => false;
    }
  }
}
