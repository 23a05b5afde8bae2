import type { Struct } from 'superstruct';
import { FarcallError } from '../error.js';
import type { Graph, Step } from '../graph.js';
import { found } from '../shape.js';
import { isPlainObject, type Reference, type Value } from '../value.js';
import { ObjectIds } from './object-ids.js';
import { ValueReader } from './read-value.js';
import {
  check,
  graphShape,
  invalid,
  nodeShapes,
  quoted,
  referenceShape,
  wrapperShape,
} from './schema.js';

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
  if (graph.openBody) {
    throw invalid('$._invocationNodes', `${quoted(graph.openBody)} has no "collect" to end it`);
  }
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
    const read = <T, S extends object>(shape: Struct<T, S>): T => check(json, shape, path);
    const target = (): Reference => this.#ids.resolve(json.object, `${path}.object`);
    const value = (): Value => this.values.read(json.value, `${path}.value`);
    const args = (): Value[] => this.values.list((json.args ?? []) as unknown[], `${path}.args`);
    switch (op) {
      case undefined: {
        const { method } = read(nodeShapes.invoke);
        return method
          ? { op: 'invoke', target: target(), method, args: args() }
          : { op: 'construct', className: this.#constructed(json.object, path), args: args() };
      }
      case 'super':
        return { op, method: read(nodeShapes.super).method, target: target(), args: args() };
      case 'construct':
        read(nodeShapes.construct);
        return { op: 'instantiate', target: target(), args: args() };
      case 'get': {
        const name =
          'index' in json ? read(nodeShapes.getElement).index : read(nodeShapes.get).name;
        return { op, name, target: target() };
      }
      case 'set': {
        const name =
          'index' in json ? read(nodeShapes.setElement).index : read(nodeShapes.set).name;
        return { op, name, target: target(), value: value() };
      }
      case 'retain':
      case 'snapshot':
      case 'awaited':
      case 'each':
        read(nodeShapes.unary);
        return { op, target: target() };
      case 'collect':
      case 'while':
        read(nodeShapes.valued);
        this.#checkPlace(op, path);
        return { op, value: value() };
      case 'lookup':
        return { op, name: read(nodeShapes.lookup).name };
      case 'completion':
      case 'repeat':
        read(nodeShapes.bare);
        return { op };
      case 'reference': {
        const { name, orField = false, object } = read(nodeShapes.reference);
        return { op, name, orField, ...(object !== undefined && { target: target() }) };
      }
      case 'lambda':
        return { op, arity: read(nodeShapes.lambda).arity ?? null };
      case 'parameter':
        return {
          op,
          index: read(nodeShapes.parameter).index,
          target: this.#lambda(target(), path),
        };
      case 'notify':
        read(nodeShapes.notify);
        return { op, value: value(), args: args() };
      case 'subclass': {
        const { cls, self = false } = read(nodeShapes.subclass);
        return { op, className: cls, value: value(), args: args(), self, lenient: false };
      }
      case 'out':
        return {
          op,
          type: read(nodeShapes.out).type,
          ...(json.value !== undefined && { value: value() }),
        };
      case 'symbol':
        return { op, declaration: read(nodeShapes.symbol).declaration };
      case 'call':
        return {
          op,
          signature: read(nodeShapes.call).type ?? undefined,
          target: target(),
          args: args(),
        };
      default:
        throw invalid(`${path}.op`, `${found(op)} is not an operation; a call has no "op"`);
    }
  }

  #checkPlace(op: 'collect' | 'while', path: string): void {
    const { openBody } = this.graph;
    if (op === 'collect' ? openBody : openBody === 'repeat') return;
    const opening = op === 'collect' ? 'each' : 'repeat';
    throw invalid(path, `this "${op}" has no "${opening}" before it`);
  }

  #lambda(target: Reference, path: string): Reference {
    if (target.kind === 'slot' && this.graph.steps[target.index]?.op === 'lambda') return target;
    throw invalid(`${path}.object`, 'the object of a "parameter" is the "lambda" that it is in');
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
