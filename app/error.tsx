"use client";

import type { ReactNode } from "react";
import { MessagePage } from "@/components/ui/message-page";

export default function ErrorPage({ error }: { error: Error }): ReactNode {
  return (
    <MessagePage title="Something went wrong on this page" canRetry>
      All that showed as Saved is safe on the server. The fault was: {error.message}
    </MessagePage>
  );
}
