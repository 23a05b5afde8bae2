// Gives a message's arguments the types that the headers declare for them.
import type { Declarations, DeclaredParameter } from '../../connection/declarations.js';
import type { Step } from '../../graph/graph.js';
import type { Value } from '../../graph/value.js';
import { messageIn } from './needs.js';

type Role = DeclaredParameter[0];

export function own<T>(record: Readonly<Record<string, T>>, key: string): T | undefined {
  return Object.hasOwn(record, key) ? record[key] : undefined;
}

/**
 * @param isChosen Whether every call waits for the headers. If not, only what makes a call wait is
 * declared, so that no call depends on whether an earlier one happened to read them.
 */
export function declareArguments(step: Step, declarations: Declarations, isChosen: boolean): Step {
  const signed = (value: Value, protocols: string[]): Value =>
    withSignatures(value, protocols, declarations);
  if (step.op === 'subclass') {
    return { ...step, value: signed(step.value, step.className.split(/[<,>\s]+/)) };
  }
  if (step.op === 'call') return { ...step, args: step.args.map((arg) => signed(arg, [])) };
  const message = messageIn(step);
  if (!message || !('target' in step)) return step;
  const parameters = own(declarations.parameters, message.method) ?? [];
  const args = message.args.map((arg, index): Value => {
    const inRoles = (...roles: Role[]): DeclaredParameter[] =>
      parameters.filter(([role, at]) => at === index && roles.includes(role));
    const value = signed(
      arg,
      inRoles('delegate').map(([, , , protocol]) => protocol),
    );
    const roles = rolesOf(value).filter((role) => isChosen || role === 'block');
    const types = inRoles(...roles).flatMap(([, , owner, type]) => [owner, type]);
    return types.length > 0 ? { kind: 'declared', value, types } : value;
  });
  // Only a message's arguments can be declared, so such an assignment becomes its setter.
  if (step.op === 'set' && !isDeclared(args[0] ?? null)) return { ...step, value: args[0] ?? null };
  return { op: 'invoke', target: step.target, method: message.method, args };
}

function isDeclared(value: Value): boolean {
  return typeof value === 'object' && value?.kind === 'declared';
}

/** The kinds of parameter for which this value needs a type. */
function rolesOf(value: Value): Role[] {
  if (value === null) return ['variadic', 'nullable'];
  const kind = typeof value === 'object' ? value.kind : 'scalar';
  if (kind === 'map') return ['variadic', 'struct'];
  return /^(function|slot|handle)$/.test(kind) ? ['variadic', 'block'] : ['variadic'];
}

/** States a delegate's signatures: those of `protocols`, or else those on which all protocols agree. */
function withSignatures(value: Value, protocols: string[], declarations: Declarations): Value {
  if (typeof value !== 'object' || value === null) return value;
  if (value.kind === 'cast') {
    return { ...value, value: withSignatures(value.value, value.type.split(/\W+/), declarations) };
  }
  if (value.kind !== 'methods') return value;
  const signatureOf = (selector: string): string | undefined => {
    const all = own(declarations.signatures, selector) ?? [];
    const named = all.filter(([protocol]) => protocols.includes(protocol));
    // A name with no colon, such as `count`, may well be the object's own.
    const fitting = named.length > 0 || !selector.includes(':') ? named : all;
    const signatures = new Set(fitting.map(([, signature]) => signature));
    return signatures.size === 1 ? [...signatures][0] : undefined;
  };
  return { ...value, signatureOf };
}
