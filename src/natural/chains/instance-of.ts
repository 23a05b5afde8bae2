// `instanceof` must answer at once, so it goes by the names that came with each handle.
import { FarcallError } from '../../graph/error.js';
import { NativeHandle } from '../../graph/handle.js';
import { isChain } from '../../graph/value.js';
import { framesOf } from '../batches/call-site.js';
import type { Recorder } from '../recorder.js';
import { InstanceTerm } from '../subclasses/instance-term.js';
import { isCollection, typeNamesOfCopy } from './copied-types.js';
import { type Term, termOf } from './term.js';

export function isInstance(value: unknown, type: Term): boolean {
  const { path, dialect, recorder } = type;
  if (!path) {
    const method = dialect.isJava ? 'isInstance' : 'isKindOfClass';
    const problem = `instanceof takes the name of a class, not ${type}.`;
    throw new FarcallError('BAD_ARGUMENT', `${problem} Await a call of ${method} instead.`);
  }
  const name = dialect.isJava ? path.replace(/(?<=\w)\$(?=[A-Z])/g, '.') : path;
  const matches = (names: Iterable<string>): boolean =>
    [...names].some((known) => known === name || known === path);
  if (matches(typeNamesOf(value, type))) return true;
  recorder.classChecks.check(path);
  return false;
}

function typeNamesOf(value: unknown, type: Term): Iterable<string> {
  const { internals, platform } = type.recorder.connection;
  if (value instanceof FarcallError && value.native) {
    return [value.native.className, ...(value.native.supertypes ?? [])];
  }
  if (!isChain(value) && !(value instanceof NativeHandle)) {
    if (!type.isLive && isCollection(value)) {
      const problem = 'natural() copies collections, so instanceof cannot tell what one was.';
      internals.warn('instanceof', `${problem} live() keeps their classes.`);
    }
    return typeNamesOfCopy(value, platform);
  }
  const term = value instanceof NativeHandle ? undefined : termOf(value);
  if (term instanceof InstanceTerm && term.baseName === type.path) return [term.baseName];
  const isKnown = term?.live || term?.wasAwaited || term instanceof InstanceTerm;
  const handle = term ? isKnown && term.handle : (value as NativeHandle);
  // What was awaited and has no handle was null.
  if (!handle && term?.wasAwaited && !term.path) return [];
  if (!handle) {
    const problem = `instanceof cannot tell the class of ${term}, which has not been awaited.`;
    throw new FarcallError('BAD_ARGUMENT', `${problem} Write (await x) instanceof ${type}.`);
  }
  if (handle.typeNames || handle.className === type.path)
    return handle.typeNames ?? [handle.className];
  internals.require('live');
  const problem = `instanceof cannot tell the supertypes of ${handle}, which a context gave.`;
  throw new FarcallError('BAD_ARGUMENT', `${problem} Test await $.use(handle) instead.`);
}

/** A misspelt class would only make `instanceof` false. So each name is looked up, once, aside. */
export class ClassChecks {
  /** For each name, the error that it gave, if it has given one. */
  readonly #checked = new Map<string, FarcallError | undefined>();
  readonly #pending = new Set<Promise<FarcallError | undefined>>();
  /** The checks whose failure `settled` will throw. */
  readonly #observed = new WeakSet<object>();

  constructor(private readonly recorder: Recorder) {}

  /** Throws if the class is known not to exist. If that turns out later, it is reported. */
  check(name: string): void {
    const known = this.#checked.get(name);
    if (known) throw known;
    if (this.#checked.has(name)) return;
    this.#checked.set(name, undefined);
    const { connection } = this.recorder;
    const origin = new FarcallError('CLASS_NOT_FOUND', '');
    const outcome = connection.describe(name).then(
      () => undefined,
      (error) => (error?.code === 'CLASS_NOT_FOUND' ? misspelt(name, error, origin) : undefined),
    );
    this.#pending.add(outcome);
    void outcome.then((error) => {
      this.#pending.delete(outcome);
      this.#checked.set(name, error);
      if (error && !this.#observed.has(outcome)) connection.internals.report(error);
    });
  }

  async settled(): Promise<void> {
    for (const outcome of [...this.#pending]) {
      this.#observed.add(outcome);
      const error = await outcome;
      if (error) throw error;
    }
  }
}

/** @param origin An error that was made in the `instanceof`, and so has its stack. */
function misspelt(name: string, cause: FarcallError, origin: FarcallError): FarcallError {
  const error = new FarcallError('CLASS_NOT_FOUND', `instanceof ${name}: ${cause.message}`);
  error.stack = [`${error.name}: ${error.message}`, ...framesOf(origin)].join('\n');
  return error;
}
