// The members of a wrapper for natural calls. All the overloads of a Java method are one Dart
// method with optional parameters, and the executor chooses among them as it does for any call.
import type { ClassDescription, FieldDescription } from '../../../connection/description.js';
import type { Catalog } from '../catalog.js';
import type { Call } from '../model.js';
import { type Group, groupBy, identifier, parameterNamesOf, typeLabel } from '../names.js';
import { type LiveTypes, type Result, UNTYPED } from './live-types.js';
import { callsToWrap, comment, type Member, nameMembers, selectorName } from './members.js';
import { dartString, liveName, reservedLiveNames } from './names.js';
import { ANYTHING } from './types.js';

/** How many arguments may stand for a method's varargs. A list stands for any number. */
const MOST_REST = 6;

/** Writes the tool's call, for a list of arguments. */
type Recorder = (args: string) => string;

export class LiveMembers {
  readonly #reserved: string[];

  constructor(
    private readonly catalog: Catalog,
    private readonly types: LiveTypes,
    private readonly stems: ReadonlyMap<string, string>,
  ) {
    const wrappers = [...stems.values()].flatMap((it) => [
      `${it}$Live`,
      `${it}$Chain`,
      `${it}$Static`,
    ]);
    this.#reserved = [...reservedLiveNames, ...wrappers];
  }

  ofObjects(description: ClassDescription): Map<string, string> {
    return nameMembers(this.#side(description, false), this.#reserved);
  }

  /** Its constructors, static members and nested classes. Calling it constructs. */
  ofClass(description: ClassDescription): Map<string, string> {
    const [first, ...others] = this.catalog.dialect.constructorsOf(description);
    const made = this.types.result([description.name]);
    const result = { ...made, awaited: made.awaited.replace(/\?$/, '') };
    const constructors = first
      ? this.#method('call', [first, ...others], result, (args) => `construct(${args})`, true)
      : [];
    const nested = this.catalog.nestedIn(description).map(([simple, className]): Member => {
      const type = `${this.stems.get(className)}$Static`;
      const write = (name: string): string =>
        `${type} get ${name} => ${type}(this[${dartString(simple)}] as LiveValue);`;
      return { wanted: identifier(simple), isExact: false, write };
    });
    const members = [...constructors, ...this.#side(description, true), ...nested];
    return nameMembers(members, this.#reserved);
  }

  #side(description: ClassDescription, isStatic: boolean): Member[] {
    const groups = groupBy(callsToWrap(this.catalog, description, isStatic), (it) => it.method);
    const methods = [...groups].flatMap(([method, calls]) => {
      const spelling = this.catalog.platform === 'java' ? identifier(method) : selectorName(method);
      // `compare:` keeps its last colon if there is a `compare` too.
      const hasNamesake = method.endsWith(':') && groups.has(method.slice(0, -1));
      const isKept = isStatic && spelling === 'call';
      const name = hasNamesake ? `${spelling}$` : isKept ? '$call' : liveName(spelling);
      return this.#overloads(name, calls, (args) => `invoke(${dartString(method)}, ${args})`);
    });
    const fields = description.fields.filter((field) => field.static === isStatic);
    return [...methods, ...fields.map((field) => this.#field(field))];
  }

  /** An overload whose result is lost among those of its fellows also gets a method of its own. */
  #overloads(name: string, calls: Group<Call>, record: Recorder): Member[] {
    const merged = this.types.result(calls.map(({ returns }) => returns));
    const singles = calls.flatMap((call) => {
      const result = this.types.result([call.returns]);
      if (!result.wrapper || result.wrapper === merged.wrapper) return [];
      const types = [...call.parameters, ...(call.rest ? [call.rest.item] : [])];
      const label = types.map(typeLabel).join('$') || '0';
      return this.#method(`${name}$${label}`, [call], result, record);
    });
    return [...this.#method(name, calls, merged, record, name === calls[0].method), ...singles];
  }

  /** No Dart type is both data and a chain, so a typed method has a twin that takes anything. */
  #method(
    wanted: string,
    calls: Group<Call>,
    result: Result,
    record: Recorder,
    isExact = false,
  ): Member[] {
    const required = Math.min(...calls.map(({ parameters }) => parameters.length));
    const lengthOf = ({ parameters, rest }: Call): number =>
      parameters.length + (rest ? MOST_REST : 0);
    const longest = calls.reduce((a, b) => (lengthOf(b) > lengthOf(a) ? b : a));
    const typed = Array.from({ length: lengthOf(longest) }, (_, index) => {
      if (calls.some(({ parameters, rest }) => rest && index >= parameters.length)) return ANYTHING;
      const type = this.types.parameter(calls.flatMap((call) => call.parameters[index] ?? []));
      // Null can stand for an absent argument only where it is no value.
      return index >= required && type.endsWith('?') ? ANYTHING : type;
    });
    const names = this.#parameterNames(longest, typed.length);
    const writer = (types: readonly string[]) => (name: string) => {
      const declared = types.map((type, index) => {
        if (index < required) return `${type} ${names[index]}`;
        return type === ANYTHING ? `${type} ${names[index]} = _absent` : `${type}? ${names[index]}`;
      });
      const optional = declared.splice(required);
      if (optional.length > 0) declared.push(`[${optional.join(', ')}]`);
      const args = names.map((it, index) =>
        index < required || types[index] === ANYTHING ? it : `${it} ?? _absent`,
      );
      const list = optional.length > 0 ? `_given([${args.join(', ')}])` : `[${args.join(', ')}]`;
      return `${comment(calls)}${typeOf(result)} ${name}(${declared.join(', ')}) => ${wrap(result, record(list))};`;
    };
    const method = { wanted, isExact, write: writer(typed) };
    if (typed.every((type) => type === ANYTHING)) return [method];
    return [
      method,
      { wanted: `${wanted}$`, isExact: false, write: writer(typed.map(() => ANYTHING)) },
    ];
  }

  #parameterNames(call: Call, count: number): string[] {
    const names = parameterNamesOf(call, reservedLiveNames);
    const rest = call.rest && names.pop();
    return Array.from(
      { length: count },
      (_, index) => names[index] ?? `${rest}$${index - names.length + 1}`,
    );
  }

  #field(field: FieldDescription): Member {
    const result = this.types.result([field.type]);
    const wanted = liveName(identifier(field.name));
    const key = dartString(field.name);
    const write = (name: string): string =>
      `${comment([field])}${typeOf(result)} get ${name} => ${wrap(result, `get(${key})`)};` +
      (field.final ? '' : `\nset ${name}(Object? value) => $.set(${key}, value);`);
    return { wanted, isExact: wanted === field.name, write };
  }
}

function typeOf({ wrapper, awaited }: Result): string {
  return !wrapper && awaited === UNTYPED ? UNTYPED : `${wrapper ?? 'LiveChain'}<${awaited}>`;
}

function wrap({ wrapper }: Result, tool: string): string {
  return wrapper ? `${wrapper}($.${tool})` : `$.${tool}`;
}
