import { useRef, useState, type ReactNode } from "react";
import { createLink } from "@/lib/api/sharing";
import { ROLES } from "@/lib/model/roles";
import { useProject } from "../project/context";
import { ROLE_RIGHTS, type LinkRole } from "./role-names";
import { RoleSelect } from "./role-select";

interface Props {
  links: readonly { id: string }[];
  change: (work: () => Promise<unknown>) => void;
}

export function NewLink({ links, change }: Props): ReactNode {
  const { id } = useProject();
  const input = useRef<HTMLInputElement>(null);
  const [role, setRole] = useState<LinkRole>("editor");
  const [made, setMade] = useState<{ id: string; url: string }>();
  const [notice, setNotice] = useState("");
  const url = links.some((link) => link.id === made?.id) ? made?.url : undefined;
  const make = async (): Promise<void> => {
    setMade(await createLink(id, role));
    setNotice("Copy it now: it is not stored, and cannot be shown again.");
  };
  const copy = async (): Promise<void> => {
    input.current?.select();
    try {
      await navigator.clipboard.writeText(url ?? "");
      setNotice("Copied.");
    } catch {
      setNotice("This browser lets no page copy here. The link is selected: copy it with the keyboard.");
    }
  };
  return (
    <>
      <div className="row">
        <RoleSelect<LinkRole>
          roles={[...ROLES, "tester"]}
          label="Role for a new link"
          role={role}
          onChange={(next) => (setRole(next), setMade(undefined))}
        />
        <span className="grow muted">Anyone with the link can {ROLE_RIGHTS[role]}.</span>
        <button className={url ? "button" : "button primary"} onClick={() => change(make)}>
          Make a link
        </button>
      </div>
      {url && (
        <>
          <div className="row">
            <input
              ref={input}
              className="input"
              aria-label="The new link"
              readOnly
              value={url}
              onFocus={(event) => event.target.select()}
            />
            <button className="button primary" autoFocus onClick={() => void copy()}>
              Copy
            </button>
          </div>
          <p role="status">{notice}</p>
          {/^(localhost|127\.|\[::1\])/.test(location.hostname) && (
            <p className="muted">
              This address only works on this computer. For others to join, start Skein with <code>--host 0.0.0.0</code>{" "}
              and open it by this computer&apos;s network address.
            </p>
          )}
        </>
      )}
    </>
  );
}
