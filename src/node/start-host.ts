import * as s from 'superstruct';
import { checkOptions } from '../connection/options.js';
import { FarcallError } from '../graph/error.js';
import type { Platform } from '../graph/graph.js';
import { printable } from '../graph/printable.js';
import { found } from '../graph/shape.js';
import { withUnicodeLocale } from './host/locale.js';
import { commonArguments, type HostOptions, hostFields } from './host/options.js';
import { HostProcess, type Reports } from './host/process.js';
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
  const reports: Reports = {
    onOutput: options.onOutput ?? ((text) => process.stderr.write(text)),
    onWarning: options.onWarning ?? ((message) => console.warn(`farcall: ${printable(message)}`)),
  };
  const command = await (platform === 'java'
    ? javaCommand(options, reports)
    : objcCommand(options));
  const { args, stdio, env = process.env } = mode;
  return new HostProcess(
    { ...command, args: [...command.args, ...commonArguments(options), ...args] },
    { stdio, env: withUnicodeLocale(env) },
    reports,
  );
}
