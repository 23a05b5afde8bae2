// Tells web pages, which need to be listed, from apps.
import type { IncomingHttpHeaders } from 'node:http';
import { isIP } from 'node:net';

/** Why a request may not become a WebSocket, in one line of ASCII, or undefined if it may. */
export function refusalOf(
  { origin, host }: IncomingHttpHeaders,
  allowed: readonly string[],
): string | undefined {
  // A browser always sends an Origin.
  if (origin === undefined || allowed.includes(origin) || isOwnAddress(origin, host)) return;
  const shown = origin.slice(0, 200).replace(/[^!-~]/g, '?');
  return `refused a page from ${shown}; --origin allows one`;
}

/**
 * React Native sends the address that it dialled as its Origin. No page comes from there, since
 * the gateway serves none. That holds only for an address that cannot move: the owner of a DNS name
 * can serve a page, and then point the name at this machine.
 */
function isOwnAddress(origin: string, host: string | undefined): boolean {
  if (!host || origin !== `http://${host}` || !URL.canParse(origin)) return false;
  const { hostname } = new URL(origin);
  return hostname === 'localhost' || isIP(hostname.replace(/^\[|\]$/g, '')) !== 0;
}
