// Objective-C's types, as the executor converts to and from them.
import type { MethodDescription } from '../../connection/description.js';
import type { PackedType } from '../../graph/value.js';
import { selectorOf, spellSelector } from '../../natural/chains/selector.js';
import {
  anyType,
  type Call,
  type Classes,
  type Dialect,
  type Form,
  forms,
  type NativeType,
  natives,
  voidType,
} from './model.js';
import { resultOf } from './objc-results.js';

const ERROR = 'NSError **';
const STOP = 'BOOL *';

const wide = forms('integer', 'long');
const number = natives('NSNumber');
const list: Form[] = [{ kind: 'list' }];

/** For each spelling of a C number: what it gives, and what else it takes. */
const numbers: [RegExp, Form[], Form[]][] = [
  [/^(BOOL|bool)$/, forms('boolean'), []],
  [/^((un)?signed )?char$/, forms('integer'), forms('boolean')],
  [/^(unichar|(unsigned )?short)$/, forms('integer'), forms('string')],
  [/^((unsigned )?int|NSComparisonResult)$/, forms('integer'), []],
  [/^(NSU?Integer|(unsigned )?long( long)?)$/, wide, []],
  [/^(float|double|CGFloat|NSTimeInterval)$/, forms('real'), []],
];

const structs: [RegExp, Record<string, string>][] = [
  [/^NSRange$/, { location: 'NSUInteger', length: 'NSUInteger' }],
  [/^(NS|CG)Point$/, { x: 'double', y: 'double' }],
  [/^(NS|CG)Size$/, { width: 'double', height: 'double' }],
  [/^(NS|CG)Rect$/, { origin: 'NSPoint', size: 'NSSize' }],
];

const buffers: [RegExp, PackedType][] = [
  [/^(const )?(void|(un)?signed char) \*$/, 'Uint8Array'],
  [/^(const )?int \*$/, 'Int32Array'],
  [/^(const )?(NSInteger|long( long)?) \*$/, 'BigInt64Array'],
  [/^(const )?float \*$/, 'Float32Array'],
  [/^(const )?(double|CGFloat) \*$/, 'Float64Array'],
];

/** The classes that cross as data, subclasses first. */
const copied = new Map<string, Form[]>([
  ['NSString', forms('string')],
  ['NSDecimalNumber', forms('string')],
  ['NSNumber', forms('real', 'integer', 'long', 'boolean')],
  ['NSData', [{ kind: 'packed', array: 'Uint8Array' }]],
  ['NSDate', forms('date')],
  ['NSNull', forms('null')],
  ['NSArray', list],
  ['NSSet', list],
  ['NSOrderedSet', list],
  ['NSDictionary', forms('map')],
]);

/** Those of them that `live()` does not copy. */
const kept = /^NS(Mutable(String|Data)|DecimalNumber|Null|Array|Set|OrderedSet|Dictionary)$/;

export const objc: Dialect = {
  classType: 'Class',
  stringType: 'NSString',

  classesIn(type) {
    const block = blockOf(type);
    if (block) return [block.returns, ...block.parameters].flatMap((each) => this.classesIn(each));
    const face = typeOf(type, new Map()).face ?? classNameOf(type.replace(/ _N\w+$/, ''));
    return face === undefined ? [] : [face];
  },

  typeOf,

  elementsOf({ name, supertypes }) {
    const isA = (pattern: RegExp): boolean => [name, ...supertypes].some((it) => pattern.test(it));
    const isIndexed = isA(/^NS(Array|OrderedSet)$/);
    const isWalked = isIndexed || isA(/^NS(Set|Dictionary|Enumerator|HashTable|MapTable)$/);
    return isWalked ? { item: undefined, isIndexed } : undefined;
  },

  callsOf(described, owner) {
    const method = { ...described, returns: resultOf(described, owner) };
    const { parameters } = method;
    const lists =
      parameters.at(-1) === ERROR ? [parameters.slice(0, -1), parameters] : [parameters];
    return lists.map((each) => callOf(method, each));
  },

  constructorsOf: ({ name }) => [{ method: 'new', spelling: 'new', parameters: [], returns: name }],
};

function callOf(
  { name, returns, variadic, signature, parameterNames }: MethodDescription,
  parameters: readonly string[],
): Call {
  const shortest = spellSelector(name);
  const spelling = [shortest, `${shortest}$`, name].find(
    (each) => selectorOf(each, parameters.length) === name,
  );
  return {
    method: name,
    spelling,
    parameters,
    returns,
    ...(signature && { signature }),
    ...(parameterNames && { parameterNames: parameterNames.slice(0, parameters.length) }),
    ...(variadic && { rest: { item: 'id' } }),
  };
}

