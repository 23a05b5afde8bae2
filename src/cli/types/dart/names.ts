import { words } from '../names.js';
import { quote } from '../source.js';

export const keywords = words(`
  abstract as assert async augment await base break case catch class const continue covariant default
  deferred do dynamic else enum export extends extension external factory false final finally for
  Function get hide if implements import in interface is late library mixin new null of on operator
  part required rethrow return sealed set show static super switch sync this throw true try type
  typedef var void when while with yield
`);

/** These are keywords only where no method can stand, and many a class has a method so named. */
const usableAsMembers = words('base get hide of on sealed set show sync type when');

/** The types that generated code mentions. A member of the same name would hide one. */
const usedTypes = words(`
  bool double int num BigInt DateTime Future List Map Object String
  Float32List Float64List Int32List Int64List Uint8List NativeClass NativeContext NativeHandle NativeObject
`);

const objectMembers = words('hashCode noSuchMethod runtimeType toString');

export const reservedMemberNames = [
  ...words('$ $execute $Native $Node'),
  ...keywords.filter((word) => !usableAsMembers.includes(word)),
  ...objectMembers,
  ...usedTypes,
];

/** What natural calls write with a `$` in front: reserved words, and what a chain has as a Future. */
const keptByDart = [
  ...objectMembers,
  ...words(`
    assert await break case catch class const continue default do else enum extends false final finally
    for if in is new null rethrow return super switch this throw true try var void while with yield
    asStream catchError then timeout whenComplete
  `),
];

export function liveName(name: string): string {
  return keptByDart.includes(name) ? `$${name}` : name;
}

export const reservedLiveNames = [...reservedMemberNames, ...words('LiveChain LiveValue')];

/** An import would hide dart:core's names in silence, and clash with farcall's. */
export const reservedTypeNames = [
  ...keywords,
  ...objectMembers,
  ...usedTypes,
  ...words(`
    ArgumentError AssertionError Comparable Comparator ConcurrentModificationError Deprecated Duration
    Enum Error Exception Expando Finalizer FormatException IndexError Invocation Iterable Iterator MapEntry
    Match Never NoSuchMethodError Null OutOfMemoryError Pattern RangeError Record RegExp RegExpMatch RuneIterator
    Runes Set Sink StackOverflowError StackTrace StateError Stopwatch Stream StringBuffer StringSink Symbol Type
    TypeError UnimplementedError UnsupportedError Uri UriData WeakReference identical print
    AbortController AbortSignal Cast Connection ErrorCode Farcall FarcallError Interceptor JavaContext Limits
    NativeError NativeStream ObjCContext Overflow Receiver Stats Subscriber Thread Tracer Transport
    cast connect launch logging offline completion execute exposed lookup platform use
  `),
];

export function dartString(text: string): string {
  return quote(text, /['\\$]/g);
}
