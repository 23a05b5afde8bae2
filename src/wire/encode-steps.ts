import { FarcallError } from '../graph/error.js';
import type { Graph } from '../graph/graph.js';
import { opensBody, type Step } from '../graph/step.js';
import type { Reference } from '../graph/value.js';
import { type Encoder, integer, type Sharing } from './encode.js';
import { Op, SubclassOption, Tag, type Wire } from './protocol.js';
import { Shares } from './shares.js';

/** Encodes a graph's steps. `sharing` is the most that the request wants to hear about. */
export function encodeSteps(graph: Graph, encoder: Encoder, sharing: Sharing): Wire[] {
  const { limits, features } = encoder;
  if (graph.openBody) {
    throw new FarcallError('INVALID_GRAPH', `execute() was called inside ${graph.openBody}().`);
  }
  if (graph.steps.length > limits.steps) {
    throw new FarcallError(
      'LIMIT_EXCEEDED',
      `A graph of ${graph.steps.length} steps is over the limit of ${limits.steps}. ` +
        'Use several contexts, or raise limits.steps.',
    );
  }
  const outer: { sharing: Sharing; isLambda: boolean }[] = [];
  let here = sharing;
  const steps = graph.steps.map((step) => {
    features.requireFor(step);
    encoder.sharing = step.op === 'collect' ? collected[here] : here;
    const wire = encodeStep(step, encoder);
    if (step.op === 'collect') {
      const body = outer.pop();
      here = body?.sharing ?? sharing;
      if (body?.isLambda) encoder.shares?.leaveLambda();
    }
    if (opensBody(step)) outer.push({ sharing: here, isLambda: step.op === 'lambda' });
    if (step.op === 'lambda') {
      here = here === 'everything' ? here : 'buffers';
      encoder.shares ??= new Shares();
      encoder.shares.enterLambda();
    }
    return wire;
  });
  encoder.sharing = 'nothing';
  return steps;
}

/** What a body collects is a result. A list in it has changes only if native code was given it. */
const collected: Record<Sharing, Sharing> = {
  nothing: 'nothing',
  buffers: 'buffers',
  copies: 'buffers',
  known: 'known',
  everything: 'known',
};

function encodeStep(step: Step, encoder: Encoder): Wire {
  const op = Op[step.op];
  switch (step.op) {
    case 'invoke':
    case 'super':
      return encoder.append([op, target(step.target, encoder), step.method], step.args);
    case 'construct':
      return encoder.append([op, step.className], step.args);
    case 'instantiate':
      return encoder.append([op, encoder.value(step.target)], step.args);
    case 'get':
      return [op, target(step.target, encoder), key(step.name)];
    case 'set':
      return [op, target(step.target, encoder), key(step.name), encoder.value(step.value)];
    case 'fill':
      return [op, step.className, encoder.value(step.value)];
    case 'collect':
    case 'listen':
    case 'while':
      return [op, encoder.value(step.value)];
    case 'lookup':
      return [op, step.name];
    case 'completion':
    case 'repeat':
      return [op];
    case 'reference':
      return [op, 'target' in step ? target(step.target, encoder) : null, step.name, step.orField];
    case 'next':
      return [op, target(step.target, encoder), step.most];
    case 'lambda':
      return [op, step.arity];
    case 'parameter':
      return [op, target(step.target, encoder), step.index];
    case 'notify':
      return encoder.append([op, encoder.value(step.value)], step.args);
    case 'subclass': {
      const options =
        (step.self ? SubclassOption.self : 0) | (step.lenient ? SubclassOption.lenient : 0);
      return encoder.append([op, step.className, options, encoder.value(step.value)], step.args);
    }
    case 'out':
      return 'value' in step ? [op, step.type, encoder.value(step.value)] : [op, step.type];
    case 'symbol':
      return [op, step.declaration];
    case 'call': {
      const callee = encoder.value(step.target);
      return encoder.append(
        [op, step.signature ? [Tag.cast, step.signature, callee] : callee],
        step.args,
      );
    }
    default:
      return [op, target(step.target, encoder)];
  }
}

function target(reference: Reference, encoder: Encoder): Wire {
  return reference.kind === 'slot' ? reference.index : encoder.value(reference);
}

function key(name: string | number): Wire {
  return typeof name === 'number' ? integer(name) : name;
}
