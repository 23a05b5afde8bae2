// Faults that show on Apple's systems, each with a fixture that behaves as Apple's classes do.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { cast } from 'farcall';
import { describe, expect, onTestFinished, test } from 'vitest';
import { findToolchain, type Toolchain } from '../../src/node/objc/toolchain.js';
import { projectPath } from '../support/harness.js';
import { call, expectFailure, naturalRoot, send, useKeeper, useObjC } from './support.js';

const objc = useObjC({ mainThreadWaitMs: 0 });
const keep = useKeeper(objc);

describe('a method that no loaded code declares', () => {
  const tick = (selector, delegate) =>
    call(objc, 'Lookalikes', 'send:to:number:', selector, delegate, 24);

  test('is called as an action where the main thread cannot wait', async () => {
    const native = await naturalRoot({ mainThreadWaitMs: 0 });
    const fire = () =>
      new Promise((done, fail) =>
        native.NSTimer.scheduledTimerWithTimeInterval$target$selector$userInfo$repeats(
          0.01,
          { 'ring:': () => done('fired') },
          'ring:',
          null,
          false,
        )
          .$.execute({ thread: 'main' })
          .catch(fail),
      );
    // GNUstep remembers the types of the first call.
    expect([await fire(), await fire()]).toEqual(['fired', 'fired']);
  });

  test('is never given a number for an object', () =>
    expectFailure(
      tick('tickOne:', keep({ 'tickOne:': () => {} })),
      'BAD_ARGUMENT',
      'State its signature',
    ));

  test('takes its stated signature, also under a protocol that is not loaded', async () => {
    const seen: unknown[] = [];
    const delegate = keep({ 'tickTwo:': cast('void (NSInteger)', (n) => seen.push(n)) });
    await tick('tickTwo:', delegate);
    await tick('tickTwo:', cast('NotLoadedDelegate', delegate));
    expect(seen).toEqual([24, 24]);
  });

  test('is refused under such a protocol without one, and with a wrong one', async () => {
    const unknown = cast('NotLoadedDelegate', { 'tickThree:': () => {} });
    await expectFailure(tick('tickThree:', unknown), 'CLASS_NOT_FOUND', 'signature of tickThree:');
    const wrong = cast('Ranked', { 'rankAmong:': cast('id (id)', () => 1) });
    await expectFailure(call(objc, 'Panel', 'rankOf:', wrong), 'BAD_ARGUMENT', 'declared as');
  });

  test('is seen when it is added after the first use', async () => {
    const delegate = keep({ 'first:': () => {} });
    const responds = () =>
      objc.run((c) =>
        send(c, 'Scalars', 'echoObject:', delegate).invoke('respondsToSelector:', ['later:']),
      );
    expect(await responds()).toBe(false);
    delegate['later:'] = () => {};
    expect(await responds()).toBe(true);
  });
});

describe('Swift', () => {
  test('a typo on an object that is no NSObject is only not found', async () => {
    const object = (c) => send(c, 'Lookalikes', 'swiftObject');
    expect(await objc.run((c) => object(c).get('answer'))).toBe(42);
    for (const record of [(c) => object(c).invoke('anwser'), (c) => object(c).get('anwser')])
      await expectFailure(objc.run(record), 'MEMBER_NOT_FOUND', 'Did you mean answer');
  });

  test('a let whose storage is not described is not filled', () =>
    expectFailure(
      objc.run((c) => c.newNativeObjectFromJSON({ name: 'a' }, 'SwiftModel')),
      'BAD_ARGUMENT',
      'how it is stored',
    ));

  test("Apple's branch lists classes without realising one", async () => {
    const { compiler, compileFlags, linkFlags } = (await findToolchain()) as Toolchain;
    const folder = mkdtempSync(join(tmpdir(), 'farcall-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const [source, program] = [projectPath('test/objc/class-list.m'), join(folder, 'program')];
    execFileSync(compiler, [...compileFlags, source, '-o', program, ...linkFlags]);
    expect(execFileSync(program, { encoding: 'utf8', timeout: 30_000 })).toBe('Old,App.New\n');
  });
});

describe('Foundation', () => {
  test('a cast to NSMutableString copies an immutable string of a mutable class', async () => {
    const appended = await objc.run((c) => {
      const string = send(
        c,
        'Scalars',
        'echoObject:',
        cast('NSMutableString', send(c, 'FrozenString', 'new')),
      );
      string.invoke('appendString:', ['b']);
      return string;
    });
    expect(appended).toBe('ab');
  });

  test("an operation's own block is not taken for one without arguments", () =>
    expectFailure(
      objc.run((c) => send(c, 'CloudOperation', 'new').set('perRecordProgressBlock', () => {})),
      'BAD_ARGUMENT',
      'State it',
    ));

  test('an error that is a dictionary is thrown', () =>
    expectFailure(
      call(objc, 'Pointers', 'executeAndReturnError:'),
      'NATIVE_EXCEPTION',
      'no such script',
    ));

  test("other frameworks' variadic methods are refused", () =>
    expectFailure(
      call(objc, 'CLKTextProvider', 'textProviderWithFormat:', 'a'),
      'BAD_ARGUMENT',
      'variadic',
    ));
});

test.each([
  ['Forwarder', 'forwarderTo:'],
  ['Deputy', 'deputyOf:'],
])('the properties of a %s can be read and set', async (name, selector) => {
  const forwarding = (c) => send(c, name, selector, send(c, 'NSOperationQueue', 'new'));
  const values = await objc.run((c) => {
    const queue = forwarding(c);
    queue.set('name', 'mine');
    queue.set('suspended', true);
    return [queue.get('name'), queue.get('suspended')];
  });
  expect(values).toEqual(['mine', true]);
  await expectFailure(
    objc.run((c) => forwarding(c).get('nmae')),
    'MEMBER_NOT_FOUND',
  );
});
