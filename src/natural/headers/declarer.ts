// Writes natural calls with what the headers declare, as their author could have by hand.
import type { Declarations, DeclaredName } from '../../connection/declarations.js';
import { FarcallError } from '../../graph/error.js';
import type { Step } from '../../graph/graph.js';
import type { Reference, Value } from '../../graph/value.js';
import { type Leaf, mapStep, mapValue } from '../batches/steps.js';
import { declareArguments, own } from './arguments.js';
import { nameIn } from './needs.js';

/** Appends a step to the graph, and gives its slot. */
type Add = (step: Step) => Reference;

export class Declarer {
  constructor(
    readonly declarations: Declarations,
    private readonly isChosen: boolean,
  ) {}

  declares(value: Value): boolean {
    return this.#meaningOf(value) !== undefined;
  }

  /** What a name that it `declares` stands for. */
  valueOf(name: Value, add: Add): Value {
    const [kind, text] = this.#meaningOf(name) as DeclaredName;
    switch (kind) {
      case 'boolean':
        return text === 'true';
      case 'integer':
        return Number.isSafeInteger(Number(text)) ? Number(text) : BigInt(text);
      case 'real':
        return { kind: 'double', value: Number(text) };
      case 'string':
        return text;
      case 'constant':
      case 'function':
        return add({ op: 'symbol', declaration: text });
      case 'struct':
        throw new FarcallError(
          'BAD_ARGUMENT',
          `${nameIn(name)} is inline, so it can only be called.`,
        );
      case 'unusable':
        throw new FarcallError('CLASS_NOT_FOUND', text);
    }
  }

  /** JavaScript's `|` cuts a number to 32 bits in silence, so a wider one is a bigint. */
  numberNamed(name: string): number | bigint | undefined {
    const [kind, text = ''] = own(this.declarations.names, name) ?? [];
    if (kind !== 'integer') return kind === 'real' ? Number(text) : undefined;
    return (Number(text) | 0) === Number(text) ? Number(text) : BigInt(text);
  }

  /** The step for an action, with `bind` applied to its leaves. */
  stepFor(action: Step, bind: (leaf: Leaf) => Value, add: Add): Step {
    const called = action.op === 'call' && nameIn(action.target);
    const [kind, text = ''] = ('target' in action && this.#meaningOf(action.target)) || [];
    if (called && kind === 'struct') {
      const fields = action.args.map((arg) => mapValue(arg, bind));
      return { op: 'out', type: text, value: structOf(text, fields, called) };
    }
    // A constant may hold a block or a function's address.
    if (called && kind !== 'function' && kind !== 'constant') {
      const advice = 'Call one of its methods, or declare it with $.cFunction.';
      const lines = [`${called} is not a method. ${advice}`, this.declarations.problem];
      throw new FarcallError('BAD_ARGUMENT', kind === 'unusable' ? text : lines.join('\n').trim());
    }
    const step = mapStep(action, bind);
    const type = typeOfLiteral(kind, text);
    if (type && 'target' in step) step.target = add({ op: 'out', type, value: step.target });
    return declareArguments(step, this.declarations, this.isChosen);
  }

  #meaningOf(value: Value): DeclaredName | undefined {
    const name = nameIn(value);
    return name === undefined ? undefined : own(this.declarations.names, name);
  }
}

/** A literal cannot be a step's target, so it is put in a variable of this type. */
function typeOfLiteral(kind: DeclaredName[0] | undefined, text: string): string | undefined {
  if (kind === 'integer') return text.startsWith('-') ? 'long long' : 'unsigned long long';
  return ({ boolean: 'BOOL', real: 'double', string: 'id' } as Record<string, string>)[`${kind}`];
}

function structOf(type: string, fields: Value[], maker: string): Value {
  const list = (items: Value[]): Value => ({ kind: 'list', items });
  const count = /(Rect|Insets)$/.test(type) ? 4 : 2;
  if (fields.length !== count) {
    throw new FarcallError('BAD_ARGUMENT', `${maker} takes ${count} values, not ${fields.length}.`);
  }
  return list(type.endsWith('Rect') ? [list(fields.slice(0, 2)), list(fields.slice(2))] : fields);
}
