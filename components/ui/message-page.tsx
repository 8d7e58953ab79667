"use client";

import Link from "next/link";
import type { ReactNode } from "react";
import { Logo } from "./logo";

export function MessagePage({
  title,
  canRetry,
  action,
  children,
}: {
  title: string;
  canRetry?: boolean;
  action?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <main className="message-page">
      <Logo size={40} />
      <h1>{title}</h1>
      <p className="muted">{children}</p>
      <div className="row">
        {action}
        {canRetry && (
          <button className="button" onClick={() => location.reload()}>
            Try again
          </button>
        )}
        <Link className="button primary" href="/">
          Go to your projects
        </Link>
      </div>
    </main>
  );
}

export function MissingProject(): ReactNode {
  return (
    <MessagePage title="There is no project at this address">
      The link may be cut short or mistyped. Ask whoever sent it for a new one.
    </MessagePage>
  );
}
