import type { ReactNode } from "react";
import { changePassword, signIn, signUp } from "@/lib/api/account";
import { Form, TextField } from "../ui/form";

interface Props {
  onDone: () => void;
  onCancel?: () => void;
}

const EMAIL = { name: "email", label: "E-mail", type: "email", autoComplete: "username", required: true };
const PASSWORD = { name: "password", type: "password", autoComplete: "current-password", required: true };
/** The lengths are better-auth's. */
const NEW_PASSWORD = {
  ...PASSWORD,
  name: "new",
  autoComplete: "new-password",
  hint: "At least 8 characters.",
  minLength: 8,
  maxLength: 128,
};

export function SignInForm({ onDone, onCancel }: Props): ReactNode {
  return (
    <Form
      action="Sign in"
      submit={(field) => signIn(field("email"), field("password")).then(onDone)}
      onCancel={onCancel}
    >
      <TextField {...EMAIL} />
      <TextField {...PASSWORD} label="Password" hint="Forgotten it? Whoever runs this server can give you a new one." />
    </Form>
  );
}

export function SignUpForm({ onDone, onCancel }: Props): ReactNode {
  return (
    <Form
      action="Sign up"
      submit={(field) => signUp(field("name").trim(), field("email"), field("new")).then(onDone)}
      onCancel={onCancel}
    >
      <p className="muted">Your projects come with you, and you can then open them in any browser.</p>
      <TextField name="name" label="Name" hint="Other writers see it." autoComplete="name" maxLength={60} required />
      <TextField {...EMAIL} />
      <TextField {...NEW_PASSWORD} label="Password" />
    </Form>
  );
}

export function PasswordForm({ onDone, onCancel }: Props): ReactNode {
  return (
    <Form
      action="Change password"
      submit={(field) => changePassword(field("password"), field("new")).then(onDone)}
      onCancel={onCancel}
    >
      <p className="muted">This signs you out in every other browser.</p>
      <TextField {...PASSWORD} label="Current password" />
      <TextField {...NEW_PASSWORD} label="New password" />
    </Form>
  );
}
