import { useEffect, useState, type ReactNode } from "react";
import type { Offer, Offers } from "@/lib/recovery/offers";
import { attempt } from "../ui/attempt";
import { counted } from "../ui/counted";
import { Dialog } from "../ui/dialog";
import { OfferCard } from "./offer-card";

const MOST_SHOWN = 100;
/** Comparing reads the whole project, and so does not follow each of a colleague's keys. */
const REFRESH_MILLISECONDS = 1000;

interface Props {
  offers: Offers;
  onDownload: () => void;
  /** Nothing is left to offer, and the copy can go. */
  onDone: () => void;
  onClose: () => void;
}

export function OffersDialog({ offers, onDownload, onDone, onClose }: Props): ReactNode {
  const [list, setList] = useState(() => offers.list());
  const [undos, setUndos] = useState<(() => void)[]>([]);
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const refresh = (): void => {
      timer = undefined;
      setList(offers.list());
    };
    const stop = offers.follow(() => (timer ??= setTimeout(refresh, REFRESH_MILLISECONDS)));
    return () => (stop(), clearTimeout(timer));
  }, [offers]);
  const putIn = (wanted: readonly Offer[]): void =>
    attempt(() => {
      setUndos([...undos, offers.putIn(wanted)]);
      setList(offers.list());
    });
  const undo = (): void => {
    undos.at(-1)?.();
    setUndos(undos.slice(0, -1));
    setList(offers.list());
  };
  const possible = list.filter((offer) => offers.canPutIn(offer) && !("isDeleted" in offer && offer.isDeleted));
  const hasPaste = offers.oversized.length > 0;
  return (
    <Dialog title="What this browser kept" isWide onClose={onClose}>
      <p className="muted" role="status">
        {list.length === 0
          ? `${hasPaste ? "All your other words are" : "All of it is"} in the project now.`
          : "The project does not have these. Putting one in adds it for everyone, and deletes nothing."}
        {hasPaste && " The paste itself is only in the download."}
      </p>
      {list.length > 0 && (
        <ul className="plain-list scroll offers" tabIndex={0} aria-label="Kept work">
          {list.slice(0, MOST_SHOWN).map((offer) => (
            <OfferCard
              key={offer.key}
              offer={offer}
              onPutIn={offers.canPutIn(offer) ? () => putIn([offer]) : undefined}
            />
          ))}
          {list.length > MOST_SHOWN && (
            <li className="muted">{counted(list.length - MOST_SHOWN, "more follows", "more follow")} these.</li>
          )}
        </ul>
      )}
      <div className="dialog-actions">
        {undos.length > 0 && (
          <button className="button" onClick={undo}>
            Undo
          </button>
        )}
        <span className="grow" />
        <button className="button" onClick={onDownload}>
          Download the whole copy
        </button>
        {possible.length > 0 ? (
          <button className="button primary" onClick={() => putIn(possible)}>
            Put all in
          </button>
        ) : (
          <button className="button primary" onClick={list.length === 0 && !hasPaste ? onDone : onClose}>
            Done
          </button>
        )}
      </div>
    </Dialog>
  );
}
