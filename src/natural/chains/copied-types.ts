// A JavaScript value is an instance of whatever it becomes as an argument.
import { tagOf } from '../../graph/capture.js';
import type { Platform } from '../../graph/graph.js';
import { arrayTypes, isPlainObject, isWhole, packedArrays } from '../../graph/value.js';

const lang = (...names: string[]): string[] => names.map((name) => `java.lang.${name}`);
const util = (...names: string[]): string[] => names.map((name) => `java.util.${name}`);
const constant = lang('Comparable', 'constant.Constable', 'constant.ConstantDesc');
const number = (name: string): string[] => [...lang(name, 'Number'), ...constant];

const java = {
  string: [...lang('String', 'CharSequence'), ...constant],
  boolean: lang('Boolean', 'Comparable', 'constant.Constable'),
  int: number('Integer'),
  long: number('Long'),
  double: number('Double'),
  bigInteger: ['java.math.BigInteger', ...lang('Number', 'Comparable')],
  date: [...util('Date'), ...lang('Comparable', 'Cloneable')],
  bytes: lang('Cloneable'),
  numbers: lang('Cloneable'),
  list: [
    ...util(
      'ArrayList',
      'AbstractList',
      'AbstractCollection',
      'List',
      'Collection',
      'RandomAccess',
    ),
    ...lang('Iterable', 'Cloneable'),
  ],
  map: [...util('LinkedHashMap', 'HashMap', 'AbstractMap', 'Map'), ...lang('Cloneable')],
};

type Kind = keyof typeof java;

const collection = ['NSMutableCopying', 'NSFastEnumeration'];
const objc: Partial<Record<Kind, string[]>> = {
  string: ['NSString', 'NSMutableCopying'],
  date: ['NSDate'],
  bytes: ['NSData', 'NSMutableCopying'],
  numbers: ['NSArray', ...collection],
  list: ['NSArray', ...collection],
  map: ['NSDictionary', ...collection],
};

/** The class and supertypes of a copied value. Null, and what cannot be sent, have none. */
export function typeNamesOfCopy(value: unknown, platform: Platform): string[] {
  const kind = kindOf(value);
  if (!kind) return [];
  return platform === 'java'
    ? [...java[kind], 'java.io.Serializable', 'java.lang.Object']
    : [
        ...(objc[kind] ?? ['NSNumber', 'NSValue']),
        'NSCopying',
        'NSCoding',
        'NSSecureCoding',
        'NSObject',
      ];
}

export function isCollection(value: unknown): boolean {
  const kind = kindOf(value);
  return kind === 'list' || kind === 'map';
}

function kindOf(value: unknown): Kind | undefined {
  if (typeof value === 'string') return 'string';
  if (typeof value === 'boolean') return 'boolean';
  if (typeof value === 'bigint') return BigInt.asIntN(64, value) === value ? 'long' : 'bigInteger';
  if (typeof value === 'number') {
    return !isWhole(value) ? 'double' : (value | 0) === value ? 'int' : 'long';
  }
  if (Array.isArray(value)) return arrayTypes.has(value) ? 'numbers' : 'list';
  const tag = tagOf(value);
  if (tag in packedArrays) return tag === 'Uint8Array' ? 'bytes' : 'numbers';
  if (tag === 'Date') return 'date';
  return tag === 'Map' || isPlainObject(value) ? 'map' : undefined;
}
