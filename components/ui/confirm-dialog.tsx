import type { ReactNode } from "react";
import { Dialog } from "./dialog";
import { Form } from "./form";

export interface Confirmation {
  title: string;
  message: string;
  action: string;
  run(): Promise<unknown>;
}

/** For the few things that cannot be undone. */
export function ConfirmDialog({ request, onClose }: { request: Confirmation; onClose: () => void }): ReactNode {
  return (
    <Dialog title={request.title} onClose={onClose}>
      <Form action={request.action} submit={() => request.run().then(onClose)} onCancel={onClose}>
        <p>{request.message}</p>
      </Form>
    </Dialog>
  );
}
