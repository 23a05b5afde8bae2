// Runs the language-neutral vectors, which test/vectors/README.md describes.
import { readdirSync, readFileSync } from 'node:fs';
import { JavaContext, ObjCContext } from 'farcall';
import { describe, expect, test } from 'vitest';
import { Capture } from '../src/graph/capture.js';
import { writeValue } from '../src/graph/json/write-value.js';
import { defaultLimits } from '../src/graph/limits.js';
import { failureOf, platforms, projectPath, useConnection } from './support/harness.js';

const tagged = (result) =>
  writeValue(new Capture(defaultLimits).value(result), () => expect.fail('the result is not data'));

describe.each(platforms)('%s vectors', (platform) => {
  const host = useConnection(platform);
  const folder = projectPath(`test/vectors/${platform}`);
  const contextType = platform === 'java' ? JavaContext : ObjCContext;

  describe.each(readdirSync(folder))('%s', (file) => {
    for (const { name, graph, value, error } of JSON.parse(
      readFileSync(`${folder}/${file}`, 'utf8'),
    )) {
      test(name, async () => {
        const result = host.connection.execute(contextType.fromJSON(graph));
        if (!error) return expect(tagged(await result)).toStrictEqual(value);
        const failure = await failureOf(result);
        expect(error.codes).toContain(failure.code);
        if (error.thrown) expect(failure.native?.className).toBe(error.thrown);
      });
    }
  });
});
