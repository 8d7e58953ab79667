import type { ReactNode } from "react";

/** Says what went wrong, if anything did. */
export function Fault({ message }: { message: string | undefined }): ReactNode {
  return (
    message && (
      <p className="error-text" role="alert">
        {message}
      </p>
    )
  );
}
