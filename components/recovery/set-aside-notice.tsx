import "./recovery.css";
import { useEffect, useState, type ReactNode } from "react";
import { toast } from "sonner";
import { useStore } from "zustand";
import { formatSize, SIZE_LIMITS } from "@/lib/model/sizes";
import { discardSetAside, lastSetAside } from "@/lib/offline/set-aside";
import type { OpenProject } from "@/lib/project/open-project";
import { zipOfCopy } from "@/lib/recovery/download-copy";
import { Offers } from "@/lib/recovery/offers";
import { OldCopy } from "@/lib/recovery/old-copy";
import { saveFile } from "@/lib/transfer/download";
import { useProject } from "../project/context";
import { attempt } from "../ui/attempt";
import { ConfirmDialog } from "../ui/confirm-dialog";
import { OffersDialog } from "./offers-dialog";

const RESTORED = "This project was restored from a backup.";

interface Kept {
  old: OldCopy;
  /** Missing until the project has come from the server. */
  offers?: Offers;
}

/** Shows the next copy that has something to offer. One that has nothing goes, with a word. */
async function showNext(project: OpenProject, show: (kept: Kept | undefined) => void): Promise<void> {
  const stored = await lastSetAside(project.id).catch(() => undefined);
  if (!stored) return show(undefined);
  const old = new OldCopy(stored);
  show({ old });
  const offers = await Offers.open(project, old);
  // It may have been discarded while the server was away.
  if ((await lastSetAside(project.id))?.generation !== stored.generation) return showNext(project, show);
  if (offers.oversized.length > 0 || offers.list().length > 0) return show({ old, offers });
  if ((await discardSetAside(stored)) && stored.cause === "olderCopy")
    toast(`${RESTORED} All of your work from this browser is in it.`, { id: "restored", duration: 15_000 });
  return showNext(project, show);
}

function whatHappened({ old, offers }: Kept): string {
  if (!offers) return "This browser has kept an earlier copy of the project, which may have words that it lacks.";
  if (old.stored.cause === "olderCopy") return `${RESTORED} This browser has kept what was written after the backup.`;
  const size = offers.oversized.length > 0 ? ` of ${formatSize(Math.max(...offers.oversized))}` : "";
  return `A paste${size} was too large to save: a file can be at most ${formatSize(SIZE_LIMITS.script)}. This browser kept it, and your other unsaved words.`;
}

/** Says that the project was opened afresh, and offers what this browser had until the writer has dealt with it. */
export function SetAsideNotice(): ReactNode {
  const project = useProject();
  const [kept, setKept] = useState<Kept>();
  const [shown, setShown] = useState<"offers" | "discard">();
  const isCutOff = useStore(project.connection.status, ({ type }) => type === "offline" || type === "refused");
  useEffect(() => attempt(() => showNext(project, setKept)), [project]);
  if (!kept || (!kept.offers && !isCutOff)) return null;
  const { old, offers } = kept;
  const close = (): void => setShown(undefined);
  const download = (): void => attempt(() => saveFile(zipOfCopy(old)));
  const discard = async (): Promise<void> => {
    await discardSetAside(old.stored);
    close();
    attempt(() => showNext(project, setKept));
  };
  const request = {
    title: "Discard what this browser kept",
    message: "Whatever you have not put in or downloaded is lost for good. The project stays as it is.",
    action: "Discard",
    run: discard,
  };
  return (
    <section className="row set-aside" aria-label="Work that this browser kept">
      <span className="grow" role="status">
        {whatHappened(kept)}
      </span>
      <button className="button primary" disabled={!offers} onClick={() => setShown("offers")}>
        See what was kept
      </button>
      <button className="button" onClick={download}>
        Download
      </button>
      <button className="button" onClick={() => setShown("discard")}>
        Discard
      </button>
      {shown === "offers" && offers && (
        <OffersDialog offers={offers} onDownload={download} onDone={() => attempt(discard)} onClose={close} />
      )}
      {shown === "discard" && <ConfirmDialog request={request} onClose={close} />}
    </section>
  );
}
