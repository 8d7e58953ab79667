import { messageOf } from "@skein/engine/runtime";
import { useEffect, useId, useState, type ReactNode } from "react";
import { useStore } from "zustand";
import {
  copyLink,
  listLinks,
  listMembers,
  listPlayLinks,
  removeMember,
  revokeLink,
  revokePlayLink,
  setRole,
} from "@/lib/api/sharing";
import type { Member, PlayLink, ShareLink } from "@/lib/model/protocol";
import { ROLES } from "@/lib/model/roles";
import { useProject } from "../project/context";
import { counted } from "../ui/counted";
import { formatDate } from "../ui/date";
import { Dialog } from "../ui/dialog";
import { Fault } from "../ui/fault";
import { LinkBox } from "./link-box";
import { NewLink } from "./new-link";
import { ROLE_NAMES } from "./role-names";
import { RoleSelect } from "./role-select";

type Change = (work: () => Promise<unknown>) => void;

function MemberRow({ member, change }: { member: Member; change: Change | undefined }): ReactNode {
  const { id } = useProject();
  const { userId, name, email, role } = member;
  return (
    <li className="row">
      <span className="grow clip" translate="no">
        {name} <span className="muted">{email}</span>
      </span>
      {change ? (
        <>
          <RoleSelect
            roles={ROLES}
            label={`Role of ${name}`}
            role={role}
            onChange={(to) => change(() => setRole(id, userId, to))}
          />
          <button
            className="button"
            aria-label={`Remove ${name}`}
            onClick={() => change(() => removeMember(id, userId))}
          >
            Remove
          </button>
        </>
      ) : (
        <span className="muted">{ROLE_NAMES[role]}</span>
      )}
    </li>
  );
}

interface LinkProps {
  link: ShareLink | PlayLink;
  members: readonly Member[];
  change: Change;
  onCopy: () => void;
  children: ReactNode;
}

function LinkRow({ link, members, change, onCopy, children }: LinkProps): ReactNode {
  const { id } = useProject();
  const name = useId();
  const joined = members.filter(({ linkId, role }) => linkId === link.id && role !== "owner").length;
  return (
    <li className="stack tight">
      <div className="row">
        <span id={name} className="grow clip">
          {"role" in link ? ROLE_NAMES[link.role] : "Play-only"} link{" "}
          <span className="muted">{formatDate(link.createdAt)}</span>
        </span>
        <button className="button" aria-describedby={name} onClick={onCopy}>
          Copy link
        </button>
        <button
          className="button"
          aria-describedby={name}
          onClick={() => change(() => ("role" in link ? revokeLink : revokePlayLink)(id, link.id))}
        >
          {joined > 0 ? `Revoke, and remove ${counted(joined, "member")}` : "Revoke"}
        </button>
      </div>
      {children}
    </li>
  );
}

export function ShareDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { id, access, presence } = useProject();
  const isOwner = useStore(access, ({ role }) => role === "owner");
  const present = useStore(presence.peers, (peers) => peers.map(({ name }) => name).join());
  const [{ members, links }, setLists] = useState({ members: [] as Member[], links: [] as (ShareLink | PlayLink)[] });
  const [changes, setChanges] = useState(0);
  const [fault, setFault] = useState<string>();
  useEffect(() => {
    let isCurrent = true;
    Promise.all([listMembers(id), isOwner ? listLinks(id) : [], isOwner ? listPlayLinks(id) : []]).then(
      ([members, links, plays]) => isCurrent && setLists({ members, links: [...links, ...plays] }),
      (error: unknown) => isCurrent && setFault(messageOf(error)),
    );
    return () => void (isCurrent = false);
  }, [id, isOwner, changes, present]);
  const change: Change = (work) => {
    setFault(undefined);
    work().then(
      () => setChanges((count) => count + 1),
      (error: unknown) => setFault(messageOf(error)),
    );
  };
  // One address is shown at a time: a new link's, or one that has been copied so many times in a row.
  const [shown, setShown] = useState<{ id: string; url: string; copies?: number }>();
  const copy = async (link: ShareLink | PlayLink): Promise<void> => {
    const url = shown?.id === link.id ? shown.url : await copyLink(id, link);
    setShown({ id: link.id, url, copies: (shown?.copies ?? 0) + 1 });
  };
  // A project needs an owner, so its only one can be neither removed nor given another role.
  const owners = members.filter(({ role }) => role === "owner");
  const onlyOwner = owners.length === 1 ? owners[0] : undefined;
  const made = shown?.copies === undefined && links.some((link) => link.id === shown?.id) ? shown : undefined;
  return (
    <Dialog title="Share" isWide onClose={onClose}>
      <div className="stack scroll" style={{ padding: 3, margin: -3 }}>
        {isOwner ? (
          <NewLink url={made?.url} show={setShown} change={change} />
        ) : (
          <p className="muted">Only an owner can invite others.</p>
        )}
        <Fault message={fault} />
        <strong>Members</strong>
        <ul className="plain-list stack" aria-label="Members">
          {members.map((member) => (
            <MemberRow
              key={member.userId}
              member={member}
              change={isOwner && member !== onlyOwner ? change : undefined}
            />
          ))}
        </ul>
        {links.length > 0 && (
          <>
            <strong>Links</strong>
            <ul className="plain-list stack" aria-label="Links">
              {links.map((link) => (
                <LinkRow
                  key={link.id}
                  link={link}
                  members={members}
                  change={change}
                  onCopy={() => change(() => copy(link))}
                >
                  {shown?.id === link.id && shown.copies !== undefined && (
                    <LinkBox key={shown.copies} label="The copied link" url={shown.url} copiesAtOnce />
                  )}
                </LinkRow>
              ))}
            </ul>
            <p className="muted">
              Someone you remove can come back by any link that they have. Revoke it to keep them out.
            </p>
          </>
        )}
      </div>
    </Dialog>
  );
}