function typeOf(type: string, classes: Classes): NativeType {
  const [, bare, nullability] = /^(.*) _(Nonnull|Nullable)$/.exec(type) ?? [];
  if (bare) {
    const plain = typeOf(bare, classes);
    if (nullability === 'Nonnull') return { ...plain, converts: [] };
    const orNull = (gives: readonly Form[]): Form[] => [...gives, ...forms('null')];
    return { ...plain, gives: orNull(plain.gives), lives: orNull(plain.lives ?? plain.gives) };
  }
  if (type === 'void') return voidType;
  if (type.endsWith('}')) return anyType;
  if (type === 'id') return anyType;
  if (type === 'Class') return { ...anyType, takes: natives('Class') };
  if (type === 'block') return { ...anyType, takes: [] };
  if (/^(SEL|(const )?char \*)$/.test(type)) {
    const gives = forms('string');
    const takes = [...gives, ...natives('NSString')];
    return { face: 'NSString', is: ['NSString'], gives, takes, converts: forms('null') };
  }
  return numberOf(type) ?? structOf(type) ?? callbackOf(type) ?? objectOf(type, classes);
}

function numberOf(type: string): NativeType | undefined {
  const row = numbers.find(([spelling]) => spelling.test(type));
  if (!row) return undefined;
  const [, gives, others] = row;
  const is = ['NSNumber', 'NSValue', 'NSObject'];
  const converts = [...(gives[0]?.kind === 'boolean' ? [] : wide), ...others];
  return { face: 'NSNumber', is, gives, takes: [...gives, ...number], converts };
}

function structOf(type: string): NativeType | undefined {
  const fields = structs.find(([spelling]) => spelling.test(type))?.[1];
  if (!fields && !/^struct( [^*]+)?$/.test(type)) return undefined;
  const gives: Form[] = fields ? [{ kind: 'struct', fields }] : list;
  // NSPoint and CGPoint, and so on, are one type to the executor.
  const name = type.replace(/^CG/, 'NS');
  return { is: [name], gives, takes: [...gives, ...natives(name)], converts: list };
}

function blockOf(type: string): { parameters: string[]; returns: string } | undefined {
  const [, returns, parameters] = /^([^(]+?) ?\(\^\)\(([^()]*)\)$/.exec(type) ?? [];
  if (returns === undefined || parameters === undefined) return undefined;
  return { returns, parameters: /^(void)?$/.test(parameters) ? [] : parameters.split(/, ?/) };
}

function callbackOf(type: string): NativeType | undefined {
  const block = blockOf(type);
  if (!block) return undefined;
  const canStop = block.parameters.at(-1) === STOP;
  const signature = { ...block, parameters: block.parameters.slice(0, canStop ? -1 : undefined) };
  return { ...anyType, takes: [{ kind: 'function', signature, canStop }] };
}

function objectOf(type: string, classes: Classes): NativeType {
  const face = classNameOf(type);
  const description = face === undefined ? undefined : classes.get(face);
  if (!description) return face === undefined && type.endsWith('*') ? pointerOf(type) : anyType;
  const is = [description.name, ...description.supertypes];
  if (face === 'NSObject') return { ...anyType, face, is };
  const data = [...copied].find(([name]) => is.includes(name))?.[1];
  const self = natives(description.name);
  return {
    face: description.name,
    is,
    gives: data ?? self,
    ...(is.some((name) => kept.test(name)) && { lives: self }),
    takes: [...(data ?? []), ...self],
    converts: forms('null'),
  };
}

/** An out and a pointer from native code are untyped, so they fit any. */
function pointerOf(type: string): NativeType {
  const array = buffers.find(([pointer]) => pointer.test(type))?.[1];
  const adapts: Form[] = array ? [{ kind: 'packed', array }, ...natives('NSMutableData')] : [];
  return { ...anyType, takes: [], adapts };
}

/** The class in `NSString *`, or in the bare name that stands for `instancetype`. */
function classNameOf(type: string): string | undefined {
  const name = /^([^\s*]+)( \*)?$/.exec(type)?.[1];
  const isC = (word: string): boolean =>
    /^(void|id|Class|SEL|block)$/.test(word) || Boolean(numberOf(word) ?? structOf(word));
  return name === undefined || isC(name) ? undefined : name;
}
