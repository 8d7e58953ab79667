/**
 * Whether a request may act on its cookie. Browsers send `Origin` with every websocket and every
 * request that changes something; other programs send none, and have no cookie to be tricked out of.
 */
export function isSameOrigin(headers: Headers): boolean {
  const origin = headers.get("origin");
  return origin === null || (URL.canParse(origin) && new URL(origin).host === headers.get("host"));
}
