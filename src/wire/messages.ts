import { Unpackr } from 'msgpackr/unpack';
import * as s from 'superstruct';
import { type ErrorCode, errorCodes, FarcallError, messageOf } from '../graph/error.js';
import type { Platform } from '../graph/graph.js';
import type { Limits } from '../graph/limits.js';
import { Fields } from './fields.js';
import { Incoming, PROTOCOL_VERSION, ProtocolError, type Wire } from './protocol.js';

// msgpackr allocates no more than the bytes that follow a count could fill.
const unpackr = new Unpackr({ useRecords: false, mapsAsObjects: false });

export type Welcome = {
  type: 'welcome';
  platform: Platform;
  runtime: string;
  limits: Limits;
  features: string[];
};
export type Result = { type: 'result'; request: number; value: Wire };
export type Failure = {
  type: 'error';
  request: number;
  code: ErrorCode;
  slot: number | null;
  message: string;
  native: NativeFailure | null;
};
export type NativeFailure = {
  className: string;
  message: string | null;
  stack: string;
  cause: NativeFailure | null;
  details: Wire;
  supertypes: string[] | null;
  thrown: Wire;
};
export type Call = {
  type: 'call';
  call: number;
  callback: number;
  method: string | null;
  ownThread: boolean;
  isVoid: boolean;
  args: Wire[];
};
export type Forget = { type: 'forget'; callback: number; mentions: number };
export type TypeNames = { type: 'type'; id: number; names: string[] };
export type Notice = { type: 'notice'; kind: string; text: string };
/** What native code changed in the shared value of that number, from element `offset` on. */
export type Change = { number: number; offset: number; value: Wire };
export type TraceEntry = {
  slot: number;
  member: string | null;
  type: string | null;
  nanoseconds: number;
  runs: number;
};
/** What may come for a request before its reply. */
export type Progress =
  | { type: 'listening'; request: number }
  | { type: 'events'; request: number; dropped: number; events: Wire[] }
  | { type: 'kept'; request: number; values: Wire[] }
  | { type: 'written'; request: number; changes: Change[] }
  | { type: 'trace'; request: number; entries: TraceEntry[] };

export type Message = Welcome | Result | Failure | Call | Forget | TypeNames | Notice | Progress;

/** Reads a message from the executor. Its values are left for a `Decoder`. */
export function readMessage(bytes: Uint8Array): Message {
  const fields = new Fields(unpack(bytes));
  const type = fields.count();
  switch (type) {
    case Incoming.result:
      return { type: 'result', request: fields.count(), value: fields.any() };
    case Incoming.error:
      return failure(fields);
    case Incoming.call:
      return {
        type: 'call',
        call: fields.count(),
        callback: fields.count(),
        method: fields.nilOr(() => fields.string()),
        ownThread: fields.boolean(),
        isVoid: fields.boolean(),
        args: fields.rest(),
      };
    case Incoming.forget:
      return { type: 'forget', callback: fields.count(), mentions: fields.count() };
    case Incoming.listening:
      return { type: 'listening', request: fields.count() };
    case Incoming.events:
      return {
        type: 'events',
        request: fields.count(),
        dropped: fields.count(),
        events: fields.rest(),
      };
    case Incoming.trace:
      return { type: 'trace', request: fields.count(), entries: fields.rest().map(traceEntry) };
    case Incoming.kept:
      return { type: 'kept', request: fields.count(), values: fields.rest() };
    case Incoming.written:
      return { type: 'written', request: fields.count(), changes: fields.rest().map(change) };
    case Incoming.type:
      return { type: 'type', id: fields.count(), names: fields.strings() };
    case Incoming.notice:
      return { type: 'notice', kind: fields.string(), text: fields.string() };
    case Incoming.welcome:
      return welcome(fields);
    default:
      throw new ProtocolError(`unknown message type ${type}`);
  }
}

export function unpack(bytes: Uint8Array): unknown {
  try {
    return unpackr.unpack(bytes);
  } catch (error) {
    throw new ProtocolError(`not MessagePack (${messageOf(error)})`);
  }
}

const limit = s.min(s.integer(), 1);
const welcomeShape = s.object({
  platform: s.enums(['java', 'objc']),
  runtime: s.string(),
  limits: s.object({ messageBytes: limit, depth: limit, steps: limit }),
});

function welcome(fields: Fields): Welcome {
  const version = fields.count();
  if (version !== PROTOCOL_VERSION) {
    throw new FarcallError(
      'VERSION_MISMATCH',
      `The executor speaks protocol version ${version}, and this client ${PROTOCOL_VERSION}. ` +
        'Use the same release of farcall on both sides.',
    );
  }
  const said = {
    platform: fields.any(),
    runtime: fields.any(),
    limits: { messageBytes: fields.number(), depth: fields.number(), steps: fields.number() },
  };
  const [error, checked] = s.validate(said, welcomeShape);
  if (error) throw new ProtocolError(error.message);
  return { type: 'welcome', ...checked, features: names(fields) ?? [] };
}

function failure(fields: Fields): Failure {
  const request = fields.count();
  const spelling = fields.string();
  const code = errorCodes.find((known) => known === spelling);
  if (!code) throw new ProtocolError(`unknown error code ${JSON.stringify(spelling)}`);
  return {
    type: 'error',
    request,
    code,
    slot: fields.nilOr(() => fields.count()),
    message: fields.string(),
    native: nativeFailure(fields.any()),
  };
}

function nativeFailure(wire: Wire): NativeFailure | null {
  if (wire === null) return null;
  const fields = new Fields(wire);
  return {
    className: fields.string(),
    message: fields.nilOr(() => fields.string()),
    stack: fields.string(),
    cause: nativeFailure(fields.any()),
    details: fields.any(),
    supertypes: names(fields),
    thrown: fields.optional(() => fields.any()),
  };
}

function names(fields: Fields): string[] | null {
  return fields.optional(() => new Fields(fields.any()).strings());
}

function change(wire: Wire): Change {
  const fields = new Fields(wire);
  return { number: fields.count(), offset: fields.count(), value: fields.any() };
}

function traceEntry(wire: Wire): TraceEntry {
  const fields = new Fields(wire);
  return {
    slot: fields.count(),
    member: fields.nilOr(() => fields.string()),
    type: fields.nilOr(() => fields.string()),
    nanoseconds: fields.number(),
    runs: fields.count(),
  };
}

/** The values in a message about a request, which may hold handles. */
export function valuesIn(message: Result | Failure | Progress): readonly Wire[] {
  switch (message.type) {
    case 'result':
      return [message.value];
    case 'error':
      return [message.native?.thrown ?? null];
    case 'kept':
      return message.values;
    case 'events':
      return message.events;
    case 'written':
      return message.changes.map(({ value }) => value);
    default:
      return [];
  }
}
