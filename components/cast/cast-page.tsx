export function CastPage(): null {
  return null;
}
