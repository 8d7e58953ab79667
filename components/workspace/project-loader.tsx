"use client";

import { messageOf } from "@skein/engine/runtime";
import { LoaderCircle } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";
import { ApiError } from "@/lib/api";
import { MessagePage, MissingProject } from "../ui/message-page";

function Failure({ error }: { error: unknown }): ReactNode {
  const status = error instanceof ApiError ? error.status : undefined;
  if (status === 404) return <MissingProject />;
  if (status === 403)
    return (
      <MessagePage title="This project is not shared with you">
        Ask one of its writers to press Share, and to send you the whole link.
      </MessagePage>
    );
  return (
    <MessagePage title="The project could not be opened" canRetry>
      {messageOf(error)}
    </MessagePage>
  );
}

/** Loads the project and the editor's code side by side. Neither can be rendered on the server. */
export function ProjectLoader({ id }: { id: string }): ReactNode {
  const [page, setPage] = useState<ReactNode>();
  useEffect(() => {
    const lifetime = new AbortController();
    const { signal } = lifetime;
    Promise.all([
      import("@/lib/session/open-session").then(({ openSession }) => openSession(id, signal)),
      import("./workspace"),
    ]).then(
      ([session, { Workspace }]) => signal.aborted || setPage(<Workspace session={session} />),
      (error: unknown) => signal.aborted || setPage(<Failure error={error} />),
    );
    return () => lifetime.abort();
  }, [id]);
  return (
    page ?? (
      <main className="message-page muted" aria-busy>
        <LoaderCircle className="spin" />
        <p role="status">Opening the project…</p>
      </main>
    )
  );
}
