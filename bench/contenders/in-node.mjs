// The two peers that load a JVM into Node: npm's `java` and `java-bridge`. Classes are imported once.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { MEBIBYTE, serially, serve, synchronously } from './worker.mjs';

const [folder, name, mode] = process.argv.slice(2);
const peer = createRequire(join(folder, 'package.json'))(name);
const isBridge = name === 'java-bridge';
if (!isBridge)
  peer.asyncOptions = {
    syncSuffix: 'Sync',
    promiseSuffix: '',
    asyncSuffix: 'Async',
    promisify: (await import('node:util')).promisify,
  };

const load = (className) => (isBridge ? peer.importClass(className) : peer.import(className));
const [JMath, Builder, Arrays] = ['lang.Math', 'lang.StringBuilder', 'util.Arrays'].map((it) =>
  load(`java.${it}`),
);
const bytes = () => (isBridge ? MEBIBYTE : peer.newArray('byte', Array.from(MEBIBYTE)));

function buildSync(calls) {
  let builder = new Builder();
  for (let call = 2; call < calls; call++) builder = builder.appendSync('x');
  return builder.toStringSync();
}

async function build(calls) {
  let builder = await (isBridge
    ? Builder.newInstanceAsync()
    : peer.newInstance('java.lang.StringBuilder'));
  for (let call = 2; call < calls; call++) builder = await builder.append('x');
  return isBridge ? builder.toStringAsync() : builder.toString();
}

await serve(
  mode === 'sync'
    ? {
        one: synchronously((i) => JMath.maxSync(i, 7)),
        ten: synchronously(() => buildSync(10)),
        thousand: synchronously(() => buildSync(1000)),
        mebibyte: synchronously(() => Arrays.copyOfSync(bytes(), MEBIBYTE.length)),
      }
    : {
        one: serially((i) => JMath.max(i, 7)),
        ten: serially(() => build(10)),
        thousand: serially(() => build(1000)),
        mebibyte: serially(() => Arrays.copyOf(bytes(), MEBIBYTE.length)),
      },
);
