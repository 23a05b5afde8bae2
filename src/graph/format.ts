// Writes recorded calls as source code, for errors, traces and logs: one short line, always.
import type { Graph } from './graph.js';
import { packedArrays, type Value } from './value.js';

/** How many earlier calls or containers to look into before writing an ellipsis. */
const REACH = 4;
const MAX_ITEMS = 8;
const MAX_TEXT = 60;
const MAX_LINE = 400;

/** The step in `slot`, with the calls that lead to it. */
export function formatStep(graph: Graph, slot: number, reach = REACH): string {
  return formatValue(graph, { kind: 'slot', index: slot, loop: undefined }, reach);
}

export function formatValue(graph: Graph, value: Value, reach = REACH): string {
  return printable(shorten(valueText(graph, value, reach), MAX_LINE));
}

/** Escapes what could start a new log line or steer a terminal. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function stepText(graph: Graph, slot: number, reach: number): string {
  const step = graph.steps[slot];
  if (!step || (reach <= 0 && step.op !== 'lookup')) return '…';
  const text = (value: Value): string => valueText(graph, value, reach - 1);
  switch (step.op) {
    case 'invoke':
      return graph.platform === 'objc'
        ? `[${text(step.target)} ${messageText(step.method, step.args, text)}]`
        : `${text(step.target)}.${step.method}(${listText(step.args, text)})`;
    case 'construct':
      return `new ${step.className}(${listText(step.args, text)})`;
    case 'get':
      return `${text(step.target)}.${step.name}`;
    case 'set':
      return `${text(step.target)}.${step.name} = ${text(step.value)}`;
    case 'fill':
      return `${step.className} from ${text(step.value)}`;
    case 'collect':
      return `each(item => ${text(step.value)})`;
    case 'listen':
      return `listen(${step.value === null ? '' : text(step.value)})`;
    case 'lookup':
      return step.name;
    case 'completion':
      return 'completion()';
    default:
      return `${text(step.target)}.${step.op}()`;
  }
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
  const named = parts.map((part, i) => (i < args.length ? part + text(args[i] ?? null) : part));
  const rest = args.slice(parts.length);
  return named.join(' ') + (rest.length > 0 ? `, ${listText(rest, text)}` : '');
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
