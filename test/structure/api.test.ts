// The public API changes only on purpose: each language has a listing in api/, which a reviewer sees.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { languages, listingOf, listingPath } from '../../scripts/api.mjs';
import { publicIn } from './api/dart.mjs';
import { undocumented } from './api/typescript.mjs';

test.each(languages)('the public API of %s is as listed', async (language) => {
  const advice = `If the change is meant, run: node scripts/api.mjs ${language}`;
  expect(await listingOf(language), advice).toBe(readFileSync(listingPath(language), 'utf8'));
});

test('every TypeScript export has a doc comment', () => {
  expect(undocumented()).toEqual([]);
});

test('the Dart listing has whole signatures, and neither bodies nor private names', () => {
  const source = `final class A<T> extends B {
  A._(this._n) : super(1);
  final void Function(int n) _n;
  (int, int) pair({
    String text = ')',
  }) {
    return (1, 2);
  }
  bool operator ==(Object other) => false;
}
int _hidden() => 0;
`;
  expect(publicIn(source).map(({ text }) => text.split('\n'))).toEqual([
    [
      'final class A<T> extends B',
      "  (int, int) pair({String text = ')'})",
      '  bool operator ==(Object other)',
    ],
  ]);
});
