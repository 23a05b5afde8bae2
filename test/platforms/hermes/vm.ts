// Starts Hermes, and does its I/O: the other half of environment.js.
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { WebSocket } from 'ws';
import { projectPath } from '../../support/harness.js';

const folder = process.platform === 'darwin' ? 'osx-bin' : 'linux64-bin';
const program = projectPath(`.cache/engines/node_modules/hermes-engine-cli/${folder}/hermes`);

/** @param gatewayPort Where the manual's port 7301 leads, as after `adb reverse`. */
export function startHermes(bundle: string, gatewayPort: number) {
  // With no file, it evaluates each line of its input.
  const hermes = spawn(program, ['-w'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const sockets = new Map<number, WebSocket>();
  const calls = [];
  let failure: Error;

  function evaluate(source: string) {
    const report = `print('\\n@' + JSON.stringify(['crash', String(error.stack || error)]))`;
    const ascii = source.replace(/[^ -~]/g, (unit) => {
      return `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
    });
    if (hermes.stdin.writable) hermes.stdin.write(`try { ${ascii} } catch (error) { ${report} }\n`);
  }
  const toHermes = (...message) => evaluate(`fromNode.apply(null, ${JSON.stringify(message)})`);

  function crash(reason: string) {
    failure ??= new Error(reason);
    for (const call of calls) call.reject(failure);
  }

  const handlers = {
    crash,
    log: (text) => console.warn(text),
    resolve: (id, value) => calls[id].resolve(value),
    reject: (id, stack) => calls[id].reject(new Error(stack)),
    timer: (id, ms) => setTimeout(() => toHermes('timer', id), ms).unref(),
    connect(id, address) {
      const url = new URL(address.replace(':7301', `:${gatewayPort}`));
      const socket = new WebSocket(url, { origin: `http://${url.host}` });
      sockets.set(id, socket);
      let problem = '';
      socket.on('open', () => toHermes('open', id));
      socket.on('message', (bytes) => toHermes('message', id, bytes.toString('hex')));
      socket.on('error', (error) => {
        problem = error.message;
      });
      socket.on('close', (code, reason) => toHermes('closed', id, code, problem || `${reason}`));
    },
    send: (id, hex) => sockets.get(id).send(Buffer.from(hex, 'hex')),
    close: (id) => sockets.get(id).close(),
  };
  createInterface(hermes.stdout).on('line', (line) => {
    if (!line.startsWith('@')) return;
    const [type, ...args] = JSON.parse(line.slice(1));
    handlers[type](...args);
  });
  hermes.on('error', (error) => crash(error.message));
  hermes.stdin.on('error', (error) => crash(error.message));
  hermes.on('close', (status, signal) => crash(`Hermes ended (${signal ?? status})`));
  evaluate(`void (0, eval)(${JSON.stringify(bundle)})`);

  return {
    /** Calls a function that app.ts exports. Arguments and the result cross as JSON. */
    call: (name: string, ...args: unknown[]) =>
      new Promise((resolve, reject) => {
        if (failure) return reject(failure);
        toHermes('call', calls.push({ resolve, reject }) - 1, name, args);
      }),
    stop() {
      for (const socket of sockets.values()) socket.terminate();
      hermes.kill();
    },
  };
}
