import { EditRefused, type Diagnostic, type Fix } from "@skein/engine";
import { useEffect, useState, type ReactNode } from "react";
import type { Session } from "@/lib/session/session";
import { attempt } from "../ui/attempt";
import { offerUndo } from "../project/asking";
import { useSession } from "../project/context";

/** Stray words, text outside a node, and conflicts: the problems that a colleague can cause where one is not looking. */
export const FIXED_FROM_LIST = ["SK0015", "SK0016", "YS0005"];

const MOST_BUTTONS = 2;

async function applyFix(session: Session, problem: Diagnostic, title: string): Promise<void> {
  const edits = await session.edit(async () => {
    const fix = (await session.engine.ask("fixesOfDiagnostic", problem)).find((each) => each.title === title);
    return (
      fix?.edits ?? Promise.reject(new EditRefused("The text has changed there meanwhile. Look at the problem again."))
    );
  });
  const added = edits.find(({ text }) => text !== "");
  const earlier = edits.filter(({ path, start }) => path === added?.path && start < added.start);
  const file = added && session.fileAt(added.path);
  if (file)
    session.revealOffset(
      file,
      earlier.reduce((at, { start, end, text }) => at + text.length - (end - start), added.start),
    );
  offerUndo(session, `Done: ${title}`);
}

/** A problem's first fixes, each one click away. */
export function FixButtons({ problem }: { problem: Diagnostic }): ReactNode {
  const session = useSession();
  const [fixes, setFixes] = useState<Fix[]>([]);
  useEffect(
    () => attempt(async () => setFixes(await session.engine.ask("fixesOfDiagnostic", problem))),
    [session, problem],
  );
  return fixes.slice(0, MOST_BUTTONS).map(({ title }) => (
    <button
      key={title}
      className="link-button fix-button"
      onClick={() => attempt(() => applyFix(session, problem, title))}
    >
      {title}
    </button>
  ));
}
