import { useState, type ReactNode } from "react";
import { createLink } from "@/lib/api/sharing";
import { ROLES } from "@/lib/model/roles";
import { useProject } from "../project/context";
import { LinkBox } from "./link-box";
import { ROLE_RIGHTS, type LinkRole } from "./role-names";
import { RoleSelect } from "./role-select";

interface Props {
  /** The address of the link that was just made, while it is shown. */
  url: string | undefined;
  show: (made: { id: string; url: string } | undefined) => void;
  change: (work: () => Promise<unknown>) => void;
}

export function NewLink({ url, show, change }: Props): ReactNode {
  const { id } = useProject();
  const [role, setRole] = useState<LinkRole>("editor");
  return (
    <>
      <div className="row">
        <RoleSelect<LinkRole>
          roles={[...ROLES, "tester"]}
          label="Role for a new link"
          role={role}
          onChange={(next) => (setRole(next), show(undefined))}
        />
        <span className="grow muted">Anyone with the link can {ROLE_RIGHTS[role]}.</span>
        <button
          className={url ? "button" : "button primary"}
          onClick={() => change(() => createLink(id, role).then(show))}
        >
          Make a link
        </button>
      </div>
      {url && <LinkBox key={url} label="The new link" url={url} />}
    </>
  );
}
