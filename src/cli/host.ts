import { FarcallError } from '../graph/error.js';
import type { Platform } from '../graph/graph.js';
import type { Policy } from '../node/host/options.js';
import { listen } from '../node/index.js';
import type { LaunchFlags } from './options.js';
import { givenToken, hostOptions } from './target.js';

export interface ServerFlags {
  port: number;
  bind?: string;
  allow?: string[];
  deny?: string[];
}

export async function host(platform: Platform, flags: LaunchFlags & ServerFlags): Promise<void> {
  const { port, bind } = flags;
  const options = { ...hostOptions(platform, flags), policy: policyOf(flags) };
  await using server = await listen(platform, { ...options, port, bind, token: givenToken() });
  await serve(server);
}

export function policyOf({ allow, deny }: ServerFlags): Policy {
  // `--allow "$UNSET"` must deny everything, not nothing.
  return { allow: allow?.filter(Boolean), deny };
}

/** Announces a server on stdout, then waits for a signal. A token that the user chose is not shown. */
export async function serve(server: {
  port: number;
  token: string;
  closed?: Promise<string> | undefined;
}): Promise<void> {
  const stopped = new Promise<void>((resolve, reject) => {
    process.once('SIGINT', resolve).once('SIGTERM', resolve);
    void server.closed?.then((reason) => reject(new FarcallError('DISCONNECTED', reason)));
  });
  const { port, token } = server;
  console.log(JSON.stringify(givenToken() ? { port } : { port, token }));
  await stopped;
}
