import { FarcallError } from '../graph/error.js';
import { checkFunction, checkName, typeNameOf } from '../graph/name.js';
import { isChain, type Reference } from '../graph/value.js';
import type { Action } from './batches/operation.js';
import { Term, termOf } from './chains/term.js';
import { checkBody, located } from './chains/tools.js';
import type { Dialect } from './dialect.js';
import type { RootTools, Untyped } from './types.js';

/** What the root's `$` offers. */
export function rootToolsFor(dialect: Dialect): RootTools {
  const { recorder } = dialect;
  const chain = (reference: Reference): Untyped => new Term(dialect, reference).toChain();
  const step = (action: Action): Untyped => chain(dialect.record(action));
  return {
    use(handle) {
      // A context checks the argument, and words the error.
      const context = recorder.connection.context();
      return chain(context.use(handle).referenceIn(context.graph));
    },
    exposed: (name) => chain({ kind: 'exposed', name: checkName(name, 'an object') }),
    fromJSON: located((json, name) => {
      const className = classNameOf(name);
      if (typeof json !== 'object' || json === null || Array.isArray(json)) {
        const problem = `fromJSON takes a plain object, then a class name; got ${typeNameOf(json)}.`;
        throw new FarcallError('BAD_ARGUMENT', problem);
      }
      return step({ op: 'fill', className, value: dialect.capture().map(json) });
    }),
    completion: () => step({ op: 'completion' }),

    lambda(body) {
      checkBody(body, 'lambda');
      const lambda = dialect.body({ op: 'lambda', arity: body.length }, (target) => {
        const parameter = (_: unknown, index: number): Untyped =>
          step({ op: 'parameter', target, index });
        return body(...Array.from({ length: body.length }, parameter));
      });
      return chain(lambda);
    },
    repeat(condition, value) {
      checkBody(condition, 'repeat');
      checkBody(value, 'repeat');
      const list = dialect.body({ op: 'repeat' }, () => {
        const test = dialect.bodyValue(condition(), 'repeat');
        if (test === false || test === null) throw neverTrue(test);
        dialect.record({ op: 'while', value: test });
        return value();
      });
      return chain(list);
    },
    notify: located((listener, ...args) => {
      checkFunction(listener, 'notify');
      const capture = dialect.capture();
      return step({ op: 'notify', value: capture.value(listener), args: capture.args(args) });
    }),
    subclass: located((base, methods, args, { self = false } = {}) => {
      const capture = dialect.capture();
      return step({
        op: 'subclass',
        className: classNameOf(base),
        value: capture.overrides(methods),
        args: capture.args(args),
        self: Boolean(self),
        lenient: false,
      });
    }),

    out: located((type, initial) => {
      const out = { op: 'out', type: checkName(type, 'a type') } as const;
      return step(
        initial === undefined ? out : { ...out, value: dialect.capture().value(initial) },
      );
    }),
    cFunction: located((declaration) =>
      step({ op: 'symbol', declaration: checkName(declaration, 'a C function') }),
    ),
    cConstant: located((declaration) =>
      step({ op: 'symbol', declaration: checkName(declaration, 'a C constant') }),
    ),

    settled: () => recorder.settled(),
    release: () => recorder.release(),
  };
}

/** It is what `() => !cursor.isLast()` gives, and would be an empty loop with no sign of why. */
function neverTrue(test: false | null): FarcallError {
  const problem = `The condition of repeat() gave ${test}, and not a native call.`;
  const reason = 'It runs once in JavaScript, where !, === and && cannot see a native result.';
  return new FarcallError('BAD_ARGUMENT', `${problem} ${reason}`);
}

/** A class may be given as text, or as it is written in source. */
function classNameOf(given: unknown): string {
  return checkName(isChain(given) ? termOf(given).path : given, 'a class');
}
