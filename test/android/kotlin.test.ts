// Kotlin's libraries shrunk, optimised and obfuscated by R8, so that the executor has only what its rules keep.
import { expect, test } from 'vitest';
import { fill, take, the } from '../kotlin/support.js';
import { onJvm, useApp } from './support.js';

const app = useApp(onJvm('shrunk-kotlin.jar'));
const work = (c, method, ...args) => the(c, 'Work').invoke(method, args);

test('a data class is filled by name, with its defaults', async () => {
  const address = await app.run((c) => fill(c, 'Address', { city: 'Oslo' }).snapshot());
  expect(address).toEqual({ city: 'Oslo', zip: 'none' });
});

test('a suspend function gives its result, or Unit as null', async () => {
  expect(await app.run((c) => work(c, 'later'))).toBe('late');
  expect(await app.run((c) => work(c, 'nothing'))).toBe(null);
});

test('a suspend lambda can be invoked', async () => {
  expect(await app.run((c) => work(c, 'doubler').invoke('invoke', [4]))).toBe(8);
});

test('a Deferred can be awaited', async () => {
  const outcome = await app.run((c) => {
    const gate = work(c, 'closeGate');
    work(c, 'openGate', 'open');
    gate.awaited();
  });
  expect(outcome).toBe('open');
});

test('a Flow is a stream', async () => {
  const squares = app.connection.stream((c) => the(c, 'Flows').invoke('squares'));
  expect(await take(squares)).toEqual([1, 4, 9]);
});

test('a StateFlow has its value', async () => {
  expect(await app.run((c) => the(c, 'Flows').get('state').get('value'))).toBe('first');
});
