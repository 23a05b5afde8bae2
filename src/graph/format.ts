// Writes recorded calls as source code, for errors, traces and logs: one short line, always.
import type { Graph } from './graph.js';
import { printable } from './printable.js';
import { opensBody, type Step } from './step.js';
import { packedArrays, type Value } from './value.js';

/** How many earlier calls or containers to look into before writing an ellipsis. */
const REACH = 4;
const MAX_ITEMS = 8;
const MAX_TEXT = 60;
const MAX_LINE = 400;

/** The steps that read as one name, and so are never left out. */
const named: readonly Step['op'][] = ['lookup', 'symbol', 'parameter'];

/** The step in `slot`, with the calls that lead to it. */
export function formatStep(graph: Graph, slot: number, reach = REACH): string {
  return formatValue(graph, { kind: 'slot', index: slot, loop: undefined }, reach);
}

export function formatValue(graph: Graph, value: Value, reach = REACH): string {
  return printable(shorten(valueText(graph, value, reach), MAX_LINE));
}

function stepText(graph: Graph, slot: number, reach: number): string {
  const step = graph.steps[slot];
  if (!step || (reach <= 0 && !named.includes(step.op))) return '…';
  const text = (value: Value): string => valueText(graph, value, reach - 1);
  const send = (receiver: string, method: string, args: readonly Value[]): string =>
    graph.platform === 'objc'
      ? `[${receiver} ${messageText(method, args, text)}]`
      : `${receiver}.${method}(${listText(args, text)})`;
  switch (step.op) {
    case 'invoke':
      return send(text(step.target), step.method, step.args);
    case 'super':
      return send('super', step.method, step.args);
    case 'construct':
      return `new ${step.className}(${listText(step.args, text)})`;
    case 'instantiate':
      return `new (${text(step.target)})(${listText(step.args, text)})`;
    case 'subclass':
      return `new ${step.className}(${listText(step.args, text)}) ${text(step.value)}`;
    case 'get':
      return text(step.target) + keyText(step.name);
    case 'set':
      return `${text(step.target)}${keyText(step.name)} = ${text(step.value)}`;
    case 'reference':
      return 'target' in step
        ? text(step.target) + (step.orField ? '.' : '::') + step.name
        : step.name;
    case 'fill':
      return `${step.className} from ${text(step.value)}`;
    case 'collect':
      return `${headOf(graph, slot)} => ${text(step.value)})`;
    case 'listen':
    case 'while':
      return `${step.op}(${step.value === null ? '' : text(step.value)})`;
    case 'notify':
      return `notify(${listText([step.value, ...step.args], text)})`;
    case 'parameter':
      return parameterName(step.index);
    case 'lookup':
      return step.name;
    case 'symbol':
      return /(\w+)\s*(\(|;?\s*$)/.exec(step.declaration)?.[1] ?? step.declaration;
    case 'call':
      return `${text(step.target)}(${listText(step.args, text)})`;
    case 'out':
      return `out(${text(step.type)})`;
    case 'completion':
    case 'repeat':
    case 'lambda':
      return `${step.op}()`;
    default:
      return `${text(step.target)}.${step.op}()`;
  }
}

function keyText(key: string | number): string {
  return typeof key === 'number' ? `[${key}]` : `.${key}`;
}

function parameterName(index: number): string {
  return `arg${index}`;
}

/** How the body that ends at the `collect` in `slot` begins, up to its arrow. */
function headOf(graph: Graph, slot: number): string {
  let opening: Step | undefined;
  for (let at = slot - 1, open = 1; open > 0 && at >= 0; at--) {
    opening = graph.steps[at] as Step;
    open += opening.op === 'collect' ? 1 : opensBody(opening) ? -1 : 0;
  }
  if (opening?.op === 'repeat') return 'repeat(…, ()';
  if (opening?.op !== 'lambda') return 'each(item';
  const shown = Array.from(
    { length: Math.min(opening.arity ?? 0, MAX_ITEMS) },
    (_, index) => index,
  );
  return `lambda((${listText(shown, parameterName)})`;
}

function valueText(graph: Graph, value: Value, reach: number): string {
  if (typeof value === 'string') return JSON.stringify(shorten(value, MAX_TEXT));
  if (typeof value === 'bigint') return `${shorten(String(value), MAX_TEXT)}n`;
  if (typeof value !== 'object' || value === null) {
    return Object.is(value, -0) ? '-0' : String(value);
  }
  const text = (inner: Value): string => (reach < 0 ? '…' : valueText(graph, inner, reach - 1));
  switch (value.kind) {
    case 'slot':
      return stepText(graph, value.index, reach);
    case 'class':
      return value.name;
    case 'exposed':
      return `exposed(${text(value.name)})`;
    case 'handle':
      return value.handle.toString();
    case 'list':
      return `[${listText(value.items, text)}]`;
    case 'map':
      return `{${listText(value.entries, ([key, item]) => `${text(key)}: ${text(item)}`)}}`;
    case 'packed':
      return `${value.type}(${value.bytes.length / packedArrays[value.type].BYTES_PER_ELEMENT})`;
    case 'date':
      return `Date(${value.milliseconds})`;
    case 'double':
      return text(value.value).replace(/^-?\d+$/, '$&.0');
    case 'cast':
      return `cast(${text(value.type)}, ${text(value.value)})`;
    case 'declared':
      return valueText(graph, value.value, reach);
    case 'function':
      return `<function${value.target.name ? ` ${value.target.name}` : ''}>`;
    case 'methods':
      return `{${listText(value.names, (name) => `${name}()`)}}`;
    case 'emitter':
      return 'emit';
  }
}

/** `insertObject:1 atIndex:0`, with any further arguments after commas. */
function messageText(selector: string, args: readonly Value[], text: (v: Value) => string): string {
  const parts = selector.split(/(?<=:)/);
  if (args.length === 0) return selector;
  if (!selector.endsWith(':')) return `${selector}, ${listText(args, text)}`;
  const filled = parts.map((part, i) => (i < args.length ? part + text(args[i] ?? null) : part));
  const rest = args.slice(parts.length);
  return filled.join(' ') + (rest.length > 0 ? `, ${listText(rest, text)}` : '');
}

function listText<T>(items: readonly T[], text: (item: T) => string): string {
  const shown = items.slice(0, MAX_ITEMS).map((item) => text(item));
  if (items.length > MAX_ITEMS) shown.push(`… ${items.length - MAX_ITEMS} more`);
  return shown.join(', ');
}

/** Cuts the middle: the end of a chain is the call that matters. */
function shorten(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length / 2)}…${text.slice(-length / 2)}`;
}
