// The members of a wrapper. Dart has no overloads, so there is one method for each number of
// arguments, and the executor chooses among the overloads as it does for any call.
import type { ClassDescription, FieldDescription } from '../../../connection/description.js';
import { spellSelector } from '../../../natural/selector.js';
import type { Catalog } from '../catalog.js';
import type { Call } from '../model.js';
import { groupBy, identifier, plain, Scope } from '../names.js';
import { dartString, reservedMemberNames } from './names.js';
import { ANYTHING, type DartTypes } from './types.js';

/** A member that has yet to be given a name that is free. */
interface Member {
  readonly wanted: string;
  /** Whether that is the native name as it stands. */
  readonly isExact: boolean;
  write(name: string): string;
}

/** Writes the expression that records a call with this list of arguments. */
type Recorder = (args: string) => string;

export class Members {
  /** @param typeNames The wrappers' names, which a member would hide. */
  constructor(
    private readonly catalog: Catalog,
    private readonly types: DartTypes,
    private readonly typeNames: readonly string[],
  ) {}

  /** The declarations of one side of a class, by name. A method has first claim to a name. */
  ofSide(description: ClassDescription, isStatic: boolean): Map<string, string> {
    const calls = this.catalog
      .callsOf(description, isStatic)
      // An `NSError **` at the end is there to be left out.
      .filter(({ parameters }) => parameters.at(-1) !== 'NSError **');
    const methods = [...groupBy(calls, (call) => this.#spell(call.method))].flatMap(
      ([name, group]) =>
        this.#overloads(name, group, (call) => {
          return (args) => `$.invoke(method: ${dartString(call.method)}, args: [${args}])`;
        }),
    );
    const fields = description.fields.filter((field) => field.static === isStatic);
    return this.#name([...methods, ...fields.flatMap((field) => this.#field(field))]);
  }

  /** `newStringBuilder()` and so on, for an extension on the context. */
  constructors(wrappers: ReadonlyMap<string, string>): Map<string, string> {
    const members = [...this.catalog.generated.values()].flatMap((description) => {
      const wrapper = wrappers.get(description.name);
      const className = dartString(description.name);
      const record: Recorder = (args) =>
        this.catalog.platform === 'java'
          ? `newJavaObjectFromConstructor(${className}, [${args}])`
          : `classFromString(${className}).invoke(method: 'new')`;
      const calls = this.catalog.dialect.constructorsOf(description);
      return this.#overloads(`new${wrapper}`, calls, () => record, wrapper);
    });
    return this.#name(members);
  }

  #spell(method: string): string {
    if (this.catalog.platform === 'java') return identifier(method);
    const [first = '', ...others] = method.split(':');
    return spellSelector([identifier(first), ...others.map(plain)].join(':'));
  }

  /** The fewest arguments keep the name. Others add their number, or `n` for any number. */
  #overloads(
    name: string,
    calls: Call[],
    recorderOf: (call: Call) => Recorder,
    node?: string,
  ): Member[] {
    const ordered = [...calls].sort(
      (a, b) => Number(!!a.rest) - Number(!!b.rest) || a.parameters.length - b.parameters.length,
    );
    const groups = groupBy(
      ordered,
      (call) => `${call.parameters.length}${call.rest ? 'n' : ''} ${call.method}`,
    );
    return [...groups].flatMap(([key, group], index) => {
      const [first] = group as [Call];
      const wanted = index === 0 ? name : `${name}$${key.split(' ')[0]}`;
      const result = node ?? this.types.node(group.map(({ returns }) => returns));
      return this.#method(wanted, wanted === first.method, group, result, recorderOf(first));
    });
  }

  /** No Dart type is both data and a node, so a typed method has a twin that takes anything. */
  #method(
    wanted: string,
    isExact: boolean,
    calls: Call[],
    node: string,
    record: Recorder,
  ): Member[] {
    const [{ parameters, rest }] = calls as [Call];
    const typed = parameters.map((_, index) =>
      this.types.parameter(calls.flatMap((call) => call.parameters[index] ?? [])),
    );
    const writer = (types: string[]) => (name: string) => {
      const declared = types.map((type, index) => `${type} a${index}`);
      const args = types.map((_, index) => `a${index}`);
      if (rest) {
        declared.push('[List<Object?> rest = const []]');
        args.push('...rest');
      }
      return `${node} ${name}(${declared.join(', ')}) => ${node}(${record(args.join(', '))});`;
    };
    const method = { wanted, isExact, write: writer(typed) };
    if (typed.every((type) => type === ANYTHING)) return [method];
    return [
      method,
      { wanted: `${wanted}$`, isExact: false, write: writer(typed.map(() => ANYTHING)) },
    ];
  }

  #field({ name, type, final }: FieldDescription): Member[] {
    const node = this.types.node([type]);
    const wanted = identifier(name);
    const getter: Member = {
      wanted,
      isExact: wanted === name,
      write: (own) => `${node} get ${own} => ${node}($.get(${dartString(name)}));`,
    };
    if (final) return [getter];
    const call = { method: name, spelling: name, parameters: [type], returns: 'void' };
    const record: Recorder = (args) => `$.set(${dartString(name)}, ${args})`;
    return [
      getter,
      ...this.#method(`${wanted}$set`, false, [call], this.types.node(['void']), record),
    ];
  }

  #name(members: readonly Member[]): Map<string, string> {
    const scope = new Scope([...reservedMemberNames, ...this.typeNames]);
    const names = scope.claimAll(
      members,
      ({ wanted }) => wanted,
      ({ isExact }) => isExact,
    );
    return new Map([...names].map(([member, name]) => [name, member.write(name)]));
  }
}
