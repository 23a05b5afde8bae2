// Turns what a callback returns or throws into the answer that native code gets.
import { isChain } from '../graph/value.js';
import { termOf } from './chains/term.js';
import { findAll, replaceAll } from './deep.js';
import type { Recorder } from './recorder.js';

/** Runs a callback, and the calls that it makes. Chains in its outcome become handles. */
export async function runCallback(recorder: Recorder, callback: () => unknown): Promise<unknown> {
  let outcome: unknown;
  let hasThrown = false;
  try {
    outcome = callback();
    // Awaiting a chain could copy it. As a handle it keeps its identity and its native type.
    if (!isChain(outcome)) outcome = await outcome;
  } catch (error) {
    outcome = error;
    hasThrown = true;
  }
  const isAwaited = recorder.connection.internals.currentCall !== undefined;
  const chains = hasThrown ? [outcome].filter(isChain) : findAll(outcome, isChain);
  // A call that was written before a `throw` runs first, so its failure is the one that counts.
  const [handles] = await Promise.all([
    Promise.all(chains.map((chain) => termOf(chain).kept())),
    isAwaited && recorder.sequence.settled(),
  ]);
  if (isAwaited && typeof outcome === 'boolean') recorder.questions.warnOfUnused(recorder.sequence);
  const answer = replaceAll(outcome, chains, handles);
  if (hasThrown) throw answer;
  return answer;
}
