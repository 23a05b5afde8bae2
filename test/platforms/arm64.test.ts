// Shows that the tests which run beside this one have an arm64 host.
import { expect, test } from 'vitest';
import { send } from '../objc/support.js';
import { useConnection } from '../support/harness.js';

const objc = useConnection('objc');
const EM_AARCH64 = 183;

test("the host's program is for arm64", async () => {
  const elfHeader = await objc.run((c) => {
    const program = send(c, 'NSFileHandle', 'fileHandleForReadingAtPath:', '/proc/self/exe');
    program.invoke('readDataOfLength:', [20]);
  });
  expect(elfHeader[18]).toBe(EM_AARCH64);
});
