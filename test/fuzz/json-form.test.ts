import { readFileSync } from 'node:fs';
import { FarcallError, JavaContext } from 'farcall';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { filesIn } from '../../scripts/lib.mjs';
import { parseExactJSON } from '../../src/cli/exact-json.js';
import { InputError } from '../../src/cli/output.js';

const budget = {
  seed: Number(process.env.FARCALL_FUZZ_SEED ?? 1),
  numRuns: Number(process.env.FARCALL_FUZZ_RUNS ?? 1500),
};

const graphs = filesIn('test/vectors/java', 'test/vectors/objc')
  .flatMap((file) => JSON.parse(readFileSync(file, 'utf8')))
  .map(({ graph }) => graph)
  .concat(recordedGraph());

/** What the vectors have few of: every kind of step, and every tagged value. */
function recordedGraph() {
  const c = new JavaContext();
  const tagged = [
    2n ** 70n,
    -0,
    new Date(5),
    new Map([[1, 2]]),
    Int32Array.of(1),
    { _objectId: 1 },
  ];
  const filled = c.newNativeObjectFromJSON({ a: tagged }, 'A');
  const loop = c.exposed('rows').each((row) => row.get('x').each((cell) => cell.retain()));
  c.lookup('B.c').set('d', [loop, filled.snapshot(), c.completion().awaited()]);
  return JSON.parse(JSON.stringify(c));
}

/** Every `[container, key]` in a JSON value. */
const placesIn = (json) =>
  typeof json === 'object' && json
    ? Object.keys(json).flatMap((key) => [[json, key], ...placesIn(json[key])])
    : [];

const places = graphs.flatMap(placesIn);
const keys = [...new Set(places.map(([, key]) => key)), '__proto__', 'constructor', 'length'];
const oddities = [null, true, -1, 1.5, 2 ** 53, '', '__proto__', [], {}, [[]], { toString: 1 }];

/** Gives undefined for a refusal. Any other error is a finding. */
function refusedOr(read) {
  try {
    return read();
  } catch (error) {
    if (error instanceof FarcallError || error instanceof InputError) return undefined;
    throw error;
  }
}

function checkGraph(json) {
  const context = refusedOr(() => JavaContext.fromJSON(json));
  if (!context) return;
  const written = JSON.stringify(context);
  expect(anonymous(JSON.stringify(JavaContext.fromJSON(JSON.parse(written))))).toBe(
    anonymous(written),
  );
}

/** Object ids are random, so they are compared by their order of appearance. */
function anonymous(text) {
  const ids = new Map();
  return text.replace(/"_objectId":"[^"]*"/g, (id) => ids.get(id) ?? ids.set(id, ids.size).get(id));
}

const graph = fc.oneof(fc.constant(graphs.length - 1), fc.nat(graphs.length - 1));
const edits = (...parts) => fc.array(fc.tuple(fc.nat(), ...parts), { minLength: 1, maxLength: 3 });

test('whatever is done to the JSON form, it is refused or it round-trips', () => {
  const part = fc.nat(places.length - 1).map((index) => places[index][0][places[index][1]]);
  const value = fc.oneof(part, fc.constantFrom(undefined, ...oddities));
  const changes = edits(fc.option(fc.constantFrom(...keys), { freq: 2 }), value);
  const property = fc.property(graph, changes, (index, chosen) => {
    const json = structuredClone(graphs[index]);
    const targets = placesIn(json);
    for (const [at, newKey, replacement] of chosen) {
      const [container, oldKey] = targets[at % targets.length];
      const key = Array.isArray(container) ? oldKey : (newKey ?? oldKey);
      const field = { value: structuredClone(replacement), enumerable: true, configurable: true };
      Object.defineProperty(container, key, field);
    }
    checkGraph(JSON.parse(JSON.stringify(json)));
  });
  fc.assert(property, budget);
}, 0);

test("whatever is done to a graph file's text, only JSON is accepted, and read as JSON", () => {
  const fragments = [...'{}[]",:\\-.e0 \n\0\ufeff', '\\ud800', '1e999', '9'.repeat(20), '//', ''];
  const changes = edits(fc.nat(3), fc.constantFrom(...fragments, 'null', 'true'));
  const property = fc.property(graph, changes, (index, chosen) => {
    let text = JSON.stringify(graphs[index]);
    for (const [at, removed, added] of chosen) {
      text = text.slice(0, at % text.length) + added + text.slice((at % text.length) + removed);
    }
    const json = refusedOr(() => parseExactJSON(text, 'graph.json'));
    if (json === undefined) return;
    const rounded = JSON.parse(text, (_, value) => (Math.abs(value) >= 2 ** 53 ? NaN : value));
    // Past 2^53 the two differ on purpose.
    if (!placesIn(rounded).some(([container, key]) => Number.isNaN(container[key]))) {
      expect(JSON.stringify(json)).toBe(JSON.stringify(rounded));
    }
    checkGraph(json);
  });
  fc.assert(property, budget);
}, 0);

test.each(['{"_invocationNodes":{}}', '{"_invocationNodes":[],"x":[{"toString":1}]}'])(
  'an object that has no string form is refused like any other: %s',
  (text) => {
    for (const json of [JSON.parse(text), parseExactJSON(text, 'graph.json')]) {
      expect(() => JavaContext.fromJSON(json)).toThrow(FarcallError);
    }
  },
);
