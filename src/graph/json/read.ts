import { FarcallError } from '../error.js';
import type { Graph, Step } from '../graph.js';
import { found } from '../shape.js';
import { isPlainObject, type Reference } from '../value.js';
import { ObjectIds } from './object-ids.js';
import { ValueReader } from './read-value.js';
import { check, graphShape, invalid, nodeShapes, referenceShape, wrapperShape } from './schema.js';

const nodePath = (index: number): string => `$._invocationNodes[${index}]`;
const wrapperPath = (index: number): string => `$._objectJSONWrappers[${index}]`;

/** Reads the JSON form into an empty graph. */
export function readGraph(json: unknown, graph: Graph): void {
  const { _invocationNodes: nodes, _objectJSONWrappers, returnVar } = check(json, graphShape, '$');
  const wrappers = _objectJSONWrappers ?? [];
  const reader = new GraphReader(graph, (id) => findDefinition(id, nodes, wrappers));

  const wrappersBefore = new Map<number, number[]>();
  for (const [index, wrapper] of wrappers.entries()) {
    const { before = 0 } = check(wrapper, wrapperShape, wrapperPath(index));
    if (before > nodes.length) {
      throw invalid(`${wrapperPath(index)}.before`, `there are only ${nodes.length} nodes`);
    }
    const group = wrappersBefore.get(before) ?? [];
    group.push(index);
    wrappersBefore.set(before, group);
  }
  for (let index = 0; index <= nodes.length; index++) {
    for (const at of wrappersBefore.get(index) ?? []) reader.wrapper(wrappers[at], wrapperPath(at));
    if (index < nodes.length) reader.node(nodes[index], nodePath(index));
  }
  if (graph.inLoop) throw invalid('$._invocationNodes', 'an "each" has no "collect" to end it');
  graph.returned = reader.values.read(returnVar ?? null, '$.returnVar');
}

class GraphReader {
  readonly values: ValueReader;
  readonly #ids: ObjectIds;

  constructor(
    private readonly graph: Graph,
    definedAt: (id: string) => string | undefined,
  ) {
    this.#ids = new ObjectIds(graph, definedAt);
    this.values = new ValueReader(graph.limits, (json, path) => this.#ids.resolve(json, path));
  }

  wrapper(json: unknown, path: string): void {
    const { _objectId, json: data, cls } = check(json, wrapperShape, path);
    const value = this.values.read(data, `${path}.json`);
    if (typeof value !== 'object' || value?.kind !== 'map') {
      throw invalid(`${path}.json`, `expected an object of properties, but found ${found(data)}`);
    }
    this.#ids.define(_objectId, this.graph.add({ op: 'fill', className: cls, value }), path);
  }

  node(json: unknown, path: string): void {
    if (!isPlainObject(json)) throw invalid(path, `expected an object, but found ${found(json)}`);
    const step = this.#step(json, path);
    const slot = this.graph.add(step);
    if (step.op === 'construct') this.#ids.defineResult(json.object, slot, `${path}.object`);
    this.#ids.defineResult(json.returnVar, slot, `${path}.returnVar`);
  }

  #step(json: Record<string, unknown>, path: string): Step {
    const { op } = json;
    const target = (): Reference => this.#ids.resolve(json.object, `${path}.object`);
    switch (op) {
      case undefined: {
        const { method, args } = check(json, nodeShapes.call, path);
        const call = method
          ? ({ op: 'invoke', target: target(), method } as const)
          : ({ op: 'construct', className: this.#constructed(json.object, path) } as const);
        return { ...call, args: this.values.list(args ?? [], `${path}.args`) };
      }
      case 'get':
        return { op, name: check(json, nodeShapes.get, path).name, target: target() };
      case 'set': {
        const { name, value } = check(json, nodeShapes.set, path);
        return { op, target: target(), name, value: this.values.read(value, `${path}.value`) };
      }
      case 'retain':
      case 'snapshot':
      case 'awaited':
      case 'each':
        check(json, nodeShapes.unary, path);
        return { op, target: target() };
      case 'collect': {
        const { value } = check(json, nodeShapes.collect, path);
        if (!this.graph.inLoop) throw invalid(path, 'this "collect" has no "each" before it');
        return { op, value: this.values.read(value, `${path}.value`) };
      }
      case 'lookup':
        return { op, name: check(json, nodeShapes.lookup, path).name };
      case 'completion':
        check(json, nodeShapes.completion, path);
        return { op };
      default:
        throw invalid(`${path}.op`, `${found(op)} is not an operation; a call has no "op"`);
    }
  }

  #constructed(object: unknown, path: string): string {
    const { constructCls } = check(object, referenceShape, `${path}.object`);
    if (!constructCls) {
      throw invalid(path, 'a node needs a "method", unless its object has a "constructCls"');
    }
    if (this.graph.platform === 'java') return constructCls;
    throw new FarcallError(
      'UNSUPPORTED_PLATFORM',
      `${path}: "constructCls" is for Java. In Objective-C, call alloc and an init method.`,
    );
  }
}

function findDefinition(id: string, nodes: unknown[], wrappers: unknown[]): string | undefined {
  const hasId = (json: unknown): boolean => isPlainObject(json) && json._objectId === id;
  const node = nodes.findIndex((json) => isPlainObject(json) && hasId(json.returnVar));
  if (node >= 0) return nodePath(node);
  const wrapper = wrappers.findIndex(hasId);
  return wrapper >= 0 ? wrapperPath(wrapper) : undefined;
}
