import type { ReactNode } from "react";
import { ROLES, type Role } from "@/lib/model/roles";
import { ROLE_NAMES } from "./role-names";

interface Props {
  label: string;
  role: Role;
  onChange: (role: Role) => void;
}

export function RoleSelect({ label, role, onChange }: Props): ReactNode {
  return (
    <select
      className="input"
      style={{ width: 130 }}
      aria-label={label}
      value={role}
      onChange={({ target }) => onChange(target.value as Role)}
    >
      {ROLES.map((each) => (
        <option key={each} value={each}>
          {ROLE_NAMES[each]}
        </option>
      ))}
    </select>
  );
}
