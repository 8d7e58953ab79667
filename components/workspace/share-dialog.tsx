import { messageOf } from "@skein/engine/runtime";
import { useEffect, useRef, useState, type ReactNode } from "react";
import { createShareLink } from "@/lib/api";
import { Dialog } from "../ui/dialog";
import { Field } from "../ui/field";
import { useSession } from "./session-context";

export function ShareDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { id } = useSession();
  const input = useRef<HTMLInputElement>(null);
  const [link, setLink] = useState("");
  const [notice, setNotice] = useState("");
  useEffect(() => {
    createShareLink(id).then(setLink, (error: unknown) => setNotice(messageOf(error)));
  }, [id]);
  const copy = async (): Promise<void> => {
    input.current?.select();
    try {
      await navigator.clipboard.writeText(link);
      setNotice("Copied.");
    } catch {
      setNotice("This browser lets no page copy here. The link is selected: copy it with the keyboard.");
    }
  };
  const isLocal = /^(localhost|127\.|\[::1\])/.test(location.hostname);
  return (
    <Dialog title="Write together" onClose={onClose}>
      <Field label="Link for writers" hint="Anyone who has this link can read and edit the whole project.">
        {(field) => (
          <div className="row">
            <input
              ref={input}
              id={field}
              className="input"
              readOnly
              value={link}
              placeholder="Making a link…"
              onFocus={(event) => event.target.select()}
            />
            <button className="button primary" disabled={!link} onClick={() => void copy()}>
              Copy
            </button>
          </div>
        )}
      </Field>
      {isLocal && (
        <p className="muted">
          This address only works on this computer. For others to join, start Skein with <code>--host 0.0.0.0</code> and
          open it by this computer&apos;s network address.
        </p>
      )}
      <p role="status">{notice}</p>
    </Dialog>
  );
}
