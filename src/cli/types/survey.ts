// Asks the executor about the classes on the command line, and about those that they mention.
import type { Connection } from '../../connection/connection.js';
import type { ClassDescription } from '../../connection/description.js';
import { type ErrorCode, FarcallError } from '../../graph/error.js';
import type { Contents } from '../../node/headers/cache.js';
import { Headers } from '../../node/headers/headers.js';
import { enrich } from '../../node/headers/reference.js';
import { Catalog, dialects } from './catalog.js';
import { lineageOf, parse, partsOf, variablesOf } from './generics.js';
import type { Dialect, Signature } from './model.js';
import { sorted } from './names.js';
import { rootMembersIn } from './objc-names.js';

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
  const headers = await headersOf(connection);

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
      const answers = await Promise.all(
        batch.map((name) => tryDescribe(connection, name, headers)),
      );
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
  const ofRoot = (headers ? rootMembersIn(headers) : []).flatMap(({ type, call }) =>
    call ? [...call.parameters, call.returns] : [type],
  );
  await describeAll(
    classesIn([
      dialect.stringType,
      ...ofRoot,
      ...generated.flatMap((each) => mentionedTypes(dialect, each)),
    ]),
    (description) => classesIn([...callbackTypes(description), ...heldTypes(dialect, description)]),
  );

  const byName = (names: Iterable<string>): Map<string, ClassDescription> =>
    new Map(sorted(names).map((name) => [name, known.get(name) as ClassDescription]));
  const names = generated.map(({ name }) => name);
  const neighbours = await neighboursOf(connection, generated);
  return new Catalog(connection.platform, byName(names), byName(known.keys()), neighbours, headers);
}

/** Types can do without Foundation's headers, but not without those that were asked for. */
async function headersOf(connection: Connection): Promise<Contents | undefined> {
  const headers = await Headers.of(connection);
  const problem = headers?.declarations.problem;
  if (!problem) return headers;
  if (connection.internals.declarations?.isChosen) throw new FarcallError('BAD_ARGUMENT', problem);
  connection.internals.warn('headers', problem);
  return undefined;
}

/** The classes that were not asked for, in the packages of those that were. */
async function neighboursOf(
  connection: Connection,
  generated: readonly ClassDescription[],
): Promise<string[]> {
  const names = new Set(generated.map(({ name }) => name));
  const owners = sorted([...names].map((name) => name.replace(/\.?[^.]*$/, '')));
  const classes: string[] = [];
  for (const owner of owners) {
    if (owner !== '' && !names.has(owner)) classes.push(...(await connection.names(`${owner}.`)));
  }
  return classes.filter((name) => !name.endsWith('.') && !names.has(name));
}

async function tryDescribe(
  connection: Connection,
  name: string,
  headers: Contents | undefined,
): Promise<[string, ClassDescription | FarcallError]> {
  const details = connection.features.includes('details');
  try {
    const description = await connection.describe(name, { details });
    return [name, headers ? enrich(description, headers.reference) : description];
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
  const prefix = pattern.replace(/\*\*?$/, '');
  const classes = await classesUnder(connection, prefix, pattern.endsWith('**'));
  if (classes.length > 0) return classes;
  const near = await nearPatterns(connection, prefix);
  const offer = near.length > 0 ? ` Did you mean ${near.join(', ')}?` : '';
  throw new FarcallError('CLASS_NOT_FOUND', `No public class matches ${pattern}.${offer}`);
}

async function classesUnder(
  connection: Connection,
  prefix: string,
  withSubpackages: boolean,
): Promise<string[]> {
  const classes: string[] = [];
  for (const name of await connection.names(prefix)) {
    if (!name.endsWith('.')) classes.push(name);
    else if (withSubpackages) classes.push(...(await classesUnder(connection, name, true)));
  }
  return classes;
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
    ...argumentsIn(description, [...description.constructors, ...description.methods]),
    ...description.fields.flatMap(({ genericType }) => argumentsIn(description, [{ genericType }])),
    ...heldTypes(dialect, description),
  ];
}

/** The classes that these members' generic types name. */
function argumentsIn(
  owner: ClassDescription,
  members: readonly (Partial<Signature> & { genericType?: string | undefined })[],
): string[] {
  return members.flatMap((member) => {
    const { genericParameters = [], genericReturns, genericType } = member;
    const scope = variablesOf(owner, member);
    return [...genericParameters, genericReturns, genericType]
      .flatMap((type) => (type === undefined ? [] : partsOf(parse(type, scope))))
      .map(({ erased }) => erased);
  });
}

/** The types of its elements, and those that it passes to its supertypes. */
function heldTypes(dialect: Dialect, description: ClassDescription): string[] {
  const item = dialect.elementsOf(description)?.item;
  const held = [...(item ? [item] : []), ...lineageOf(description).flatMap(({ args }) => args)];
  return held.flatMap(partsOf).map(({ erased }) => erased);
}

/** The types that a function gets and gives when it implements this interface. */
function callbackTypes(description: ClassDescription): string[] {
  const { functional, methods } = description;
  const implemented = methods.filter((method) => method.abstract && method.name === functional);
  return [
    ...implemented.flatMap(({ parameters, returns }) => [...parameters, returns]),
    ...argumentsIn(description, implemented),
  ];
}
