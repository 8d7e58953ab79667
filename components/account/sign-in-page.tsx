import type { ReactNode } from "react";
import { Logo } from "../ui/logo";
import { SignInForm } from "./account-forms";

/** It stands in for the page that was asked for, so a link's token is still there afterwards. */
export function SignInPage(): ReactNode {
  return (
    <main className="message-page">
      <Logo size={40} />
      <h1>Sign in to Skein</h1>
      <div style={{ width: 320, textAlign: "left" }}>
        <SignInForm onDone={() => location.reload()} />
      </div>
    </main>
  );
}
