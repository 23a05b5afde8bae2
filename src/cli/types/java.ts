// Java's types, as the executor converts to and from them.
import type { ClassDescription, ConstructorDescription } from '../../connection/description.js';
import type { PackedType } from '../../graph/value.js';
import { lineageOf, raw, type TypeUse } from './generics.js';
import { abstractForms, boxes, scalarOf } from './java-scalars.js';
import {
  anyType,
  type Call,
  type Classes,
  type Dialect,
  type Elements,
  type Form,
  forms,
  type NativeType,
  natives,
  voidType,
} from './model.js';

const OBJECT = 'java.lang.Object';

const packed = new Map<string, PackedType>([
  ['byte', 'Uint8Array'],
  ['int', 'Int32Array'],
  ['long', 'BigInt64Array'],
  ['float', 'Float32Array'],
  ['double', 'Float64Array'],
]);

/** The types whose first argument is their element's, and the streams whose name says it. */
const walked = new Map([
  ['java.util.stream.IntStream', 'int'],
  ['java.util.stream.LongStream', 'long'],
  ['java.util.stream.DoubleStream', 'double'],
  ['java.lang.Iterable', undefined],
  ['java.util.Iterator', undefined],
  ['java.util.Enumeration', undefined],
  ['java.util.stream.BaseStream', undefined],
]);

/** An implementation cannot replace these. */
const objectMethods = /^(equals|hashCode|toString|getClass|notify|notifyAll|wait)$/;

export const java: Dialect = {
  classType: 'java.lang.Class',
  stringType: 'java.lang.String',
  lengthType: 'int',

  classesIn(type) {
    const element = type.replace(/(\[\])+$/, '');
    if (element !== type) return [...this.classesIn(element), ...this.classesIn('int')];
    return type === 'void' ? [] : [boxes.get(type) ?? type];
  },

  typeOf,

  elementsOf,

  callsOf: (method) => [callOf(method, method.name, method.returns)],

  constructorsOf: ({ name, constructors }) => constructors.map((each) => callOf(each, 'new', name)),
};

function callOf(member: ConstructorDescription, method: string, returns: string): Call {
  const call = { ...member, method, spelling: method, returns };
  const array = member.variadic ? member.parameters.at(-1) : undefined;
  if (!array) return call;
  const rest = { item: array.slice(0, -'[]'.length), array };
  return { ...call, parameters: member.parameters.slice(0, -1), rest };
}

function elementsOf(description: ClassDescription): Elements | undefined {
  const is = [description.name, ...description.supertypes];
  const argumentsOf = (type: string): readonly TypeUse[] =>
    lineageOf(description).find(({ erased }) => erased === type)?.args ?? [];
  if (is.includes('java.util.Map')) {
    const item = { erased: 'java.util.Map.Entry', args: argumentsOf('java.util.Map') };
    return { item, isIndexed: false };
  }
  const [type, named] = [...walked].find(([each]) => is.includes(each)) ?? [];
  if (type === undefined) return undefined;
  const item = named ? raw(named) : argumentsOf(type)[0];
  return { item, isIndexed: is.includes('java.util.List') };
}

function typeOf(type: string, classes: Classes): NativeType {
  if (type === 'void') return voidType;
  if (type.endsWith('[]')) return arrayOf(type.slice(0, -'[]'.length), classes);
  const face = boxes.get(type) ?? type;
  const description = classes.get(face);
  const is = [face, ...(description?.supertypes ?? [])];
  if (type === OBJECT) return { ...anyType, face, is };
  const nullable = face === type ? forms('null') : [];
  const values = scalarOf(face) ?? (description && objectOf(description, is));
  if (!values) return anyType;
  const lives = face === type ? liveFormsOf(type, is) : undefined;
  return {
    face,
    is,
    ...values,
    ...(lives && { lives }),
    converts: [...values.converts, ...nullable],
  };
}

/** What `live()` gives for a class that `natural()` copies into something else. */
function liveFormsOf(type: string, is: readonly string[]): Form[] | undefined {
  if (type === 'java.lang.Long') return forms('long');
  if (type === 'java.util.Date') return undefined;
  if (type === 'java.lang.Iterable' || type === 'java.util.RandomAccess') return natives(type);
  const isKept = is.some((each) =>
    /^java\.(lang\.Enum|math\.Big(Decimal|Integer)|util\.(Collection|Map|Date))$/.test(each),
  );
  return isKept ? natives(type) : undefined;
}

