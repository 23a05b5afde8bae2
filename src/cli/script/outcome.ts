import type { Connection } from '../../connection/connection.js';
import { JavaContext, NativeContext, ObjCContext } from '../../graph/context.js';
import { NativeObject } from '../../graph/node.js';
import { isChain } from '../../graph/value.js';
import { termOf } from '../../natural/chains/term.js';
import { findAll, replaceAll } from '../../natural/deep.js';
import { Recorder } from '../../natural/recorder.js';

/** Calls a script's function, and runs whatever it has recorded and left unsent or returned. */
export async function outcomeOf(main: () => unknown, connection: Connection): Promise<unknown> {
  const returned = main();
  const result = await withoutChains(isChain(returned) ? returned : await returned);
  await Recorder.of(connection).settled();
  if (result instanceof NativeContext) return connection.execute(result);
  const [node] = findAll<NativeObject>(result, (value) => value instanceof NativeObject);
  if (!node) return result;
  const { graph } = node;
  const context = graph.platform === 'java' ? new JavaContext() : new ObjCContext();
  for (const step of graph.steps) context.graph.steps.push(step);
  context.graph.returned = graph.capture().value(result);
  return connection.execute(context);
}

/** Data, with the result of each chain in its place and handles for live objects. */
async function withoutChains(value: unknown): Promise<unknown> {
  const chains = findAll(value, isChain);
  const copies = chains
    .map(termOf)
    .map((term) => term.live ?? term.recorder.copy(term.reference()));
  return replaceAll(value, chains, await Promise.all(copies));
}
