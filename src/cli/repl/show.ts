import type { Connection } from '../../connection/connection.js';
import { NativeContext } from '../../graph/context.js';
import { NativeObject } from '../../graph/node.js';
import { isChain } from '../../graph/value.js';
import { resultOf } from '../../natural/chains/chain.js';
import { type Term, termOf } from '../../natural/chains/term.js';
import { findAll, replaceAll } from '../../natural/deep.js';
import type { Recorder } from '../../natural/recorder.js';
import { wantsColors } from '../output.js';
import { render } from '../values/render.js';
import { showFrom } from './contexts.js';
import { Shapes } from './shapes.js';
import { declarationText } from './signatures.js';

/** What an input came to. It is boxed, since a promise would await a live object in turn. */
export interface Shown {
  readonly value: unknown;
  /** What to print, if not the value. */
  readonly text?: string;
}

/** Runs what `value` has recorded, wherever in it that is, and puts the results in its place. */
export async function show(value: unknown, recorder: Recorder): Promise<Shown> {
  if (value instanceof Promise) return show((await value.then((it) => [it]))[0], recorder);
  const { connection } = recorder;
  if (value instanceof NativeContext && value.graph.steps.length === 0) {
    return { value, text: `[${value.constructor.name}, with nothing recorded]` };
  }
  if (isChain(value) && !termOf(value).handle && isDescribable(termOf(value))) {
    const text = await declarationText(await new Shapes(connection).ofValue(value), connection);
    if (text) return { value, text };
  }
  const isPending = (it: unknown): boolean =>
    isChain(it) || it instanceof NativeObject || it instanceof NativeContext;
  const pending = findAll(value, isPending);
  const results = pending.map(async (it): Promise<Shown> => {
    if (isChain(it)) return resultOf(termOf(it));
    const { graph } = it as NativeObject | NativeContext;
    // The connection words the error for a context of the other platform.
    if (it instanceof NativeContext && it.platform !== connection.platform)
      await connection.execute(it);
    const wanted = it instanceof NativeObject ? it.referenceIn(graph) : graph.result;
    return { value: await showFrom(recorder, graph, wanted) };
  });
  const values = (await Promise.all(results)).map((result) => result.value);
  return { value: replaceAll(value, pending, values) };
}

export async function format({ value, text }: Shown, connection: Connection): Promise<string> {
  const { stdout } = process;
  const layout = { depth: 6, maxArrayLength: 100, breakLength: stdout.columns || 80 };
  return text ?? render(value, connection, { ...layout, colors: wantsColors(stdout) });
}

/** Whether the term's class can be told without running a call first. */
function isDescribable({ handle, path, member }: Term): boolean {
  return Boolean(handle ?? path ?? (member && isDescribable(member.owner)));
}
