// Ids only have to differ, and React Native has no `crypto`.
import { nanoid } from 'nanoid/non-secure';
import { FarcallError } from '../error.js';
import { formatStep, formatValue } from '../format.js';
import type { Graph, Step } from '../graph.js';
import type { Value } from '../value.js';
import type { GraphJSON, JSONValue, NodeJSON, ReferenceJSON } from './schema.js';
import { type NotData, sharingBuffers, writeValue } from './write-value.js';

export function writeGraph(graph: Graph): GraphJSON {
  if (graph.openBody) {
    throw new FarcallError('INVALID_GRAPH', `toJSON() was called inside ${graph.openBody}().`);
  }
  const json: GraphJSON = { _invocationNodes: [], _objectJSONWrappers: [] };
  const writeBuffer = sharingBuffers();
  const write = (value: Value): JSONValue =>
    writeValue(value, (other) => writeReference(graph, other), writeBuffer);
  graph.steps.forEach((step, index) => {
    if (step.op === 'iterate' || step.op === 'next') throw noForm(formatStep(graph, index));
    const result = writeReference(graph, { kind: 'slot', index, loop: undefined });
    if (step.op !== 'fill') {
      json._invocationNodes.push({
        ...headOf(step, result),
        ...('target' in step && { object: writeReference(graph, step.target) }),
        ...keysOf(step),
        ...('value' in step && { value: write(step.value) }),
        ...('args' in step && { args: step.args.map(write) }),
        returnVar: result,
      });
      return;
    }
    const before = json._invocationNodes.length;
    json._objectJSONWrappers.push({
      _objectId: result._objectId,
      json: write(step.value),
      cls: step.className,
      ...(before > 0 && { before }),
    });
  });
  if (graph.returned !== null) json.returnVar = write(graph.returned);
  return json;
}

/** A call and a construction have no `op`, as in dna. */
function headOf({ op }: Step, result: ReferenceJSON): Partial<NodeJSON> {
  if (op === 'construct') return { object: { ...result } };
  return op === 'invoke' ? {} : { op: op === 'instantiate' ? 'construct' : op };
}

/** What a step has beside its target and its values. */
function keysOf(step: Step): Partial<NodeJSON> {
  switch (step.op) {
    case 'invoke':
    case 'super':
      return { method: step.method };
    case 'get':
    case 'set':
    case 'lookup':
      return typeof step.name === 'number' ? { index: step.name } : { name: step.name };
    case 'reference':
      return { name: step.name, ...(step.orField && { orField: true }) };
    case 'lambda':
      return { arity: step.arity };
    case 'parameter':
      return { index: step.index };
    case 'subclass':
      return { cls: step.className, ...(step.self && { self: true }) };
    case 'out':
      return { type: step.type };
    case 'symbol':
      return { declaration: step.declaration };
    case 'call':
      return step.signature === undefined ? {} : { type: step.signature };
    default:
      return {};
  }
}

function noForm(what: string): FarcallError {
  const message = `${what} has no JSON form: it exists only on a live connection.`;
  return new FarcallError('BAD_ARGUMENT', message);
}

function writeReference(graph: Graph, reference: NotData): ReferenceJSON {
  if (reference.kind !== 'slot' && !('name' in reference))
    throw noForm(formatValue(graph, reference));
  const key = reference.kind === 'slot' ? reference.index : reference;
  const _objectId = graph.ids.get(key) ?? `_objectId_${nanoid(12)}`;
  graph.ids.set(key, _objectId);
  if (reference.kind === 'slot') {
    const step = graph.steps[reference.index];
    return step?.op === 'construct' ? { _objectId, constructCls: step.className } : { _objectId };
  }
  return { _objectId, [reference.kind === 'class' ? 'clsName' : 'exposed']: reference.name };
}
