import { nanoid } from 'nanoid';
import { FarcallError } from '../error.js';
import { formatValue } from '../format.js';
import type { Graph, Step } from '../graph.js';
import type { Value } from '../value.js';
import type { GraphJSON, JSONValue, NodeJSON, ReferenceJSON } from './schema.js';
import { type Live, writeValue } from './write-value.js';

export function writeGraph(graph: Graph): GraphJSON {
  if (graph.inLoop) throw new FarcallError('INVALID_GRAPH', 'toJSON() was called inside each().');
  const json: GraphJSON = { _invocationNodes: [], _objectJSONWrappers: [] };
  graph.steps.forEach((step, index) => {
    const result = writeReference(graph, { kind: 'slot', index, loop: undefined });
    if (step.op !== 'fill') {
      json._invocationNodes.push({ ...writeStep(graph, step, result), returnVar: result });
      return;
    }
    const before = json._invocationNodes.length;
    json._objectJSONWrappers.push({
      _objectId: result._objectId,
      json: write(graph, step.value),
      cls: step.className,
      ...(before > 0 && { before }),
    });
  });
  if (graph.returned !== null) json.returnVar = write(graph, graph.returned);
  return json;
}

function writeStep(graph: Graph, step: Step, result: ReferenceJSON): Omit<NodeJSON, 'returnVar'> {
  const object = 'target' in step && { object: writeReference(graph, step.target) };
  const args = 'args' in step && { args: step.args.map((arg) => write(graph, arg)) };
  if (step.op === 'invoke') return { ...object, method: step.method, ...args };
  if (step.op === 'construct') return { object: { ...result }, ...args };
  return {
    op: step.op,
    ...object,
    ...('name' in step && { name: step.name }),
    ...('value' in step && { value: write(graph, step.value) }),
  };
}

function write(graph: Graph, value: Value): JSONValue {
  return writeValue(value, (live) => writeReference(graph, live));
}

function writeReference(graph: Graph, reference: Live): ReferenceJSON {
  if (reference.kind !== 'slot' && !('name' in reference)) {
    throw new FarcallError(
      'BAD_ARGUMENT',
      `${formatValue(graph, reference)} has no JSON form: it exists only on a live connection.`,
    );
  }
  const key = reference.kind === 'slot' ? reference.index : reference;
  const _objectId = graph.ids.get(key) ?? `_objectId_${nanoid(12)}`;
  graph.ids.set(key, _objectId);
  if (reference.kind === 'slot') {
    const step = graph.steps[reference.index];
    return step?.op === 'construct' ? { _objectId, constructCls: step.className } : { _objectId };
  }
  return { _objectId, [reference.kind === 'class' ? 'clsName' : 'exposed']: reference.name };
}
