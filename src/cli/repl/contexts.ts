// A context in the REPL grows line by line. Showing one of its nodes runs only the steps that are
// new, as natural calls, so that each runs once and the objects of earlier lines live on.
import type { Graph, Step } from '../../graph/graph.js';
import type { Value } from '../../graph/value.js';
import type { Operation } from '../../natural/batches/operation.js';
import { type Leaf, mapStep, mapValue } from '../../natural/batches/steps.js';
import type { Recorder } from '../../natural/recorder.js';

const OPENS_BODY = new Set(['each', 'lambda', 'repeat']);

/** For each graph, the operation that each of its steps has become. */
const adopted = new WeakMap<Graph, Operation[]>();

/** Runs what is new in `graph`, and copies `value`, which may refer to any of its steps. */
export function showFrom(recorder: Recorder, graph: Graph, value: Value): Promise<unknown> {
  const operations = adopted.get(graph) ?? [];
  adopted.set(graph, operations);
  const translate = (leaf: Leaf): Value =>
    leaf.kind === 'slot' ? (operations[leaf.index] as Operation) : leaf;

  /** Records steps to the end of the graph or of the open body, and gives what that collects. */
  const record = (): Value => {
    while (operations.length < graph.steps.length) {
      const step = mapStep(graph.steps[operations.length] as Step, translate);
      if (step.op === 'collect') return step.value;
      operations.push(
        OPENS_BODY.has(step.op) ? body(step) : recorder.record(step, undefined, false),
      );
    }
    return null;
  };
  const body = (step: Step): Operation =>
    recorder.body(step, (opening) => {
      operations.push(opening);
      return record();
    });

  record();
  return recorder.copy(mapValue(value, translate));
}
