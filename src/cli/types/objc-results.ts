// The runtime records every object result as `id`. The executor names the class for `alloc`, `new`,
// `init` and plain factories. Cocoa's naming conventions tell it for some more.
import type { ClassDescription, MethodDescription } from '../../connection/description.js';

/** For a class: its instance methods that give an NSString. */
const strings = new Map([
  ['NSObject', /^description$/],
  [
    'NSString',
    /^((upper|lower)caseString|capitalizedString|substring(From|To|With)\w+:|lastPathComponent|pathExtension)$/,
  ],
]);

export function resultOf(method: MethodDescription, owner: ClassDescription): string {
  if (method.returns !== 'id') return method.returns;
  const lineage = [owner.name, ...owner.supertypes];
  if (!method.static && lineage.some((name) => strings.get(name)?.test(method.name))) {
    return 'NSString';
  }
  const isNamed = (className: string): boolean => {
    const noun = /^NS(\w+)$/.exec(className)?.[1];
    return noun !== undefined && noun !== 'Object' && isNamedAfter(method, noun);
  };
  return lineage.find(isNamed) ?? 'id';
}

/** `+localTimeZone` and `+fileURLWithPath:`; `-stringByAppendingString:`. */
function isNamedAfter({ name, static: isStatic }: MethodDescription, noun: string): boolean {
  const pattern = isStatic
    ? `^[a-z]+${noun}($|With)`
    : `^[${noun[0]}${noun[0]?.toLowerCase()}]${noun.slice(1)}By[A-Z]`;
  return new RegExp(pattern).test(name);
}
