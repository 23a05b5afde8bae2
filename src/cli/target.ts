// From the flags that choose an executor to a connection.
import type { Connection } from '../connection/connection.js';
import { FarcallError } from '../graph/error.js';
import type { Platform } from '../graph/graph.js';
import type { HeaderOptions, HostOptions } from '../node/host/options.js';
import { echo } from '../node/host/process.js';
import { attach, connect, launch } from '../node/index.js';
import type { LaunchFlags, TargetFlags } from './options.js';
import { printWarning, UsageError } from './output.js';

export async function openTarget(flags: TargetFlags): Promise<Connection> {
  if (flags.connect) {
    const token = requiredToken();
    return connect({ ...flags.connect, ...headerOptions(flags), token, onWarning: printWarning });
  }
  if (flags.pid) {
    return attach({ pid: flags.pid, privateAccess: flags.private, onWarning: printWarning });
  }
  const platform = launchedPlatform(flags);
  return launch(platform, hostOptions(platform, flags));
}

export function launchedPlatform(flags: TargetFlags): Platform {
  return flags.objc ? 'objc' : 'java';
}

export function hostOptions(platform: Platform, flags: LaunchFlags): HostOptions<Platform> {
  const { classpath, maven, jvmArg: jvmArgs, library: libraries } = flags;
  if (platform === 'java' && libraries) {
    throw new UsageError('--library is for Objective-C. Java takes --classpath.');
  }
  if (platform === 'objc' && (classpath || jvmArgs)) {
    throw new UsageError('--classpath and --jvm-arg are for Java. Objective-C takes --library.');
  }
  if (platform === 'java' && (flags.framework || flags.header)) {
    throw new UsageError('--framework and --header are for Objective-C. Add --objc.');
  }
  if (platform === 'objc' && maven) throw new UsageError('--maven is for Java.');
  const own = platform === 'java' ? { classpath, maven, jvmArgs } : { libraries };
  const common = { privateAccess: flags.private, onOutput: echo, onWarning: printWarning };
  return { ...own, ...headerOptions(flags), ...common };
}

function headerOptions({ framework: frameworks, header: headers }: LaunchFlags): HeaderOptions {
  return { ...(frameworks && { frameworks }), ...(headers && { headers }) };
}

/** The token has no flag, because other users can read a process's arguments. */
export function givenToken(): string | undefined {
  return process.env.FARCALL_TOKEN || undefined;
}

export function requiredToken(): string {
  const token = givenToken();
  if (token) return token;
  throw new FarcallError('UNAUTHORIZED', "--connect needs the executor's token in FARCALL_TOKEN.");
}
