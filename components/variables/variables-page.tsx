export function VariablesPage(): null {
  return null;
}
