import type { Connection } from '../../connection/connection.js';
import { JavaContext, NativeContext, ObjCContext } from '../../graph/context.js';
import { NativeObject } from '../../graph/node.js';
import { isChain } from '../../graph/value.js';
import { termOf } from '../../natural/chains/term.js';
import { findAll, replaceAll } from '../../natural/deep.js';
import { Recorder } from '../../natural/recorder.js';
import type { RunFlags } from '../program.js';

/** Calls a script's function, and runs whatever it has recorded and left unsent or returned. */
export async function outcomeOf(
  main: () => unknown,
  connection: Connection,
  { json = false }: RunFlags,
): Promise<unknown> {
  const returned = main();
  const result = await withoutChains(isChain(returned) ? returned : await returned, json);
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
async function withoutChains(value: unknown, json: boolean): Promise<unknown> {
  const chains = findAll(value, isChain);
  const results = chains.map(termOf).map((term) => {
    // JSON has no form for a live enum or list, so it gets the copy that `natural()` gives.
    if (json && term.isLive) return term.recorder.copy(term.reference());
    return term.live ?? term.recorder.copy(term.reference(), undefined, term.dialect);
  });
  return replaceAll(value, chains, await Promise.all(results));
}
