// What runs in Hermes. It connects as docs/react-native.md does.
import { JavaContext, ObjCContext } from 'farcall';
import { native } from 'manual/native.ts';
import { Capture } from '../../../src/graph/capture.js';
import { writeValue } from '../../../src/graph/json/write-value.js';
import { defaultLimits } from '../../../src/graph/limits.js';
import { play } from '../scenarios.js';

export { systemVersion } from 'manual/system.ts';

export const engine = () => globalThis.HermesInternal.getRuntimeProperties()['OSS Release Version'];
export const scenario = async (name) => play(await native(), name);

export async function disconnect() {
  const connection = await native();
  await connection.close();
  await connection.closed;
}

function notData(): never {
  throw new Error('the result is not data');
}

/** The graph comes as text, so that Hermes itself parses it. */
export async function vector(graph: string) {
  const connection = await native();
  const contextType = connection.platform === 'java' ? JavaContext : ObjCContext;
  return connection.execute(contextType.fromJSON(JSON.parse(graph))).then(
    (result) => ({ value: writeValue(new Capture(defaultLimits).value(result), notData) }),
    (error) => ({ code: error.code ?? error.stack, thrown: error.native?.className }),
  );
}
