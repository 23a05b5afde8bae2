// The numbers of docs/protocol.md.

export const PROTOCOL_VERSION = 1;

/** Before the handshake ends, neither side accepts a larger message. */
export const HANDSHAKE_BYTES = 4096;

export const Tag = {
  list: 0,
  map: 1,
  long: 2,
  bigInteger: 3,
  double: 4,
  utf16: 5,
  date: 6,
  Int32Array: 7,
  BigInt64Array: 8,
  Float32Array: 9,
  Float64Array: 10,
  handle: 11,
  slot: 12,
  class: 13,
  exposed: 14,
  cast: 15,
  function: 16,
  methods: 17,
  emitter: 18,
  shared: 19,
  declared: 20,
} as const;

export const Op = {
  invoke: 0,
  construct: 1,
  instantiate: 1,
  get: 2,
  set: 3,
  fill: 4,
  retain: 5,
  snapshot: 6,
  awaited: 7,
  each: 8,
  collect: 9,
  lookup: 10,
  completion: 11,
  listen: 12,
  reference: 13,
  iterate: 14,
  next: 15,
  lambda: 16,
  parameter: 17,
  notify: 18,
  repeat: 19,
  while: 20,
  subclass: 21,
  super: 22,
  out: 23,
  symbol: 24,
  call: 25,
} as const;

/** Messages from the client. */
export const Outgoing = {
  hello: 0,
  run: 1,
  stream: 2,
  pull: 3,
  cancel: 4,
  release: 5,
  return: 6,
  throw: 7,
  drop: 8,
  expose: 9,
  query: 10,
  write: 11,
} as const;

/** Messages from the executor. */
export const Incoming = {
  welcome: 16,
  result: 17,
  error: 18,
  call: 19,
  forget: 20,
  listening: 21,
  events: 22,
  trace: 23,
  kept: 24,
  type: 25,
  notice: 26,
  written: 27,
} as const;

/** The bits of a request's `flags`. */
export const Flag = { live: 1, thrown: 2, natural: 4 } as const;

export const SubclassOption = { self: 1, lenient: 2 } as const;

export const Lane = { connection: 0, main: 1, background: 2 } as const;

export const OverflowPolicy = { block: 0, dropOldest: 1, dropLatest: 2 } as const;

/** What MessagePack carries for us. */
export type Wire = null | boolean | number | bigint | string | Uint8Array | readonly Wire[];

/** The executor sent something that the protocol does not allow. This ends the connection. */
export class ProtocolError extends Error {}
