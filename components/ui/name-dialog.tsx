import type { ReactNode } from "react";
import type { NameRequest } from "@/lib/project/view";
import { Dialog } from "./dialog";
import { Form, TextField } from "./form";

export function NameDialog({ request, onClose }: { request: NameRequest; onClose: () => void }): ReactNode {
  const { title, label, hint, initial, action } = request;
  const submit = async (field: (name: string) => string): Promise<void> => {
    await request.submit(field("name").trim());
    onClose();
  };
  return (
    <Dialog title={title} onClose={onClose}>
      <Form action={action} submit={submit} onCancel={onClose}>
        <TextField name="name" label={label} hint={hint} defaultValue={initial} autoComplete="off" />
      </Form>
    </Dialog>
  );
}
