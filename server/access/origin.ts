/**
 * Whether a request may act on its cookie. Browsers send `Origin` with every websocket and every
 * request that changes something; other programs send none, and have no cookie to be tricked out of.
 */
export function isSameOrigin(headers: Headers, publicUrl: string | undefined): boolean {
  const origin = headers.get("origin");
  if (origin === null) return true;
  return publicUrl ? origin === publicUrl : URL.canParse(origin) && new URL(origin).host === headers.get("host");
}
