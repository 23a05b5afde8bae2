import { Operation } from '../batches/operation.js';
import { resultOf } from './result.js';
import type { Term } from './term.js';

/**
 * What ends an `await using` block: Java's try-with-resources. It is asked for at the declaration,
 * which is therefore where a name or a field is read.
 */
export function disposerOf(declared: Term): () => Promise<void> {
  const term = declared.path ? declared.next((target) => ({ op: 'retain', target })) : declared;
  const made = term.reference();
  const { recorder } = term;
  return async () => {
    const failures: unknown[] = [];
    const note = (error: unknown): void => void failures.push(error);
    // The block's calls go first and by themselves, so that their failure cannot skip `close`.
    await recorder.sequence.settled().catch(note);
    if (made instanceof Operation) await made.batch?.done;
    await close(term, made instanceof Operation).catch(note);
    term.release();
    // As in Java, the block's failure is the one that is thrown.
    for (const suppressed of failures.slice(1)) recorder.connection.internals.report(suppressed);
    if (failures.length > 0) throw failures[0];
  };
}

/** @param hasRun Whether having no handle means that it is null, or that it failed. */
async function close(term: Term, hasRun: boolean): Promise<void> {
  // An exposed object has no handle until one is asked for, and the caller's own has no type.
  const borrowed = term.handle || hasRun ? undefined : await term.newHandle();
  const handle = term.handle ?? borrowed;
  const isCloseable = handle?.owner && handle.typeNames?.has('java.lang.AutoCloseable');
  borrowed?.release();
  if (!isCloseable) return;
  const closed = term.invoke('close', []);
  await resultOf(closed);
}
