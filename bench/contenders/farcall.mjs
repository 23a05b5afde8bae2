import { live } from 'farcall';
import { connect, launch, listen } from 'farcall/node';
import { chains } from './chains.mjs';
import { MEBIBYTE, serially, serve } from './worker.mjs';

const [platform, transport] = process.argv.slice(2);
const { one, many, copy, numbers, callEach, list, greatest, live: liveCall } = chains[platform];
const { port, token } = transport === 'tcp' ? await listen(platform) : {};
const connection = await (port ? connect({ port, token }) : launch(platform));

function run(record, a, b) {
  const context = connection.context();
  record(context, a, b);
  return context.execute();
}

const native = live(connection);
let thousandItems;

const workloads = {
  one: serially((i) => run(one, i)),
  live: serially((i) => liveCall(native, i)),
  walk: serially(async () => {
    thousandItems ??= list(native, 1000);
    let last;
    for await (last of thousandItems);
    return last;
  }),
  ...(greatest && { comparator: (count) => greatest(native, count) }),
  ten: serially(() => run(many, 10)),
  thousand: serially(() => run(many, 1000)),
  mebibyte: serially(() => run(copy, MEBIBYTE)),
  async inFlight(count) {
    let [next, last] = [0, undefined];
    const lane = async () => {
      while (next < count) last = await run(one, next++);
    };
    await Promise.all(Array.from({ length: 64 }, lane));
    return last;
  },
  async callback(count) {
    let last;
    await run(callEach, count, (n) => {
      last = n;
    });
    return last;
  },
  async events(count) {
    let last;
    for await (last of connection.stream((context) => numbers(context, count)));
    return last;
  },
};

await serve(transport === 'start' ? { one: workloads.one } : workloads);
