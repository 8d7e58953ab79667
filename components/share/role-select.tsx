import type { ReactNode } from "react";
import { Select } from "../ui/select";
import { ROLE_NAMES, type LinkRole } from "./role-names";

interface Props<Role> {
  label: string;
  roles: readonly Role[];
  role: Role;
  onChange: (role: Role) => void;
}

export function RoleSelect<Role extends LinkRole>({ label, roles, role, onChange }: Props<Role>): ReactNode {
  const options = roles.map((each) => [each, ROLE_NAMES[each]] as const);
  return <Select style={{ width: 130 }} aria-label={label} options={options} value={role} onChange={onChange} />;
}
