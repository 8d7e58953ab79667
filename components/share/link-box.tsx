import { useEffect, useRef, useState, type ReactNode } from "react";

interface Props {
  label: string;
  url: string;
  /** Whether the writer has asked for it to be copied already. */
  copiesAtOnce?: boolean;
}

const COPIED = "Copied.";

/** Gives what to tell the writer. */
async function copy(input: HTMLInputElement | null, refusal: string): Promise<string> {
  input?.select();
  try {
    await navigator.clipboard.writeText(input?.value ?? "");
    return COPIED;
  } catch {
    return refusal;
  }
}

/** A link's address, to copy. */
export function LinkBox({ label, url, copiesAtOnce }: Props): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [notice, setNotice] = useState("");
  const [hasButton, setHasButton] = useState(!copiesAtOnce);
  useEffect(() => {
    if (!copiesAtOnce) return;
    // Safari refuses, since the click is by now a request ago.
    void copy(input.current, "Press Copy to copy the link.").then((said) => {
      setNotice(said);
      setHasButton(said !== COPIED);
    });
  }, [copiesAtOnce]);
  const refusal = "This browser lets no page copy here. The link is selected: copy it with the keyboard.";
  return (
    <div className="stack tight">
      <div className="row">
        <input
          ref={input}
          className="input"
          aria-label={label}
          readOnly
          value={url}
          onFocus={(event) => event.target.select()}
        />
        {hasButton && (
          <button
            className="button primary"
            autoFocus
            onClick={() => void copy(input.current, refusal).then(setNotice)}
          >
            Copy
          </button>
        )}
      </div>
      <p role="status">{notice}</p>
      {copiesAtOnce && (
        <p className="muted">
          The address may differ from one that you sent before, since Skein keeps none, for safety. It is the same link,
          and the earlier addresses still work.
        </p>
      )}
      {/^(localhost|127\.|\[::1\])/.test(location.hostname) && (
        <>
          <p>
            This link only works on this computer. For others to join, ask whoever set up Skein to open it to your
            network.
          </p>
          <details className="muted">
            <summary>For whoever runs the server</summary>
            Start Skein with <code translate="no">--host 0.0.0.0</code>, open it by this computer&apos;s network
            address, and copy the link there.
          </details>
        </>
      )}
    </div>
  );
}
