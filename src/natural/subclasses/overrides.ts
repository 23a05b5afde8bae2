// Which members of a JavaScript class native code may call, and under what names.
import { Cast, isMethod } from '../../graph/cast.js';
import { selectorOf, setterOf } from '../chains/selector.js';

/** An override, which takes the instance as `self`. */
export interface Override {
  readonly name: string;
  readonly signature?: string | undefined;
  run(self: object, args: unknown[]): unknown;
}

export function overridesIn(members: Map<string, PropertyDescriptor>, isJava: boolean): Override[] {
  const overrides: Override[] = [];
  for (const [key, { value, get, set }] of members) {
    if (isMethod(value)) {
      const method = (member: unknown): CallableFunction =>
        (member instanceof Cast ? member.value : member) as CallableFunction;
      overrides.push({
        name: isJava ? key : selectorOf(key, method(value).length),
        signature: value instanceof Cast ? value.type : undefined,
        run: (self, args) => Reflect.apply(method(Reflect.get(self, key)), self, args),
      });
    }
    // An Objective-C property is a pair of methods.
    if (isJava) continue;
    if (get) overrides.push({ name: key, run: (self) => Reflect.get(self, key) });
    if (!set) continue;
    const name = setterOf(key);
    overrides.push({ name, run: (self, [value]) => void Reflect.set(self, key, value) });
  }
  return overrides;
}

/** What two spellings of one method have in common: no parameter types, and no last colon. */
export function stemOf(name: string): string {
  return name.replace(/\(.*/, '').replace(/\$/g, ':').replace(/:$/, '');
}
