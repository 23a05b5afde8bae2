import { describe, expect, test } from 'vitest';
import { failureOf, useConnection } from '../support/harness.js';
import { call, classOf, make } from './support.js';

const java = useConnection('java');
const fill = (c, name, json) => c.newNativeObjectFromJSON(json, `fixtures.Models.${name}`);

describe('filling', () => {
  test('uses setters, then fields, with their generic types', async () => {
    const json = {
      id: 7,
      day: 'MONDAY',
      items: [
        { cents: 250, name: 'tea', weight: '0.10' },
        { cents: 50, weight: 1.5 },
      ],
      stops: { 12: { x: 1, y: 2, tags: [3] } },
      range: { left: 1, right: 2 },
      note: 'hi',
    };
    const [idType, snapshot] = await java.run((c) => {
      const order = fill(c, 'Order', json);
      c.returnVar = [order.invoke('idType'), order.snapshot()];
    });
    expect(idType).toBe('Long');
    expect(snapshot).toEqual({
      ...json,
      items: [
        { cents: 250, name: 'tea', weight: '0.10' },
        { cents: 50, name: null, weight: '1.5' },
      ],
      stops: new Map([[12, { x: 1, y: 2, tags: [3] }]]),
      note: 'set:hi',
      total: 300,
    });
  });

  test("leaves a record's missing components at zero", async () => {
    const point = await java.run((c) => fill(c, 'Point', { y: 2 }).invoke('toString'));
    expect(point).toBe('Point[x=0, y=2, tags=null]');
  });

  test.each(['on', 'isOn'])('knows a property as %s', async (name) => {
    const result = await java.run((c) => {
      const toggle = fill(c, 'Switch', { [name]: true });
      c.returnVar = [toggle.get(name), toggle.snapshot()];
    });
    expect(result).toEqual([true, { isOn: true }]);
  });

  test('takes an object from an earlier step', async () => {
    const same = await java.run((c) => {
      const payload = make(c, 'java.lang.Object');
      call(c, 'fixtures.Events', 'same', payload, fill(c, 'Node', { payload }).get('payload'));
    });
    expect(same).toBe(true);
  });

  test.each([
    ['Order', { items: [{}, { nme: 'x' }] }, /at items\[1\]\.nme: .* Did you mean name\?/],
    ['Order', { range: { left: 300 } }, /at range.left: java.lang.Byte cannot hold 300/],
    ['Order', { total: 1 }, /total .* is read-only/],
    ['Item', { cents: null }, /expected int, but got null/],
    ['Item', { cache: 'x' }, /no property cache/],
    ['Point', { z: 1 }, /no property z/],
    ['Settings', { fixed: 2 }, /read-only/],
    ['NeedsArguments', {}, /no constructor without parameters/],
  ])('%s refuses %j', async (name, json, text) => {
    const error = await failureOf(java.run((c) => fill(c, name, json).invoke('toString')));
    const code = error.message.includes('has no property') ? 'MEMBER_NOT_FOUND' : 'BAD_ARGUMENT';
    expect(error).toMatchObject({ code, message: expect.stringMatching(text) });
  });

  test("does not touch the JDK's private fields", async () => {
    const record = (c) =>
      c.newNativeObjectFromJSON({ fastTime: 1 }, 'java.util.Date').invoke('getTime');
    expect((await failureOf(java.run(record))).message).toContain('no property fastTime');
  });
});

describe('snapshot', () => {
  test('keeps what is neither data nor a model as a handle', async () => {
    const { payload, next } = await java.run((c) =>
      fill(c, 'Node', { payload: make(c, 'java.lang.StringBuilder'), next: {} }).snapshot(),
    );
    expect(classOf(payload)).toBe('java.lang.StringBuilder');
    expect(next).toEqual({ next: null, payload: null });
  });

  test("reads a JDK bean's getters", async () => {
    const uri = await java.run((c) => make(c, 'java.net.URI', 'x://h:1/p').snapshot());
    expect(uri).toMatchObject({ host: 'h', port: 1, absolute: true });
    expect(uri).not.toHaveProperty('class');
  });

  test('copies a shared part twice, but refuses a cycle', async () => {
    const twice = await java.run((c) => {
      const item = fill(c, 'Point', { x: 1 });
      make(c, 'fixtures.Models.Pair', item, item).snapshot();
    });
    expect([twice.left.x, twice.right.x]).toEqual([1, 1]);

    const error = await failureOf(
      java.run((c) => {
        const node = fill(c, 'Node', { next: {} });
        node.get('next').set('payload', node);
        node.snapshot();
      }),
    );
    expect(error.code).toBe('LIMIT_EXCEEDED');
    expect(error.message).toContain('cyclic: next.payload');
  });
});
