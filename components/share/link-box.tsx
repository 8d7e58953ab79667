import { useEffect, useRef, useState, type ReactNode } from "react";

interface Props {
  label: string;
  url: string;
  /** Whether the writer has asked for it to be copied already. */
  copiesAtOnce?: boolean;
}

/** Gives what to tell the writer. */
async function copy(input: HTMLInputElement | null, refusal: string): Promise<string> {
  input?.select();
  try {
    await navigator.clipboard.writeText(input?.value ?? "");
    return "Copied.";
  } catch {
    return refusal;
  }
}

/** A link's address, to copy. */
export function LinkBox({ label, url, copiesAtOnce }: Props): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [notice, setNotice] = useState("");
  useEffect(() => {
    // Safari refuses, since the click is by now a request ago.
    if (copiesAtOnce) void copy(input.current, "Press Copy to copy the link.").then(setNotice);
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
        <button className="button primary" autoFocus onClick={() => void copy(input.current, refusal).then(setNotice)}>
          Copy
        </button>
      </div>
      <p role="status">{notice}</p>
      {/^(localhost|127\.|\[::1\])/.test(location.hostname) && (
        <p className="muted">
          This address only works on this computer. For others to join, start Skein with{" "}
          <code translate="no">--host 0.0.0.0</code> and open it by this computer&apos;s network address.
        </p>
      )}
    </div>
  );
}
