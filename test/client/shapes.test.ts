// A wrong value gets farcall's own error, even one that cannot be turned into a string.
import { Connection, JavaContext, offline } from 'farcall';
import { expect, test } from 'vitest';

test.each([
  ['an object with no prototype', Object.create(null), 'an object'],
  ['an object whose toString is data', { toString: 1 }, 'an object'],
  ['an array that holds a symbol', [Symbol('s')], 'an array'],
  ['a very deep array', Array.from({ length: 1e5 }).reduce((inner) => [inner], []), 'an array'],
])('%s is refused in options and in JSON', async (_, value, words) => {
  await expect(Connection.open(offline('java'), { onError: value })).rejects.toMatchObject({
    code: 'BAD_ARGUMENT',
    message: `Connection.open: the option onError must be a function, not ${words}.`,
  });
  const node = { object: { _objectId: 'a', clsName: 'A' }, method: value, returnVar: {} };
  expect(() => JavaContext.fromJSON({ _invocationNodes: [node] })).toThrow(
    `$._invocationNodes[0].method: expected a non-empty string, but found ${words}`,
  );
});
