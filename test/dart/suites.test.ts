// Runs the Dart client's own tests, in native/dart/test, and reports each by its name.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { beforeAll, describe, expect, test } from 'vitest';
import { compileDart, dartCommand } from '../../scripts/dart.mjs';
import { projectPath } from '../support/harness.js';

const snapshot = compileDart('native/dart/test/all.dart');

async function runSuites(...args) {
  const [program, ...flags] = dartCommand();
  const options = { cwd: projectPath(''), timeout: 280_000 };
  const ended = await promisify(execFile)(program, [...flags, snapshot, ...args], options).catch(
    (error) => error,
  );
  const lines = ended.stdout.split('\n').filter((line) => line.startsWith('{"suite"'));
  return { ended, reports: lines.map((line) => JSON.parse(line)) };
}

const listing = await runSuites('--list');
if (listing.ended instanceof Error) throw listing.ended;

describe.each([...new Set(listing.reports.map(({ suite }) => suite))])('Dart: %s', (suite) => {
  let run;
  beforeAll(async () => {
    run = await runSuites(suite);
  });

  listing.reports
    .filter((report) => report.suite === suite)
    .forEach(({ test: name }, index) => {
      test(name, () => {
        const report = run.reports[index] ?? { failure: `It did not run.\n${run.ended.stderr}` };
        expect(report, report.failure).toEqual({ suite, test: name });
      });
    });

  test('the VM ends by itself, with no stray error', () => {
    const status = run.reports.some((report) => report.failure) ? 1 : undefined;
    expect([run.ended.code, run.ended.killed ?? false], run.ended.stderr).toEqual([status, false]);
  });
});
