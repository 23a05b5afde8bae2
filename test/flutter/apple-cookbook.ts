// The recipes for iOS, on the doubles in darwin/Frameworks.m. scripts/cookbook.mjs checks their
// names and signatures against Apple's headers.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../support/cli.js';
import { projectPath } from '../support/harness.js';

export function testAppleCookbook(ios) {
  const newApp = () => ios.newApp(['attach a']);

  test('battery changes', async () => {
    const { device, app } = newApp();
    await app.step('listen battery');
    expect(await app.events('battery', 1)).toEqual([{ percent: 87, isPlugged: false }]);
    await device.perform('battery -1');
    expect(await app.events('battery', 1)).toEqual([{ percent: null, isPlugged: false }]);
  });

  test.each([
    ['connectivity', ['unmetered', 'metered', 'none']],
    ['sensor', [[0, 0.5, -1]]],
  ])('%s, which a hot restart stops', async (name, events) => {
    const { device, app } = newApp();
    await app.step(`listen ${name}`);
    expect(await app.events(name, events.length)).toEqual(events);
    app.hotRestart();
    await device.noted('stopped');
  });

  test('text to speech, with progress', async () => {
    const { device, app } = newApp();
    expect(await app.step('speak Hello, world')).toEqual(['Hello', 'world']);
    await device.noted('stopped');
  });

  test('asking for a permission', async () => {
    expect(await newApp().app.step('camera')).toBe(true);
  });

  test('picking a file', async () => {
    const picked = readFileSync(projectPath('test/flutter/darwin/Frameworks.m'), 'base64');
    expect(await newApp().app.step('pickFile')).toBe(picked);
  });

  test('a query, on the real SQLite', async () => {
    const path = join(folderWith(), 'books.db');
    const rows = "('Solaris', 1961), ('Emma', 1815), ('雪国', 1948)";
    const { app } = newApp();
    expect((await app.step(`books ${path}`)).thrown).toContain('unable to open');
    await app.step(
      `sql ${path}|CREATE TABLE books (title, year); INSERT INTO books VALUES ${rows}`,
    );
    expect(await app.step(`books ${path}`)).toEqual([
      { title: '雪国', year: 1948 },
      { title: 'Solaris', year: 1961 },
    ]);
  });

  test('the Keychain', async () => {
    const { app } = newApp();
    expect(await app.step('read')).toBe(null);
    for (const secret of ['first', 'sécond']) {
      expect(await app.step(`save ${secret}`)).toBe(null);
      expect(await app.step('read')).toBe(secret);
    }
  });

  test("a notification's completion handlers", async () => {
    const { device, app } = newApp();
    expect(await app.step('notifications')).toBe(null);
    await device.noted('presented 16');
    await app.isolate.noted('reminder');
    await device.noted('handled');
  });
}
