// The Java types that numbers, strings and booleans stand for.
import { type Form, forms, type NativeType, natives } from './model.js';

const lang = (names: string): string[] => names.split(' ').map((name) => `java.lang.${name}`);

export const boxes: ReadonlyMap<string, string> = new Map([
  ['boolean', 'java.lang.Boolean'],
  ['char', 'java.lang.Character'],
  ['byte', 'java.lang.Byte'],
  ['short', 'java.lang.Short'],
  ['int', 'java.lang.Integer'],
  ['long', 'java.lang.Long'],
  ['float', 'java.lang.Float'],
  ['double', 'java.lang.Double'],
]);

const integer = forms('integer');
const wide = forms('integer', 'long');
const real = forms('real');
const string = forms('string');
const ints = natives(...lang('Integer Short Byte Character'));
const longs = [...natives(...lang('Long')), ...ints];
/** A whole number converts to any numeric type that holds it. */
const wholes = [...wide, ...longs, ...natives('java.math.BigInteger')];

/** For each class: what it gives, what it takes besides itself, and what it converts. */
const scalars = new Map<string, [Form[], Form[], Form[]]>([
  ['java.lang.Boolean', [forms('boolean'), forms('boolean'), []]],
  ['java.lang.String', [string, string, []]],
  ['java.lang.Character', [string, [], [...string, ...natives(...lang('String')), ...wholes]]],
  ['java.lang.Byte', [integer, [], wholes]],
  ['java.lang.Short', [integer, [], wholes]],
  ['java.lang.Integer', [integer, [...integer, ...ints], wholes]],
  ['java.lang.Long', [wide, [...wide, ...ints], wholes]],
  ['java.lang.Float', [real, [], [...real, ...natives(...lang('Double')), ...wholes]]],
  ['java.lang.Double', [real, [...real, ...natives(...lang('Float')), ...longs], wholes]],
  ['java.lang.Void', [forms('null'), [], []]],
  ['java.math.BigInteger', [forms('integer', 'bigint'), [], wholes]],
  ['java.math.BigDecimal', [string, [], wholes]],
]);

export function scalarOf(className: string): Omit<NativeType, 'is'> | undefined {
  const row = scalars.get(className);
  return row && { gives: row[0], takes: [...row[1], ...natives(className)], converts: row[2] };
}

const numbers = forms('real', 'integer', 'long');
const list: Form[] = [{ kind: 'list' }];
const arrays = (
  ['Uint8Array', 'Int32Array', 'BigInt64Array', 'Float32Array', 'Float64Array'] as const
).map((array): Form => ({ kind: 'packed', array }));
const cloneable = [...list, ...forms('map', 'date'), ...arrays];
const constable = [...string, ...numbers, ...forms('boolean')];

const supertypesOfData = new Map<string, Form[]>([
  ['java.lang.CharSequence', string],
  ['java.lang.Number', numbers],
  ['java.lang.Comparable', [...constable, ...forms('date')]],
  ['java.lang.constant.Constable', constable],
  ['java.lang.constant.ConstantDesc', [...string, ...numbers]],
  ['java.lang.Iterable', list],
  ['java.util.RandomAccess', list],
  ['java.lang.Cloneable', cloneable],
  ['java.io.Serializable', [...constable, ...cloneable]],
]);

/** The data that is an instance of this type, which other objects can be too. */
export function abstractForms(className: string): Form[] {
  return supertypesOfData.get(className) ?? [];
}
