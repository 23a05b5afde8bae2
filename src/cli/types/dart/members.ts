// The members of a wrapper. Dart has no overloads, so there is one method for each number of
// arguments, and the executor chooses among the overloads as it does for any call.
import type { ClassDescription, FieldDescription } from '../../../connection/description.js';
import { spellSelector } from '../../../natural/chains/selector.js';
import type { Catalog } from '../catalog.js';
import type { Call } from '../model.js';
import {
  type Group,
  groupBy,
  identifier,
  parameterNamesOf,
  plain,
  Scope,
  typeLabel,
} from '../names.js';
import { commentText } from '../source.js';
import { dartString, reservedMemberNames } from './names.js';
import { ANYTHING, type DartTypes } from './types.js';

/** A member that has yet to be given a name that is free. */
export interface Member {
  readonly wanted: string;
  /** Whether that is the native name as it stands. */
  readonly isExact: boolean;
  write(name: string): string;
}

/** Writes the expression that records a call with this list of arguments. */
type Recorder = (call: Call, args: string) => string;

export class Members {
  /** @param typeNames The wrappers' names, which a member would hide. */
  constructor(
    private readonly catalog: Catalog,
    private readonly types: DartTypes,
    private readonly typeNames: readonly string[],
  ) {}

  /** A parameter would hide these from the method's body. */
  get #reservedParameterNames(): string[] {
    return [...reservedMemberNames, ...this.typeNames, 'newJavaObjectFromConstructor'];
  }

  /** The declarations of one side of a class, by name. A method has first claim to a name. */
  ofSide(description: ClassDescription, isStatic: boolean): Map<string, string> {
    const calls = callsToWrap(this.catalog, description, isStatic);
    const isJava = this.catalog.platform === 'java';
    const record: Recorder = ({ method }, args) =>
      `$.invoke(method: ${dartString(method)}, args: [${args}])`;
    const methods = [
      ...groupBy(calls, ({ method }) => (isJava ? method : spellSelector(method))).values(),
    ].flatMap((group) => {
      const [{ method }] = group;
      return this.#overloads(isJava ? identifier(method) : selectorName(method), group, record);
    });
    const fields = description.fields.filter((field) => field.static === isStatic);
    return this.#name([...methods, ...fields.flatMap((field) => this.#field(field))]);
  }

  /** `newStringBuilder()` and so on, for an extension on the context. */
  constructors(wrappers: ReadonlyMap<string, string>): Map<string, string> {
    const members = [...this.catalog.generated.values()].flatMap((description) => {
      const wrapper = wrappers.get(description.name);
      const className = dartString(description.name);
      const record: Recorder = (_, args) =>
        this.catalog.platform === 'java'
          ? `newJavaObjectFromConstructor(${className}, [${args}])`
          : `this.${wrapper}.$.invoke(method: 'new')`;
      const calls = this.catalog.dialect.constructorsOf(description);
      return this.#overloads(`new${wrapper}`, calls, record, wrapper);
    });
    return this.#name(members);
  }

  /** The fewest arguments keep the name. Others add their number, and `n` if more may follow. */
  #overloads(name: string, calls: Call[], record: Recorder, node?: string): Member[] {
    const ordered = [...calls].sort(
      (a, b) => Number(!!a.rest) - Number(!!b.rest) || a.parameters.length - b.parameters.length,
    );
    const groups = groupBy(ordered, (call) => `${arityOf(call)} ${call.method}`);
    return [...groups.values()].flatMap((group, index) => {
      const wanted = index === 0 ? name : `${name}$${arityOf(group[0])}`;
      const merged = node ?? this.types.node(group.map(({ returns }) => returns));
      // `Path.of(URI)` has the name, and must not keep it from `Path.of(String, String...)`.
      const alike = ordered.filter(
        ({ parameters, returns }) =>
          index === 0 &&
          parameters.length === group[0].parameters.length &&
          (node ?? this.types.node([returns])) === merged,
      );
      return [
        ...this.#method(wanted, group, merged, record, alike),
        ...group.flatMap((call) => (node ? [] : this.#single(name, call, merged, record))),
      ];
    });
  }

  /** An overload whose wrapper is lost among the results of its fellows gets a method of its own. */
  #single(name: string, call: Call, merged: string, record: Recorder): Member[] {
    const node = this.types.node([call.returns]);
    if (node === merged || node.startsWith('$Node<')) return [];
    const types = [...call.parameters, ...(call.rest ? [call.rest.item] : [])];
    return this.#method([name, ...types.map(typeLabel)].join('$'), [call], node, record);
  }

  /**
   * No Dart type is both data and a node, so a typed method has a twin that takes anything.
   * @param alike Other calls whose arguments it takes too, where that costs a literal no inference.
   */
  #method(
    wanted: string,
    calls: Group<Call>,
    node: string,
    record: Recorder,
    alike: Call[] = [],
  ): Member[] {
    const [{ method: native, parameters, rest }] = calls;
    const typeAt = (index: number, all: readonly Call[]): string =>
      this.types.parameter(all.flatMap((call) => call.parameters[index] ?? []));
    const typed = parameters.map((_, index) => typeAt(index, calls));
    const widened = typed.map((type, index) =>
      /Function|List|Map/.test(type) ? type : typeAt(index, [...calls, ...alike]),
    );
    const named = calls.find(({ parameterNames }) => parameterNames) ?? calls[0];
    const names = parameterNamesOf(named, this.#reservedParameterNames);
    const writer = (types: string[]) => (name: string) => {
      const declared = types.map((type, index) => `${type} ${names[index]}`);
      const args = names.slice(0, types.length);
      if (rest) {
        declared.push(`[List<Object?> ${names.at(-1)} = const []]`);
        args.push(`...${names.at(-1)}`);
      }
      return `${comment(calls)}${node} ${name}(${declared.join(', ')}) => ${node}(${record(calls[0], args.join(', '))});`;
    };
    const method = { wanted, isExact: wanted === native, write: writer(widened) };
    if (typed.every((type) => type === ANYTHING)) return [method];
    return [
      method,
      { wanted: `${wanted}$`, isExact: false, write: writer(typed.map(() => ANYTHING)) },
    ];
  }

  #field(field: FieldDescription): Member[] {
    const { name, type, final } = field;
    const node = this.types.node([type]);
    const wanted = identifier(name);
    const getter: Member = {
      wanted,
      isExact: wanted === name,
      write: (own) =>
        `${comment([field])}${node} get ${own} => ${node}($.get(${dartString(name)}));`,
    };
    if (final) return [getter];
    const call = { method: name, spelling: name, parameters: [type], returns: 'void' };
    const record: Recorder = (_, args) => `$.set(${dartString(name)}, ${args})`;
    return [getter, ...this.#method(`${wanted}$set`, [call], this.types.node(['void']), record)];
  }

  #name(members: readonly Member[]): Map<string, string> {
    return nameMembers(members, [...reservedMemberNames, ...this.typeNames]);
  }
}

/** The text of each member, by the name that it gets. */
export function nameMembers(
  members: readonly Member[],
  reserved: readonly string[],
): Map<string, string> {
  const names = new Scope(reserved).claimAll(
    members,
    ({ wanted }) => wanted,
    ({ isExact }) => isExact,
  );
  return new Map([...names].map(([member, name]) => [name, member.write(name)]));
}

/** An `NSError **` at the end is there to be left out. */
export function callsToWrap(
  catalog: Catalog,
  description: ClassDescription,
  isStatic: boolean,
): Call[] {
  return catalog
    .callsOf(description, isStatic)
    .filter(({ parameters }) => parameters.at(-1) !== 'NSError **');
}

/** A doc comment with the native declarations that a member stands for. */
export function comment(members: readonly { signature?: string }[]): string {
  return members
    .map(({ signature }) => (signature ? `/// \`${commentText(signature)}\`\n` : ''))
    .join('');
}

function arityOf({ parameters, rest }: Call): string {
  return `${parameters.length}${rest ? 'n' : ''}`;
}

export function selectorName(selector: string): string {
  const [first = '', ...others] = selector.split(':');
  return spellSelector([identifier(first), ...others.map(plain)].join(':'));
}
