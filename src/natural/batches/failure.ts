// Says of a failure where its call was written, and which later calls it kept from running.
import { FarcallError } from '../../graph/error.js';
import { type CallSite, framesOf } from './call-site.js';
import type { Action, Operation } from './operation.js';
import { sourceOf } from './source.js';

const MOST_NAMED = 5;

/** The steps that a reader would call calls. Skipping a lookup or a read changes nothing. */
const CALLS: readonly Action['op'][] = [
  'invoke',
  'super',
  'call',
  'construct',
  'instantiate',
  'subclass',
  'set',
  'notify',
];

interface Account {
  /** The error as it was first raised. */
  readonly origin: FarcallError;
  readonly site: CallSite | undefined;
  readonly named: readonly string[];
  readonly count: number;
}

const accounts = new WeakMap<object, Account>();

/** A context's operations, where a message gives advice. */
const CONTEXT_TOOL = /(?<![\w$.])(?:context\.)?(retain|awaited|snapshot|each|completion)\(\)/g;

/**
 * The same error, in the syntax of natural calls.
 * @param failed How the message begins, which is with the failed call as a context writes it.
 */
export function respell(error: unknown, failed: string, culprit: Operation | undefined): unknown {
  if (!(error instanceof FarcallError)) return error;
  const head = culprit && failed && error.message.startsWith(failed) ? sourceOf(culprit) : '';
  const rest = error.message.slice(head ? failed.length : 0);
  const givesAdvice = error.code === 'BAD_ARGUMENT' || error.code === 'LIMIT_EXCEEDED';
  const message = head + (givesAdvice ? rest.replace(CONTEXT_TOOL, '$$.$1()') : rest);
  return message === error.message ? error : withMessage(error, message);
}

/**
 * The error for operations that did not run.
 * @param culprit The first of them, if it is the one that failed.
 */
export function explain(error: unknown, unrun: readonly Operation[], culprit?: Operation): unknown {
  if (!(error instanceof FarcallError)) return error;
  const known = accounts.get(error) ?? {
    origin: error,
    site: siteOf(culprit),
    named: [],
    count: 0,
  };
  const skipped = statementsIn(unrun, culprit);
  const named = [
    ...known.named,
    ...skipped.slice(0, MOST_NAMED - known.named.length).map(sourceOf),
  ];
  const account = { ...known, named, count: known.count + skipped.length };
  const explained = skipped.length === 0 ? error : reworded(account);
  accounts.set(explained, account);
  if (account.site) restack(explained, []);
  return explained;
}

/**
 * Throws an error with the stack of the `await` that it goes to, under its call's own frame.
 * V8 finds that `await` only from within an async function that has already waited.
 */
export async function rethrow(error: unknown): Promise<never> {
  await undefined;
  if (error instanceof FarcallError && Error.captureStackTrace) {
    const awaiters = {};
    Error.captureStackTrace(awaiters);
    const isUsers = (frame: string): boolean => !/\brethrow\b|\(node:internal/.test(frame);
    restack(error, framesOf(awaiters).filter(isUsers));
  }
  throw error;
}

/** One error for the failures of several round trips. It has the code of the first. */
export function together(errors: readonly unknown[]): unknown {
  const originOf = (error: unknown): unknown => accounts.get(Object(error))?.origin ?? error;
  const distinct = [...new Map(errors.map((error) => [originOf(error), error])).values()];
  const [first] = distinct;
  if (distinct.length === 1 || !(first instanceof FarcallError)) return first;
  const message = `Several calls that nobody awaited have failed. The first: ${first.message}`;
  return Object.assign(withMessage(first, message), { errors: distinct });
}

function siteOf(operation: Operation | undefined): CallSite | undefined {
  return operation && (operation.site ?? operation.user?.site);
}

/** The last call of each expression, but for those that needed the result of the failed call. */
function statementsIn(unrun: readonly Operation[], culprit: Operation | undefined): Operation[] {
  const doomed = new Set([culprit]);
  const calls = new Set<Operation>();
  for (const operation of unrun) {
    if (operation.inputs.some((input) => doomed.has(input))) doomed.add(operation);
    if (doomed.has(operation) || operation.trial || !CALLS.includes(operation.action.op)) continue;
    for (const input of operation.inputs) if (input.uses === 1) calls.delete(input);
    calls.add(operation);
  }
  return [...calls];
}

function reworded({ origin, named, count }: Account): FarcallError {
  const more = count > named.length ? [`and ${count - named.length} more`] : [];
  const list = [...named, ...more].map((call) => `\n  ${call}`).join('');
  return withMessage(origin, `${origin.message}\nThese later calls did not run:${list}`);
}

function withMessage(error: FarcallError, message: string): FarcallError {
  const { code, step, native, thrown, cause } = error;
  return new FarcallError(code, message, { step, native, thrown, cause });
}

function restack(error: FarcallError, frames: readonly string[]): void {
  const all = [...framesOf(accounts.get(error)?.site ?? {}), ...frames];
  if (all.length > 0) error.stack = [`${error.name}: ${error.message}`, ...all].join('\n');
}
