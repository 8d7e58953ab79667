import { CircleAlert, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { counted } from "./counted";

/** The errors; or, if there are none, the warnings. */
export function ProblemCount({ errors, warnings }: { errors: number; warnings: number }): ReactNode {
  if (errors + warnings === 0) return null;
  const Icon = errors > 0 ? CircleAlert : TriangleAlert;
  const label = errors > 0 ? counted(errors, "error") : counted(warnings, "warning");
  return (
    <span
      className={`count row ${errors > 0 ? "error-text" : "warning-text"}`}
      style={{ gap: 2 }}
      role="img"
      aria-label={label}
      title={label}
    >
      <Icon style={{ width: 12, height: 12 }} />
      {errors || warnings}
    </span>
  );
}
