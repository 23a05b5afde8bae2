// Asks the executor about the classes on the command line, and about those that they mention.
import type { Connection } from '../../connection/connection.js';
import type { ClassDescription } from '../../connection/description.js';
import { type ErrorCode, FarcallError } from '../../graph/error.js';
import { Catalog, dialects } from './catalog.js';
import type { Dialect } from './model.js';
import { sorted } from './names.js';

/** The ways in which one class can be out of reach while the executor is well. */
const OUT_OF_REACH: readonly ErrorCode[] = ['CLASS_NOT_FOUND', 'DENIED', 'NATIVE_EXCEPTION'];

/** Queries in flight at once. An executor refuses too many unanswered requests. */
const BATCH = 32;

const MAX_OFFERED = 8;

/** @param warn Told of each class that a pattern or an outer class names, but that cannot be described. */
export async function survey(
  connection: Connection,
  patterns: readonly string[],
  warn: (name: string, error: FarcallError) => void,
): Promise<Catalog> {
  const dialect = dialects[connection.platform];
  const known = new Map<string, ClassDescription>();
  const asked = new Set<string>();

  /** Describes the classes that have not been asked for yet, and then those that they lead to. */
  async function describeAll(
    names: readonly string[],
    next: (description: ClassDescription) => string[],
    onFailure?: typeof warn,
  ): Promise<void> {
    const fresh = sorted(names).filter((name) => !asked.has(name));
    const later: string[] = [];
    for (let start = 0; start < fresh.length; start += BATCH) {
      const batch = fresh.slice(start, start + BATCH);
      const answers = await Promise.all(batch.map((name) => tryDescribe(connection, name)));
      for (const [name, answer] of answers) {
        asked.add(name);
        if (answer instanceof FarcallError) {
          onFailure?.(name, answer);
          continue;
        }
        if (!known.has(answer.name)) later.push(...next(answer));
        known.set(name, answer).set(answer.name, answer);
      }
    }
    if (later.length > 0) await describeAll(later, next, onFailure);
  }

  const wanted: string[][] = [];
  for (const pattern of patterns) wanted.push(await expand(connection, pattern));
  await describeAll(wanted.flat(), nestedNames, warn);
  const generated = [...new Set(known.values())];

  const classesIn = (types: string[]): string[] => types.flatMap((type) => dialect.classesIn(type));
  await describeAll(
    classesIn(generated.flatMap((each) => mentionedTypes(dialect, each))),
    (description) => classesIn(callbackTypes(description)),
  );

  const byName = (names: Iterable<string>): Map<string, ClassDescription> =>
    new Map(sorted(names).map((name) => [name, known.get(name) as ClassDescription]));
  const names = generated.map(({ name }) => name);
  return new Catalog(connection.platform, byName(names), byName(known.keys()));
}

async function tryDescribe(
  connection: Connection,
  name: string,
): Promise<[string, ClassDescription | FarcallError]> {
  try {
    return [name, await connection.describe(name)];
  } catch (error) {
    if (error instanceof FarcallError && OUT_OF_REACH.includes(error.code)) return [name, error];
    throw error;
  }
}

/** The classes that a name or a pattern means. It fails if there are none. */
async function expand(connection: Connection, pattern: string): Promise<string[]> {
  if (!pattern.endsWith('*')) {
    const { name } = await connection.describe(pattern);
    // An executor also describes `int` and `String[]`.
    if (dialects[connection.platform].classesIn(name)[0] === name) return [name];
    throw new FarcallError(
      'CLASS_NOT_FOUND',
      `${name} is not a class. Name a class, or a package as in 'java.util.*'.`,
    );
  }
  const prefix = pattern.slice(0, -1);
  const classes = (await connection.names(prefix)).filter((name) => !name.endsWith('.'));
  if (classes.length > 0) return classes;
  const near = await nearPatterns(connection, prefix);
  const offer = near.length > 0 ? ` Did you mean ${near.join(', ')}?` : '';
  throw new FarcallError('CLASS_NOT_FOUND', `No public class matches ${pattern}.${offer}`);
}

/** The packages and classes that share the longest beginning with a prefix. */
async function nearPatterns(connection: Connection, prefix: string): Promise<string[]> {
  for (let length = prefix.length; length > 0; length--) {
    const names = await connection.names(prefix.slice(0, length));
    if (names.length > 0)
      return names.slice(0, MAX_OFFERED).map((name) => name.replace(/\.$/, '.*'));
  }
  return [];
}

function nestedNames({ name, nested }: ClassDescription): string[] {
  return nested.map((simple) => `${name}.${simple}`);
}

function mentionedTypes(dialect: Dialect, description: ClassDescription): string[] {
  const calls = description.methods.flatMap((method) => dialect.callsOf(method, description));
  return [
    ...[...dialect.constructorsOf(description), ...calls].flatMap(
      ({ parameters, rest, returns }) => [...parameters, rest?.item ?? 'void', returns],
    ),
    ...description.fields.map(({ type }) => type),
  ];
}

/** The types that a function gets and gives when it implements this interface. */
function callbackTypes({ functional, methods }: ClassDescription): string[] {
  return methods
    .filter((method) => method.abstract && method.name === functional)
    .flatMap(({ parameters, returns }) => [...parameters, returns]);
}
