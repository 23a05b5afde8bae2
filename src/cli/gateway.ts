import { startGateway } from '../node/gateway/gateway.js';
import { listen } from '../node/index.js';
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
  const platform = launchedPlatform(flags);
  const options = { ...hostOptions(platform, flags), policy: policyOf(flags), token: givenToken() };
  await using host = flags.connect ? undefined : await listen(platform, options);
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

function parseOrigin(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.host && !text.includes('*')) return `${url.protocol}//${url.host}`;
  throw new UsageError(
    `--origin takes one exact origin, such as http://localhost:5173, not ${text}.`,
  );
}
