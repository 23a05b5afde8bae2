import { describe, expect, test } from 'vitest';
import { failureOf } from '../support/harness.js';
import { account, fill, take, the, useKotlin } from './support.js';

const companion = (c, name = 'Account', field = 'Companion') => the(c, name).get(field);

describe('deny rules', () => {
  const deny = [
    'Account#secret',
    'Account.Companion#fee',
    'Account#token',
    'Account#opened',
    'Shape#title',
    'Work#later',
    'Address#new',
  ];
  const kotlin = useKotlin({
    policy: {
      deny: [
        ...deny.map((rule) => `kfixtures.${rule}`),
        'kotlinx.coroutines.flow.Flow',
        'kotlinx.coroutines.Deferred#await',
        'kotlin.text.StringsKt#padStart',
      ],
    },
  });

  test.each([
    ['a companion through its class', (c) => the(c, 'Account').invoke('secret')],
    ['a companion through its field', (c) => companion(c).invoke('secret')],
    ['the @JvmStatic copy', (c) => the(c, 'Account').invoke('fee', [1])],
    ['a property', (c) => account(c, 'a').set('token', 't')],
    ["a property's accessor", (c) => account(c, 'a').invoke('getToken')],
    ["a companion's property", (c) => companion(c).get('opened')],
    ['a property when filling', (c) => fill(c, 'Account', { owner: 'a', token: 't' })],
    ['a nested data class', (c) => fill(c, 'User', { name: 'a', addresses: [{ city: 'b' }] })],
    ['a suspend function with defaults', (c) => the(c, 'Work').invoke('later')],
    [
      "an interface's bodies",
      (c) => the(c, 'Shape.DefaultImpls').invoke('title', [the(c, 'Shape').invoke('square', [1])]),
    ],
    [
      'a part of a file class',
      (c) => c.classFromString('kotlin.text.StringsKt__StringsKt').invoke('padStart', ['7', 3]),
    ],
    ['a Deferred', (c) => the(c, 'Work').invoke('broken').awaited()],
  ])('catch %s', async (_, record) => {
    expect((await failureOf(kotlin.run(record))).code).toBe('DENIED');
  });

  test.each(['squares', 'getState'])('catch the flow of %s', async (method) => {
    const stream = kotlin.connection.stream((c) => the(c, 'Flows').invoke(method));
    expect((await failureOf(take(stream))).code).toBe('DENIED');
  });

  test('leave the rest, and hide what they deny from describe', async () => {
    expect(await kotlin.run((c) => the(c, 'Account').invoke('open').get('owner'))).toBe('nobody');
    const { methods, fields } = await kotlin.connection.describe('kfixtures.Account');
    const names = [...methods, ...fields].map(({ name }) => name);
    expect(
      ['open', 'secret', 'fee', 'token', 'opened'].filter((name) => names.includes(name)),
    ).toEqual(['open']);
  });
});

describe('allow rules', () => {
  const allow = [
    'kfixtures.Account',
    'kfixtures.Flows',
    'kfixtures.Registry#count',
    'kotlinx.coroutines.flow.Flow',
  ];
  const kotlin = useKotlin({ policy: { allow } });

  test('for a class cover its companion', async () => {
    expect(await kotlin.run((c) => the(c, 'Account').invoke('label'))).toBe('companion');
    expect(await kotlin.run((c) => companion(c).invoke('label'))).toBe('companion');
  });

  test('for a property cover that property alone', async () => {
    expect(await kotlin.run((c) => the(c, 'Registry').get('count'))).toBe(0);
    expect((await failureOf(kotlin.run((c) => the(c, 'Registry').invoke('add')))).code).toBe(
      'DENIED',
    );
  });

  test("for Flow cover the library's internal classes", async () => {
    expect(await take(kotlin.connection.stream((c) => the(c, 'Flows').invoke('squares')))).toEqual([
      1, 4, 9,
    ]);
  });
});
