import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { decodeText } from "@skein/engine";
import { causeOf } from "../exit";

/** Where git stands. Each part is undefined if there is none, as with a detached HEAD or before the first commit. */
export interface Position {
  branch?: string | undefined;
  head?: string | undefined;
  /** The last stash. */
  stash?: string | undefined;
  /** The length of HEAD's reflog, in bytes. */
  reflog?: number | undefined;
}

/** An entry of HEAD's reflog. */
export interface Move {
  from: string;
  to: string;
  message: string;
}

/** What a commit did to a file. A text is undefined where there is no file. */
export interface Revision {
  commit: string;
  /** Whether it was committed at another time than it was written, as by a rebase. */
  isRemade: boolean;
  before: string | undefined;
  after: string | undefined;
}

/** By the file that git keeps meanwhile: what it is doing, and the ways out. */
const OPERATIONS: [file: string, what: string, waysOut: string][] = [
  ["rebase-apply/applying", "applying patches", "git am --continue, or give it up with git am --abort"],
  ["rebase-apply", "a rebase", "git rebase --continue, or give it up with git rebase --abort"],
  ["rebase-merge", "a rebase", "git rebase --continue, or give it up with git rebase --abort"],
  ["MERGE_HEAD", "a merge", "git commit, or give it up with git merge --abort"],
  ["CHERRY_PICK_HEAD", "a cherry-pick", "git cherry-pick --continue, or give it up with git cherry-pick --abort"],
  ["REVERT_HEAD", "a revert", "git revert --continue, or give it up with git revert --abort"],
  ["sequencer", "a cherry-pick or revert", "git cherry-pick --continue or git revert --continue"],
  ["BISECT_LOG", "a bisection", "git bisect reset"],
];

/** A hook inherits these, and they would point git at another place than the folder. */
const PLACE_VARIABLES = /^GIT_(DIR|WORK_TREE|INDEX_FILE|PREFIX|COMMON_DIR|OBJECT_DIRECTORY|\w+_PATHSPECS)$/;

/** Only so many of a file's commits are looked at. */
const MOST_REVISIONS = 50;

function hasGitAbove(folder: string): boolean {
  return existsSync(join(folder, ".git")) || (dirname(folder) !== folder && hasGitAbove(dirname(folder)));
}

/** The git repository that a synced folder is in. It only reads, and takes none of git's locks. Paths start at the folder. */
export class Repository {
  private gitFolder = "";
  private failure = "";

  private constructor(
    private readonly root: string,
    private readonly encoding: string | undefined,
  ) {}

  /** Undefined for a folder that git does not look after. `warn` is told if there is a repository that cannot be asked. */
  static around(root: string, encoding: string | undefined, warn: (message: string) => void): Repository | undefined {
    if (!hasGitAbove(realpathSync(root))) return undefined;
    const repository = new Repository(root, encoding);
    repository.gitFolder = repository.ask("rev-parse", "--absolute-git-dir") ?? "";
    if (repository.gitFolder) return repository.ask("check-ignore", ".") === undefined ? repository : undefined;
    warn(`Cannot ask git (${repository.failure}), so sync will not pause for a merge or on another branch.`);
    return undefined;
  }

