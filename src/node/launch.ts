import type { Socket } from 'node:net';
import type { Readable, Writable } from 'node:stream';
import type { Connection } from '../connection/connection.js';
import { type ConnectionOptions, connectionFields } from '../connection/options.js';
import type { Platform } from '../graph/graph.js';
import type { HeaderOptions, HostOptions } from './host/options.js';
import { openOver } from './open.js';
import { checkHostOptions, startHost } from './start-host.js';

/** The options of a platform's host, and of the connection to it. `limits` holds for both. */
export type LaunchOptions<P extends Platform> = HostOptions<P> & Omit<ConnectionOptions, 'limits'>;

/**
 * Starts an executor in a child process and connects to it. The process ends with the connection,
 * or with this process. The Objective-C host is compiled the first time.
 */
export async function launch<P extends Platform>(
  platform: P,
  options: LaunchOptions<P> = {},
): Promise<Connection<P>> {
  checkHostOptions('launch', platform, options, connectionFields);
  // The protocol has pipes of its own, so that nothing native code does with 0, 1 or 2 can reach
  // it. A JVM on Windows cannot open those, and guards its standard streams instead.
  const hasOwnPipes = process.platform !== 'win32';
  const host = await startHost(
    platform,
    options,
    hasOwnPipes
      ? { args: ['--pipes', '3,4'], stdio: ['ignore', 'pipe', 'pipe', 'pipe', 'pipe'] }
      : { args: [], stdio: ['pipe', 'pipe', 'pipe'] },
  );
  const { stdio } = host.child;
  const output = stdio[hasOwnPipes ? 3 : 0] as Writable;
  const input = stdio[hasOwnPipes ? 4 : 1] as Socket;
  if (hasOwnPipes) host.forward(stdio[1] as Readable);

  const stop = (): Promise<string> => {
    output.end();
    return host.stop();
  };
  const close = async (): Promise<void> => {
    // A host that has never answered, such as one that waits for a debugger, is not reading.
    if (input.bytesRead === 0) host.child.kill('SIGKILL');
    await stop();
  };
  const shared = Object.entries(options).filter(([name]) => name in connectionFields);
  const { handles: _hostOnly, ...limits } = options.limits ?? {};
  return openOver(
    { input, output, close, explain: stop },
    { ...Object.fromEntries(shared), limits },
    platform === 'objc' ? (options as HeaderOptions) : undefined,
  );
}
