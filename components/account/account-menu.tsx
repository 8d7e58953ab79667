import { ChevronDown } from "lucide-react";
import { useState, type ReactNode } from "react";
import { signOut, type User } from "@/lib/api/account";
import { forget, keptProjects } from "@/lib/offline/database";
import { ConfirmDialog, type Confirmation } from "../ui/confirm-dialog";
import { Dialog } from "../ui/dialog";
import { Menu } from "../ui/menu";
import { PasswordForm, SignInForm, SignUpForm } from "./account-forms";

const FORMS = { "Sign in": SignInForm, "Sign up": SignUpForm, "Change password": PasswordForm };

async function leave(): Promise<void> {
  await signOut();
  await forget();
  location.replace("/");
}

export function AccountMenu({ user, onChange }: { user: User; onChange: () => void }): ReactNode {
  const [form, setForm] = useState<keyof typeof FORMS>();
  const [warning, setWarning] = useState<Confirmation>();
  const Shown = form && FORMS[form];
  const close = (): void => setForm(undefined);
  const askToLeave = async (): Promise<void> => {
    const unsent = (await keptProjects()).flatMap(({ name, hasUnsentEdits }) => (hasUnsentEdits ? name : []));
    if (unsent.length === 0) return leave();
    setWarning({
      title: "Some edits are only in this browser",
      message: `Signing out would lose your last edits to ${unsent.join(", ")}. Open the project first, to save or export them.`,
      action: "Sign out and lose them",
      run: leave,
    });
  };
  return (
    <>
      {user.isAnonymous ? (
        (["Sign in", "Sign up"] as const).map((name) => (
          <button key={name} className="button" onClick={() => setForm(name)}>
            {name}
          </button>
        ))
      ) : (
        <Menu
          entries={[
            { label: "Change password", detail: user.email, run: () => setForm("Change password") },
            { label: "Sign out", detail: "Also removes this browser's copies", run: askToLeave },
          ]}
        >
          <button className="button" aria-label={`Account of ${user.name}`}>
            <span className="clip" translate="no" style={{ maxWidth: 160 }}>
              {user.name}
            </span>
            <ChevronDown />
          </button>
        </Menu>
      )}
      {form && Shown && (
        <Dialog title={form} onClose={close}>
          <Shown onDone={() => (close(), onChange())} onCancel={close} />
        </Dialog>
      )}
      {warning && <ConfirmDialog request={warning} onClose={() => setWarning(undefined)} />}
    </>
  );
}
