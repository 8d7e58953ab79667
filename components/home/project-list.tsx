import { Ellipsis } from "lucide-react";
import Link from "next/link";
import { useState, type MouseEvent, type ReactNode } from "react";
import type { NameRequest } from "@/lib/project/view";
import { ROLE_NAMES } from "../share/role-names";
import { ConfirmDialog, type Confirmation } from "../ui/confirm-dialog";
import { formatDate } from "../ui/date";
import { Fault } from "../ui/fault";
import { Menu, PointMenu, type PointedMenu } from "../ui/menu";
import { NameDialog } from "../ui/name-dialog";
import { projectActions, type ListContext } from "./project-actions";
import type { ListedProject, Listing } from "./use-listing";

function Row({ project, context }: { project: ListedProject; context: ListContext }): ReactNode {
  const { id, name, role, updatedAt, deletedAt, isOnlyHere, hasUnsentEdits } = project;
  const note = isOnlyHere ? "Copy in this browser" : role === "owner" ? "" : ROLE_NAMES[role];
  const entries = projectActions(project, context);
  const [menu, setMenu] = useState<PointedMenu>();
  const openMenu = (event: MouseEvent): void => {
    event.preventDefault();
    setMenu({ label: name, x: event.clientX, y: event.clientY, entries });
  };
  const text = (
    <>
      <strong className="grow clip">{name}</strong>
      {hasUnsentEdits && <span className="warning-text">Has unsaved edits</span>}
      <span className="muted">{note}</span>
      <span className="muted">{formatDate(deletedAt ?? updatedAt)}</span>
    </>
  );
  return (
    <li className="row">
      {deletedAt === null ? (
        // Prefetching a project would load the editor here.
        <Link className="row grow" href={`/p/${id}`} prefetch={false} onContextMenu={openMenu}>
          {text}
        </Link>
      ) : (
        <span className="row grow binned" onContextMenu={openMenu}>
          {text}
        </span>
      )}
      <Menu entries={entries}>
        <button className="icon-button" aria-label={`Actions for ${name}`}>
          <Ellipsis />
        </button>
      </Menu>
      {menu && <PointMenu menu={menu} onClose={() => setMenu(undefined)} />}
    </li>
  );
}

export function ProjectList({ listing, onChange }: { listing: Listing | undefined; onChange: () => void }): ReactNode {
  const [asked, ask] = useState<NameRequest | Confirmation>();
  if (!listing) return <p className="muted">Loading…</p>;
  const { projects, user, fault } = listing;
  const live = projects.filter(({ deletedAt }) => deletedAt === null);
  const binned = projects.filter(({ deletedAt }) => deletedAt !== null);
  const close = (): void => ask(undefined);
  const list = (label: string, shown: ListedProject[]): ReactNode => (
    <ul className="plain-list projects" aria-label={label}>
      {shown.map((project) => (
        <Row key={project.id} project={project} context={{ userId: user?.id, ask, reload: onChange }} />
      ))}
    </ul>
  );
  return (
    <>
      <Fault message={fault} />
      {live.length > 0 && list("Your projects", live)}
      {live.length === 0 && !fault && (
        <p className="muted">None yet. Start one above, or open a link that another writer has sent you.</p>
      )}
      {live.length > 0 && user?.isAnonymous && (
        <p className="muted">As a guest, you are known by this browser alone. Sign up to keep your projects safe.</p>
      )}
      {binned.length > 0 && (
        <details className="bin">
          <summary className="muted">Bin ({binned.length})</summary>
          {list("Bin", binned)}
        </details>
      )}
      {asked &&
        ("submit" in asked ? (
          <NameDialog request={asked} onClose={close} />
        ) : (
          <ConfirmDialog request={asked} onClose={close} />
        ))}
    </>
  );
}
