import type { Move, Position, Repository, Revision } from "./repository";

/** A commit's change to a file. */
export interface Commit extends Revision {
  /** Whether it was made in this clone, and if so, whether of the file as the last sync and then people left it. */
  isOwn: boolean;
  isFromFolder: boolean;
}

/** What git knows of one file. */
export interface FileRecord {
  /** Its text in the last commit. */
  committed: string | undefined;
  /** Its text in the latest commit that was there at the last sync too, which has therefore been synced or outdated. */
  shared: string | undefined;
  /** Whether it is only there because HEAD has gone back to before its removal. */
  isRevived: boolean;
  /** Whether git may have written the file since the last sync. */
  isRewritten: boolean;
  /** If a stash has been popped or dropped since, the file's text in it and the text that it was made on. */
  unstashed: { text: string | undefined; before: string | undefined } | undefined;
  /** Whether a stash that was not the last one at the last sync changes the file. */
  isStashed: boolean;
  /** Those since the last sync that people have made, as opposed to merges and this clone's rebasing. The latest first. */
  commits(): Commit[];
}

/** Each is an argument to git, and a command line has a limit. */
const MOST_ORIGINALS = 100;

const isCommit = ({ message }: Move): boolean => /^commit( \((amend|initial)\))?:/.test(message);
const isRebasing = ({ message }: Move): boolean => /^[^:]*\((pick|continue|squash|fixup|reword|edit)\):/.test(message);
/** These leave a file alone unless the commits differ in it. */
const isGentle = ({ message }: Move): boolean => /^(merge |pull[^:(]*:|commit \(merge\))/.test(message);
const isPulling = ({ message }: Move): boolean => /^(pull|merge|rebase|commit \(merge\))/.test(message);
const isDeliberate = (move: Move): boolean =>
  isCommit(move) ||
  /^(revert|cherry-pick):/.test(move.message) ||
  (move.message.startsWith("checkout:") && move.from === move.to);

/** What git has done between the last sync and now. */
export class GitRecord {
  /** Whether HEAD has gained commits and lost none. */
  readonly hasAdvanced: boolean;
  /** Whether there has been no reset, stash, checkout of another commit, pull, merge or rebase. */
  readonly isByHand: boolean;
  /** Whether the last of those was a pull, merge or rebase. */
  readonly hasPulled: boolean;
  private readonly moves: Move[] | undefined;
  private readonly mergeBase: string | undefined;

  constructor(
    private readonly repository: Repository,
    private readonly last: Position,
    private readonly now: Position & { head: string },
  ) {
    this.moves = repository.movesSince(last);
    this.mergeBase = last.head === now.head ? now.head : last.head && repository.mergeBase(last.head, now.head);
    this.hasAdvanced = last.head !== now.head && this.mergeBase === last.head;
    const sweeping = this.moves?.findLast((move) => !isDeliberate(move));
    this.isByHand = this.moves !== undefined && !sweeping && last.stash === now.stash;
    this.hasPulled = this.moves ? sweeping !== undefined && isPulling(sweeping) : this.hasAdvanced;
  }

  of(path: string): FileRecord {
    const { repository, last, now, moves = [] } = this;
    const stash = last.stash === now.stash ? undefined : last.stash;
    const newStash = last.stash === now.stash ? undefined : now.stash;
    const gentle = moves.filter(isGentle);
    const [committed, shared, synced, stashed, beforeStash, putAway, putAwayFrom, untracked, ...ends] =
      repository.textsIn(
        [
          now.head,
          this.mergeBase,
          last.head,
          stash,
          stash && `${stash}^`,
          ...["", "^", "^3"].map((parent) => newStash && newStash + parent),
          ...gentle.flatMap(({ from, to }) => [from, to]),
        ],
        path,
      );
    const isHarmless = (move: Move): boolean =>
      isCommit(move) || (isGentle(move) && ends[2 * gentle.indexOf(move)] === ends[2 * gentle.indexOf(move) + 1]);
    const firstRewrite = moves.findIndex((move) => !isHarmless(move));
    // One that lacks the file may have it under an older name, which git follows.
    const isInStash = stash !== undefined && (stashed === undefined || stashed !== beforeStash);
    const unstashed = isInStash ? { text: stashed, before: beforeStash } : undefined;
    const fromFolder = new Set((firstRewrite < 0 ? moves : moves.slice(0, firstRewrite)).map(({ to }) => to));
    let found: Commit[] | undefined;
    const commits = (): Commit[] => {
      // A rebase puts its conflicts' resolutions into commits that look like anyone's. Their originals tell the truth.
      const all = this.moves ?? repository.movesSince({ reflog: 0 }) ?? [];
      const rebased = new Set(all.filter(isRebasing).map(({ to }) => to));
      const own = new Set(all.filter(isCommit).map(({ to }) => to));
      const originals = rebased.size > 0 ? [...own].slice(-MOST_ORIGINALS) : [];
      return repository
        .revisions([now.head, ...originals, ...(last.head ? [`^${last.head}`] : [])], path)
        .filter(({ commit }) => !rebased.has(commit))
        .map((revision) => ({
          ...revision,
          isOwn: own.has(revision.commit),
          isFromFolder: !unstashed && fromFolder.has(revision.commit),
        }));
    };
    return {
      committed,
      shared,
      isRevived: shared !== undefined && synced === undefined,
      isRewritten: unstashed !== undefined || (this.moves ? firstRewrite >= 0 : last.head !== now.head),
      unstashed,
      isStashed: putAway !== putAwayFrom || untracked !== undefined,
      commits: () => (found ??= commits()),
    };
  }
}
