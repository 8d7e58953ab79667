import { messageOf } from "@skein/engine/runtime";
import Link from "next/link";
import { useEffect, useState, type ReactNode } from "react";
import { currentUser, listProjects } from "@/lib/api";
import type { ProjectSummary } from "@/lib/model/protocol";

const DATE = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

export function ProjectList(): ReactNode {
  const [projects, setProjects] = useState<ProjectSummary[]>();
  const [fault, setFault] = useState<string>();
  useEffect(() => {
    currentUser()
      .then(listProjects)
      .then(setProjects, (error: unknown) => setFault(messageOf(error)));
  }, []);
  if (fault)
    return (
      <p className="error-text" role="alert">
        {fault}
      </p>
    );
  if (!projects) return <p className="muted">Loading…</p>;
  if (projects.length === 0)
    return <p className="muted">None yet. Start one above, or open a link that another writer has sent you.</p>;
  return (
    <ul className="plain-list projects" aria-label="Your projects">
      {projects.map(({ id, name, role, updatedAt }) => (
        <li key={id}>
          {/* Prefetching a project would load the editor here. */}
          <Link className="row" href={`/p/${id}`} prefetch={false}>
            <strong className="grow clip">{name}</strong>
            {role !== "owner" && <span className="muted">Shared with you</span>}
            <span className="muted">{DATE.format(updatedAt)}</span>
          </Link>
        </li>
      ))}
    </ul>
  );
}