  position(): Position {
    const [head, stash] =
      this.run(["cat-file", "--batch-check=%(objectname)"], "HEAD\nrefs/stash\n")
        ?.toString()
        .split("\n")
        .map((line) => /^[\da-f]+$/.exec(line)?.[0]) ?? [];
    return {
      branch: this.ask("symbolic-ref", "--quiet", "HEAD")?.replace(/^refs\/heads\//, ""),
      head,
      stash,
      reflog: statSync(join(this.gitFolder, "logs/HEAD"), { throwIfNoEntry: false })?.size,
    };
  }

  /** Changes whenever git does anything here. It runs no program, and so is cheap. */
  stamp(): string {
    const names = ["HEAD", "logs/HEAD", "index", "index.lock", ...OPERATIONS.map(([file]) => file)];
    return names.map((name) => this.changedAt(name)).join();
  }

  /** Git writes the files, then the index, and only then says where it is. This is the time since the second step. */
  millisecondsSinceIndex(): number {
    return Math.abs(Date.now() - (this.changedAt("index") ?? 0));
  }

  /** The lock that git holds while it changes files, unless the holder is waiting for this very program, as its hook. */
  lock(): string | undefined {
    const path = join(this.gitFolder, "index.lock");
    return existsSync(path) && !process.env.GIT_INDEX_FILE?.endsWith(".lock") ? path : undefined;
  }

  /** What git is in the middle of, and how to go on. */
  unfinishedWork(): string | undefined {
    const [file, what, waysOut] = OPERATIONS.find(([name]) => this.changedAt(name) !== undefined) ?? [];
    // While the hook after a merge runs, git has made the commit and not yet tidied up.
    const isMerged = file === "MERGE_HEAD" && this.isAncestor("MERGE_HEAD", "HEAD");
    if (file && !isMerged) return `git is in the middle of ${what}. Finish it with ${waysOut}.`;
    const path = /\t([^\0]*)/.exec(this.ask("ls-files", "--unmerged", "-z", "--", ":/") ?? "")?.[1];
    return path && `git has a conflict in ${path}. Resolve it, and tell git so with git add.`;
  }

  /** Whether a commit has anything in the folder. */
  tracksFolder(commit: string | undefined): boolean {
    return commit !== undefined && Boolean(this.ask("ls-tree", "--name-only", commit));
  }

  isAncestor(first: string, second: string): boolean {
    return this.ask("merge-base", "--is-ancestor", first, second) !== undefined;
  }

  mergeBase(first: string, second: string): string | undefined {
    return this.ask("merge-base", first, second);
  }

  /** What HEAD has done since then. Undefined if the reflog does not say, as when it is off or has been pruned. */
  movesSince({ head, reflog }: Position): Move[] | undefined {
    const path = join(this.gitFolder, "logs/HEAD");
    const log = existsSync(path) ? readFileSync(path) : undefined;
    if (!log || reflog === undefined || log.length < reflog) return undefined;
    const entries = log.subarray(reflog).toString().split("\n").filter(Boolean);
    const moves = entries.map((entry) => {
      const [from = "", to = ""] = entry.split(" ");
      return { from, to, message: entry.split("\t")[1] ?? "" };
    });
    return !moves[0] || head === undefined || moves[0].from === head ? moves : undefined;
  }

  /** A file's text in each of some commits. */
  textsIn(commits: readonly (string | undefined)[], path: string): (string | undefined)[] {
    return this.texts(commits.map((commit) => commit && `${commit}:./${path}`));
  }

  /** The commits in a range, merges aside, that change a file. The latest first. */
  revisions(range: readonly string[], path: string): Revision[] {
    const options =
      "--format=%H,%at,%ct --raw --root --no-abbrev --no-renames --no-merges --full-history --no-show-signature --no-follow --no-color --ignore-missing";
    const log = this.ask("log", ...options.split(" "), `-${MOST_REVISIONS}`, ...range, "--", `:(literal)${path}`);
    const found = [...(log ?? "").matchAll(/^(\w+),(\d*),(\d*)\n+:\d+ \d+ (\w+) (\w+) /gm)];
    const texts = this.texts(found.flatMap(([, , , , before, after]) => [before, after]));
    return found.map(([, commit = "", written, made], index) => ({
      commit,
      isRemade: written !== made,
      before: texts[2 * index],
      after: texts[2 * index + 1],
    }));
  }

  private texts(names: readonly (string | undefined)[]): (string | undefined)[] {
    const input = names.flatMap((name) => (name ? `${name}\n` : [])).join("");
    let rest = (input && this.run(["cat-file", "--batch"], input)) || Buffer.of();
    return names.map((name) => {
      if (!name) return undefined;
      const start = rest.indexOf("\n") + 1;
      const [, kind, size] = /^[\da-f]+ (\w+) (\d+)\n$/.exec(rest.subarray(0, start).toString()) ?? [];
      const bytes = rest.subarray(start, start + Number(size ?? 0));
      rest = rest.subarray(kind ? start + bytes.length + 1 : start);
      try {
        return kind === "blob" ? decodeText(bytes, this.encoding).text : undefined;
      } catch {
        // Such as one that is stored encrypted. It is there, and tells nothing of its lines.
        return "";
      }
    });
  }

  private changedAt(name: string): number | undefined {
    return statSync(join(this.gitFolder, name), { throwIfNoEntry: false })?.mtimeMs;
  }

  /** What a command prints, or undefined if it fails. */
  private ask(...words: string[]): string | undefined {
    return this.run(words)?.toString().replace(/\n$/, "");
  }

  private run(words: readonly string[], input?: string): Buffer | undefined {
    const inherited = Object.entries(process.env).filter(([name]) => !PLACE_VARIABLES.test(name));
    const env = { ...(Object.fromEntries(inherited) as NodeJS.ProcessEnv), GIT_OPTIONAL_LOCKS: "0" };
    const options = { cwd: this.root, env, input, maxBuffer: Infinity, windowsHide: true };
    const { status, stdout, stderr, error } = spawnSync("git", words, options);
    if (status === 0) return stdout;
    const isAbsent = (error as NodeJS.ErrnoException | undefined)?.code === "ENOENT";
    this.failure = isAbsent ? "it is not on the PATH" : error ? causeOf(error) : (String(stderr).split("\n")[0] ?? "");
    return undefined;
  }
}
