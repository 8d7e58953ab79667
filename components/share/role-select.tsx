import type { ReactNode } from "react";
import { ROLE_NAMES, type LinkRole } from "./role-names";

interface Props<Role> {
  label: string;
  roles: readonly Role[];
  role: Role;
  onChange: (role: Role) => void;
}

export function RoleSelect<Role extends LinkRole>({ label, roles, role, onChange }: Props<Role>): ReactNode {
  return (
    <select
      className="input"
      style={{ width: 130 }}
      aria-label={label}
      value={role}
      onChange={({ target }) => onChange(target.value as Role)}
    >
      {roles.map((each) => (
        <option key={each} value={each}>
          {ROLE_NAMES[each]}
        </option>
      ))}
    </select>
  );
}
