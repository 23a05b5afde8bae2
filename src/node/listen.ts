/// <reference lib="esnext.disposable" preserve="true" />
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import * as s from 'superstruct';
import { token as tokenShape, wholeNumber } from '../connection/options.js';
import { FarcallError } from '../graph/error.js';
import type { Platform } from '../graph/graph.js';
import { argument, type HostOptions } from './host/options.js';
import { checkHostOptions, startHost } from './start-host.js';

/** The options of a platform's host, and where it listens. */
export type ListenOptions<P extends Platform> = HostOptions<P> & {
  /** Default: any free port. */
  readonly port?: number | undefined;
  /** Default: a random one. */
  readonly token?: string | undefined;
  /** An address other than loopback. The stream is not encrypted. */
  readonly bind?: string | undefined;
};

/** A host process that listens on TCP. */
export interface ListeningHost extends AsyncDisposable {
  readonly port: number;
  readonly token: string;
  readonly pid: number;
  /** Resolves, once the process has ended, with how it did. */
  readonly closed: Promise<string>;
  close(): Promise<void>;
}

const listenFields = {
  port: s.optional(wholeNumber(0, 65535)),
  token: s.optional(tokenShape),
  bind: s.optional(argument),
};

/** Starts an executor in a child process for clients to `connect` to, as `farcall host` does. */
export async function listen<P extends Platform>(
  platform: P,
  options: ListenOptions<P> = {},
): Promise<ListeningHost> {
  checkHostOptions('listen', platform, options, listenFields);
  // Imported here, so that `launch` does not wait for node:crypto.
  const { token = (await import('nanoid')).nanoid(32), bind } = options;
  const host = await startHost(platform, options, {
    args: ['--listen', String(options.port ?? 0), ...(bind ? ['--bind', bind] : [])],
    stdio: ['pipe', 'pipe', 'pipe'],
    // Other users can read a process's arguments, but not its environment.
    env: { ...process.env, FARCALL_TOKEN: token },
  });
  const port = await new Promise<number>((resolve, reject) => {
    let isListening = false;
    createInterface(host.child.stdout as Readable).on('line', (line) => {
      const announced = isListening ? undefined : /^\{"port":(\d+)\}$/.exec(line)?.[1];
      isListening ||= announced !== undefined;
      if (announced) resolve(Number(announced));
      else host.print(`${line}\n`);
    });
    void host.ended.then((reason) => reject(new FarcallError('HOST_UNAVAILABLE', reason)));
  });
  const close = async (): Promise<void> => {
    host.child.stdin?.destroy();
    await host.stop();
  };
  const pid = host.child.pid as number;
  return { port, token, pid, closed: host.ended, close, [Symbol.asyncDispose]: close };
}
