import { startAgent } from '../node/attach/agent.js';
import { startGateway } from '../node/gateway/gateway.js';
import { connect, type ListeningHost, listen } from '../node/index.js';
import { policyOf, type ServerFlags, serve } from './host.js';
import type { TargetFlags } from './options.js';
import { UsageError } from './output.js';
import { givenToken, hostOptions, launchedPlatform, requiredToken } from './target.js';

export async function gateway(
  flags: TargetFlags & ServerFlags & { origin?: string[] },
): Promise<void> {
  const origins = (flags.origin ?? []).map(parseOrigin);
  if (flags.connect && (flags.allow || flags.deny)) {
    throw new UsageError('With --connect, the policy belongs to the app that listens.');
  }
  await using host = flags.connect ? undefined : await startExecutor(flags);
  const executor = flags.connect ?? { host: '127.0.0.1', port: host?.port ?? 0 };
  const token = host?.token ?? requiredToken();

  await using relay = await startGateway({
    executor,
    token,
    origins,
    port: flags.port,
    bind: flags.bind,
  });
  await serve({ port: relay.port, token, closed: host?.closed });
}

async function startExecutor(
  flags: TargetFlags & ServerFlags,
): Promise<Pick<ListeningHost, 'port' | 'token' | 'closed'> & AsyncDisposable> {
  const { pid, private: privateAccess } = flags;
  const options = { policy: policyOf(flags), token: givenToken() };
  const platform = launchedPlatform(flags);
  if (!pid) return listen(platform, { ...hostOptions(platform, flags), ...options });
  const address = await startAgent({ pid, privateAccess, ...options });
  // An attached JVM listens for as long as it has a client, so the gateway is one.
  const stay = await connect(address);
  const closed = stay.closed.then(() => `The JVM ${pid} has gone.`);
  return { ...address, closed, [Symbol.asyncDispose]: () => stay.close() };
}

function parseOrigin(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.host && !text.includes('*')) return `${url.protocol}//${url.host}`;
  throw new UsageError(
    `--origin takes one exact origin, such as http://localhost:5173, not ${text}.`,
  );
}
