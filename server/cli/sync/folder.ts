import { lstatSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import {
  decodeText,
  encodeText,
  globMatcher,
  isClutter,
  messageOf,
  pathFault,
  readYarnProject,
  type Script,
} from "@skein/engine";
import { makeFolder } from "../../make-folder";
import { replaceFile } from "../replace-file";

/** Case is ignored, as on Windows and macOS. */
export const keyOf = (path: string): string => path.normalize().toLowerCase();

/** What Unity makes at the top of a project: very many files, and copies of its packages' scripts. */
export const isPassedOver = (path: string): boolean => isClutter(path) || /^(Library|Temp|Logs|obj)(\/|$)/.test(path);

export interface Listing {
  scripts: Script[];
  /** Scripts that are there and cannot be read, each with the cause. They must not count as deleted. */
  unreadable: Map<string, string>;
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
    const listing: Listing = { scripts: [], unreadable: new Map(), isExcluded: this.exclusions() };
    const walk = (folder: string): void => {
      for (const entry of readdirSync(join(this.root, folder), { withFileTypes: true })) {
        const path = folder + entry.name;
        if (isPassedOver(path)) continue;
        if (entry.isDirectory()) walk(`${path}/`);
        if (!entry.isFile() || !/\.yarn$/i.test(path)) continue;
        try {
          const fault =
            pathFault(path) ??
            (listing.scripts.some((other) => keyOf(other.path) === keyOf(path)) &&
              "Another file's name differs from it only in case.");
          if (fault) throw new Error(fault);
          listing.scripts.push({ path, ...this.read(path) });
        } catch (error) {
          listing.unreadable.set(path, messageOf(error));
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
    for (const index of parts.keys()) {
      const stats = lstatSync(join(this.root, ...parts.slice(0, index + 1)), { throwIfNoEntry: false });
      if (!stats) return undefined;
      if (stats.isSymbolicLink()) return "Its path goes through a link.";
      if (index < parts.length - 1 ? !stats.isDirectory() : !stats.isFile()) return "Something else has its name.";
    }
    return undefined;
  }

  /** Whether a path still holds this text; or with undefined, nothing. */
  holds(path: string, text: string | undefined): boolean {
    if (this.obstacle(path)) return false;
    return lstatSync(join(this.root, path), { throwIfNoEntry: false })
      ? text !== undefined && this.read(path).text === text
      : text === undefined;
  }

  write({ path, text, format }: Script): void {
    makeFolder(dirname(join(this.root, path)));
    replaceFile(join(this.root, path), encodeText(text, format));
  }

  move(from: string, to: string): void {
    makeFolder(dirname(join(this.root, to)));
    renameSync(join(this.root, from), join(this.root, to));
  }

  remove(path: string): void {
    rmSync(join(this.root, path), { force: true });
  }

  private read(path: string): Omit<Script, "path"> {
    const { text, format } = decodeText(readFileSync(join(this.root, path)), this.encoding);
    return { text, format };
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
