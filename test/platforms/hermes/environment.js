// Runs in Hermes before the app: doubles of what React Native adds to the bare VM. Hermes has no
// I/O but `print` and the lines that it evaluates, so Node does the real work (see vm.ts).
const toNode = (...message) => print(`\n@${JSON.stringify(message)}`);

const toHex = (bytes) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
const fromHex = (hex) => Uint8Array.from(hex.match(/../g), (pair) => Number.parseInt(pair, 16));

let lastId = 0;
const immediates = new Map();
const timers = new Map();
const sockets = new Map();

function add(table, entry) {
  table.set(++lastId, entry);
  return lastId;
}

function startTimer(action, ms, repeats) {
  const id = add(timers, { action, ms, repeats });
  toNode('timer', id, ms);
  return id;
}

class WebSocket {
  readyState = 0;
  listeners = [];

  constructor(url) {
    this.id = add(sockets, this);
    toNode('connect', this.id, url);
  }

  addEventListener(type, listener) {
    this.listeners.push({ type, listener });
  }

  send(bytes) {
    if (this.readyState === 0) throw new Error('INVALID_STATE_ERR');
    toNode('send', this.id, toHex(bytes));
  }

  close() {
    if (this.readyState >= 2) return;
    this.readyState = 2;
    toNode('close', this.id);
  }

  dispatch(type, readyState, event) {
    this.readyState = readyState;
    for (const entry of this.listeners) if (entry.type === type) entry.listener(event);
  }
}

const handlers = {
  timer(id) {
    const timer = timers.get(id);
    if (timer?.repeats) toNode('timer', id, timer.ms);
    else timers.delete(id);
    timer?.action();
  },
  open: (id) => sockets.get(id).dispatch('open', 1, {}),
  message(id, hex) {
    const socket = sockets.get(id);
    socket.dispatch('message', socket.readyState, { data: fromHex(hex).buffer });
  },
  closed: (id, code, reason) => sockets.get(id).dispatch('close', 3, { code, reason }),
  call(id, name, args) {
    new Promise((resolve) => resolve(globalThis.app[name](...args))).then(
      (value) => toNode('resolve', id, value),
      (error) => toNode('reject', id, String(error?.stack ?? error)),
    );
  },
};

const BASE64 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const bitsOf = (number, width) => number.toString(2).padStart(width, '0');

function btoa(text) {
  const bits = Array.from(text, (character) => bitsOf(character.charCodeAt(0), 8)).join('');
  const digits = bits.replace(/.{1,6}/g, (six) => BASE64[Number.parseInt(six.padEnd(6, '0'), 2)]);
  return digits.padEnd(4 * Math.ceil(digits.length / 4), '=');
}

function atob(text) {
  const bits = Array.from(text.replace(/=/g, ''), (digit) => bitsOf(BASE64.indexOf(digit), 6));
  const bytes = bits.join('').match(/.{8}/g) ?? [];
  return bytes.map((byte) => String.fromCharCode(Number.parseInt(byte, 2))).join('');
}

const setImmediate = (action, ...args) => add(immediates, () => action(...args));
const log = (...parts) => toNode('log', parts.join(' '));

Object.assign(globalThis, {
  global: globalThis,
  console: { log, warn: log, error: log },
  performance: { now: () => Date.now() },
  WebSocket,
  // The Hermes in React Native has had these two since 0.74.
  atob,
  btoa,
  // Hermes's promises use this one.
  setImmediate,
  queueMicrotask: setImmediate,
  clearImmediate: (id) => immediates.delete(id),
  setTimeout: (action, ms) => startTimer(action, ms, false),
  setInterval: (action, ms) => startTimer(action, ms, true),
  clearTimeout: (id) => timers.delete(id),
  clearInterval: (id) => timers.delete(id),

  /** One turn of the event loop. */
  fromNode(type, ...args) {
    handlers[type](...args);
    for (const [id, action] of immediates) {
      immediates.delete(id);
      action();
    }
  },
});
