// Shows that the tests which run beside this one have the JDK that was chosen for them.
import { realpathSync } from 'node:fs';
import { expect, test } from 'vitest';
import { calls } from '../support/calls.js';
import { useConnection } from '../support/harness.js';

const java = useConnection('java');

test('the host runs on the JDK in JAVA_HOME', async () => {
  const home = await java.run((c) => calls.java.getShared(c, 'java.home'));
  expect(home).toBe(realpathSync(process.env.JAVA_HOME));
});