function arrayOf(item: string, classes: Classes): NativeType {
  const array = packed.get(item);
  const list: Form = { kind: 'list', item };
  const exact: Form[] = array ? [{ kind: 'packed', array }] : [];
  // Arrays of objects are covariant, and arrays of primitives are not.
  const items = boxes.has(item) ? [item] : [item, ...typeOf(item, classes).is, OBJECT];
  return {
    is: [...items.map((each) => `${each}[]`), 'java.lang.Cloneable', 'java.io.Serializable'],
    gives: array ? exact : [list],
    ...(!boxes.has(item) && { lives: natives(`${item}[]`) }),
    takes: [...exact, ...natives(`${item}[]`)],
    converts: [list, ...forms('null')],
  };
}

function objectOf(description: ClassDescription, is: string[]): Omit<NativeType, 'is'> {
  const self = natives(description.name);
  if (description.name === 'java.lang.Enum') {
    return { gives: forms('string'), takes: self, converts: [] };
  }
  if (description.kind === 'enum') {
    const gives = constantsOf(description);
    return { gives, takes: self, converts: [...gives, ...natives('java.lang.String')] };
  }
  if (is.includes('java.util.Date') && isBuiltIn(description)) {
    const dates = description.name === 'java.util.Date' ? forms('date') : [];
    const adapts = description.name === 'java.sql.Timestamp' ? forms('date') : [];
    return { gives: forms('date'), takes: [...dates, ...self], converts: [], adapts };
  }
  if (is.includes('java.util.Collection') || is.includes('java.util.Map')) {
    const gives: Form[] = is.includes('java.util.Map') ? forms('map') : [{ kind: 'list' }];
    return { gives, takes: [...gives, ...self], converts: [] };
  }
  const data = abstractForms(description.name);
  return {
    gives: [...data, ...self],
    takes: [...data, ...functionOf(description), ...self],
    converts: [...methodsOf(description), ...(isBean(description) ? forms('bean') : [])],
    adapts: description.name === 'java.time.Instant' ? forms('date') : subclassOf(description),
  };
}

/** Functions for the abstract methods of a class. Protected ones are not described. */
function subclassOf({ kind, abstract, methods }: ClassDescription): Form[] {
  if (kind !== 'class' || !abstract) return [];
  const [signature, ...others] = methods.filter((method) => method.abstract);
  const isSingle = signature !== undefined && others.length === 0;
  return [...(isSingle ? [{ kind: 'function', signature } as const] : []), ...forms('bean')];
}

function constantsOf({ name, fields }: ClassDescription): Form[] {
  const constants = fields.filter((field) => field.static && field.final && field.type === name);
  if (constants.length === 0) return forms('string');
  return [{ kind: 'constants', names: constants.map((field) => field.name) }];
}

function functionOf({ functional, methods }: ClassDescription): Form[] {
  const signature = methods.find((method) => method.abstract && method.name === functional);
  return signature ? [{ kind: 'function', signature }] : [];
}

function methodsOf(description: ClassDescription): Form[] {
  const methods = description.methods.filter(
    (method) => !method.static && !objectMethods.test(method.name),
  );
  const isImplementable = description.kind === 'interface' && methods.length > 0;
  return isImplementable ? [{ kind: 'methods', methods }] : [];
}

/** Whether a plain object can fill it. Of an app's class, even private fields can be filled. */
function isBean(description: ClassDescription): boolean {
  const { kind, supertypes, constructors, methods, fields } = description;
  if (kind !== 'class') return false;
  if (!isBuiltIn(description) || supertypes.includes('java.lang.Record')) return true;
  const isWritable =
    methods.some(({ name, parameters }) => /^set[A-Z]/.test(name) && parameters.length === 1) ||
    fields.some((field) => !field.static && !field.final);
  return isWritable && constructors.some(({ parameters }) => parameters.length === 0);
}

function isBuiltIn({ name }: ClassDescription): boolean {
  return /^(javax?|jdk|android)\./.test(name);
}
