// A recording as text, and what may differ when it is played again. README.md describes both.
import { readFileSync, writeFileSync } from 'node:fs';

export const TOKEN = 'the-token-of-every-recording';

/** The message types that need special care, by their numbers in docs/protocol.md. */
export const Type = {
  pull: 3,
  release: 5,
  throw: 7,
  query: 10,
  welcome: 16,
  result: 17,
  error: 18,
  call: 19,
  forget: 20,
  trace: 23,
};

export const isFromClient = ([type]) => type < Type.welcome;

export const isReplyTo = (request) => (message) =>
  (message[0] === Type.result || message[0] === Type.error) && message[1] === request;

/** Whether a message is a PULL that crossed its stream's reply, which timing alone decides. */
export const isLatePull = ([type, request], earlier) =>
  type === Type.pull && earlier.some(isReplyTo(request));

export function writeRecording(path, { messages, outcomes }) {
  const lines = [
    ...messages.map((message) => `${isFromClient(message) ? '→' : '←'} ${JSON.stringify(message)}`),
    ...Object.entries(outcomes).map((entry) => `= ${JSON.stringify(entry)}`),
  ];
  writeFileSync(path, `${lines.join('\n')}\n`);
}

export function readRecording(path) {
  const lines = readFileSync(path, 'utf8').trimEnd().split('\n');
  const marked = (marks) =>
    lines.filter((line) => marks.includes(line[0])).map((line) => JSON.parse(line.slice(2)));
  return { messages: marked('→←'), outcomes: Object.fromEntries(marked('=')) };
}

const mapNative = (native, change) =>
  native && change(native.with(3, mapNative(native[3], change)));

/** The message with a constant in place of each thing that changes from run to run. */
export function steady(message) {
  switch (message[0]) {
    case Type.welcome:
      return message.with(3, '<runtime>');
    case Type.throw:
      return message.with(4, '<stack>');
    case Type.error:
      return message.with(
        5,
        mapNative(message[5], (native) => native.with(2, '<stack>')),
      );
    case Type.trace:
      return [...message.slice(0, 2), ...message.slice(2).map((entry) => entry.with(3, 0))];
    default:
      return message;
  }
}

const wording = (text) => (typeof text === 'string' ? '<text>' : text);

/** For a very short input, the character that GNUstep's JSON parser quotes differs between builds. */
const steadyDetails = (details) =>
  details?.map((item) => (/^Unexpected character . at/s.test(item) ? '<text>' : item)) ?? null;

/** What a released peer takes from a message: not an error's wording, nor fields that it ignores. */
export function meaningOf(received) {
  const message = steady(received);
  switch (message[0]) {
    case Type.welcome:
      return message.slice(0, 7);
    case Type.error: {
      const known = (native) =>
        native.slice(0, 5).with(1, wording(native[1])).with(4, steadyDetails(native[4]));
      return message.with(4, wording(message[4])).with(5, mapNative(message[5], known));
    }
    case Type.result: {
      // The garbage collector decides how many callbacks the stats count.
      const key = Array.isArray(message[2]) ? message[2].indexOf('callbacks') : -1;
      return key < 0 ? message : message.with(2, message[2].with(key + 1, '<count>'));
    }
    default:
      return message;
  }
}
