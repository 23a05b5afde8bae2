// Plays one side of a recording against today's other side, and fails at the first difference.
import { expect } from 'vitest';
import { dial } from './peer.mjs';
import { isFromClient, isLatePull, isReplyTo, meaningOf, Type } from './recording.mjs';

/** Messages on one subject keep their order. Those on different subjects may overtake each other. */
const subjectOf = ([type, id]) => (type === Type.call ? 'calls' : id);

/** A class's description may list methods that the release could not call. It may lose none. */
function withoutNewMethods(answer, recorded) {
  const areMaps = [answer, recorded].every((it) => it[0] === Type.result && Array.isArray(it[2]));
  const at = areMaps ? recorded[2].indexOf('methods') + 1 : 0;
  if (at === 0) return answer;
  const known = recorded[2][at].map((method) => JSON.stringify(method));
  const methods = answer[2][at].filter((method) => known.includes(JSON.stringify(method)));
  return answer.with(2, answer[2].with(at, methods));
}

/** Sends what the released client sent to the executor on `port`. */
export async function playClient(messages, port: number) {
  const executor = dial(port);
  const unread = [];
  const forgotten = [];
  let asked;

  async function take(isWanted) {
    while (!unread.some(isWanted)) {
      const { done, value } = await executor.messages.next();
      if (done) expect.fail(`The executor closed the connection after ${JSON.stringify(unread)}`);
      (value[0] === Type.forget ? forgotten : unread).push(value);
      // An error where a CALL was due would otherwise show as a timeout.
      if (isReplyTo(asked?.[1])(value) && !unread.some(isWanted)) {
        expect(messages.map(meaningOf)).toContainEqual(meaningOf(value));
      }
    }
    return unread.splice(unread.findIndex(isWanted), 1)[0];
  }

  try {
    for (const message of messages.filter(([type]) => type !== Type.forget)) {
      if (isFromClient(message)) {
        asked = message;
        executor.send(message);
      } else {
        const answer = await take((received) => subjectOf(received) === subjectOf(message));
        expect(
          meaningOf(withoutNewMethods(answer, message)),
          `after ${JSON.stringify(asked)}`,
        ).toEqual(meaningOf(message));
      }
    }
    // When a FORGET comes is up to the garbage collector, so ask for collections until all have.
    asked = undefined;
    let request = messages.length;
    const collected = async () => {
      executor.send([Type.query, ++request, 'stats', true]);
      await take(isReplyTo(request));
      return forgotten;
    };
    const recorded = messages.filter(([type]) => type === Type.forget);
    await expect.poll(collected).toEqual(expect.arrayContaining(recorded));
    expect(unread, 'messages that the released executor did not send').toEqual([]);
  } finally {
    executor.close();
  }
}

/** Answers a client as the released executor did. The client must ask what the released one asked. */
export async function playExecutor(messages, client) {
  let next = 0;
  try {
    for await (const message of client.messages) {
      if (isLatePull(message, messages.slice(0, next))) continue;
      // The garbage collector may free what the last scenario kept.
      if (next === messages.length && message[0] === Type.release) continue;
      expect(meaningOf(message), `line ${next + 1} of the recording`).toEqual(messages[next++]);
      while (next < messages.length && !isFromClient(messages[next])) client.send(messages[next++]);
    }
    return messages.slice(next);
  } finally {
    client.close();
  }
}
