import * as s from 'superstruct';
import { checkOptions } from '../connection/options.js';
import { FarcallError } from '../graph/error.js';
import type { Platform } from '../graph/graph.js';
import { found } from '../graph/shape.js';
import { commonArguments, type HostOptions, hostFields } from './host/options.js';
import { HostProcess } from './host/process.js';
import { javaCommand } from './java/command.js';
import { objcCommand } from './objc/command.js';

/** Checks the options of a function that starts a host. `own` are the ones that it adds. */
export function checkHostOptions(
  caller: string,
  platform: Platform,
  options: unknown,
  own: Parameters<typeof s.type>[0],
): void {
  if (platform !== 'java' && platform !== 'objc') {
    const message = `${caller}: the platform is 'java' or 'objc', not ${found(platform)}.`;
    throw new FarcallError('UNSUPPORTED_PLATFORM', message);
  }
  checkOptions(options, s.object({ ...own, ...hostFields[platform] }), `${caller}('${platform}')`);
}

/** Starts a platform's host, building it first if need be. */
export async function startHost(
  platform: Platform,
  options: HostOptions<Platform>,
  mode: { args: string[]; stdio: ('ignore' | 'pipe')[]; env?: NodeJS.ProcessEnv },
): Promise<HostProcess> {
  const command = platform === 'java' ? javaCommand(options) : await objcCommand(options);
  const { args, ...spawnOptions } = mode;
  return new HostProcess(
    { ...command, args: [...command.args, ...commonArguments(options), ...args] },
    spawnOptions,
    options.onOutput ?? ((text) => process.stderr.write(text)),
  );
}
