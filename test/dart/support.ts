import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { onTestFinished } from 'vitest';
import { dartCommand } from '../../scripts/dart.mjs';
import { start } from '../support/cli.js';
import { projectPath } from '../support/harness.js';

/** Test options: where the VM is emulated, one compilation can take minutes. */
export const compiling = { timeout: 600_000 };

type Options = Parameters<typeof start>[2] & { vmFlags?: string[] };

/** Runs a .dart or .dill file, which may import package:farcall, to its end. */
export function runDart(file: string, args: string[] = [], options: Options = {}) {
  const [program, ...flags] = dartCommand();
  const all = [...flags, ...(options.vmFlags ?? []), file, ...args];
  return start(program, all, { cwd: projectPath(''), input: '', ...options }).ended;
}

/**
 * Serves one socket. A Java call that copies the socket's input to its output cannot be interrupted,
 * and `echoed` proves that it has begun. A call that is cancelled any sooner is only skipped.
 */
export async function awaitingEcho() {
  const server = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  const echoed = new Promise((resolve) => {
    server.once('connection', (socket) => {
      socket.on('error', () => {});
      socket.once('data', resolve).write('.');
    });
  });
  await once(server, 'listening');
  return { port: (server.address() as AddressInfo).port, echoed };
}
