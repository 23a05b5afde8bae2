import { expect, test } from 'vitest';
import { failure } from '../flutter/suite.js';
import { answer, answerPermissions, nextStarted } from './phone.js';

export function testEvents(state) {
  const nextCode = async () => await (await nextStarted(state)).requestCode;
  const reply = (code, link) => answer(state, code, -1, state.intent(link));
  const ok = (link, label) => ({ isOk: true, link, label });

  test('each of two requests gets its own result, in any order', async () => {
    const first = state.app.step('start one');
    const firstCode = await nextCode();
    const second = state.app.step('start two');
    const secondCode = await nextCode();
    await answer(state, secondCode, 0);
    expect(await second).toEqual({ isOk: false, link: null, label: 'two' });
    await reply(firstCode, 'app:one');
    expect(await first).toEqual(ok('app:one', 'one'));
  });

  test("the manual's example", async () => {
    const picked = state.app.step('manualResult');
    await reply(await nextCode(), 'content://images/1');
    expect(await picked).toBe('content://images/1');
  });

  test('a code that another plugin has used is passed over', async () => {
    const first = state.app.step('start one');
    const code = await nextCode();
    const following = 0xe000 + ((code + 1) % 0x1000);
    await reply(following, 'app:foreign');
    await reply(code, 'app:one');
    expect(await first).toEqual(ok('app:one', 'one'));
    const second = state.app.step('start two');
    const next = await nextCode();
    expect(next).toBe(0xe000 + ((code + 2) % 0x1000));
    await answer(state, next, 0);
    await second;
  });

  test('an activity that cannot be started fails the call', async () => {
    const application = state.shadowOf(state.native.$.exposed('context'));
    await application.checkActivities(true);
    const outcome = await state.app.step('start nowhere');
    await application.checkActivities(false);
    expect(outcome).toEqual(failure('NATIVE_EXCEPTION', 'ActivityNotFoundException'));
    await state.shadowOf(state.phone.activity()).getNextStartedActivityForResult();
  });

  test.each([
    ['a rotation', () => state.phone.rotate()],
    ['a lack of memory', async () => state.launch(state.intent(), await state.phone.evict())],
  ])('a result and a permission outlast an activity that %s remakes', async (_, remake) => {
    const result = state.app.step('start one');
    const code = await nextCode();
    const granted = state.app.step('ask A');
    const permissionCode = await nextCode();
    await remake();
    await reply(code, 'app:one');
    await answerPermissions(state, permissionCode, { A: true });
    expect([await result, await granted]).toEqual([ok('app:one', 'one'), { A: true }]);
  });

  test.each([
    ['has finished', () => state.phone.finish()],
    ['has been replaced', () => state.phone.evict()],
  ])('requests fail when the activity %s', async (fate, end) => {
    const result = state.app.step('start one');
    await nextCode();
    const granted = state.app.step('ask A');
    await nextCode();
    await end();
    await state.launch();
    const failed = failure('NATIVE_EXCEPTION', fate);
    expect([await result, await granted]).toEqual([failed, failed]);
  });

  test('with no activity, a request says so', async () => {
    await state.phone.finish();
    expect(await state.app.step('ask A')).toEqual(failure('NATIVE_EXCEPTION', 'no activity'));
    expect(await state.app.step('start one')).toEqual(failure('MEMBER_NOT_FOUND', 'activity'));
    await state.launch();
  });

  test("permission requests take turns, and ignore another plugin's answer", async () => {
    const first = state.app.step('ask A B');
    const code = await nextCode();
    const second = state.app.step('ask C');
    await state.app.step('roundTrip');
    await state.phone.activity().onRequestPermissionsResult(code, ['other'], [0]);
    await answerPermissions(state, code, { A: true, B: false });
    expect(await first).toEqual({ A: true, B: false });
    await answerPermissions(state, await nextCode(), {});
    expect(await second).toEqual({});
    expect(await state.app.step('ask')).toEqual({});
  });

  test('the lifecycle begins with the present state, for each listener', async () => {
    const { app } = state;
    await app.step('listen lifecycle');
    expect(await app.events('lifecycle', 1)).toEqual(['resumed']);
    await state.native.org.robolectric.Robolectric.buildActivity(
      state.native.android.app.Activity,
    ).setup();
    await state.phone.rotate();
    const states = ['paused', 'stopped', 'detached', 'attached', 'started', 'resumed'];
    expect(await app.events('lifecycle', 6)).toEqual(states);
    await app.step('listen lifecycle');
    expect(await app.events('lifecycle', 1)).toEqual(['resumed']);
    await app.step('cancel');
  });

  test('a link is heard once, through a remade activity and a hot restart', async () => {
    await state.phone.finish();
    await state.launch(state.intent('app:first'));
    await state.app.step('listen links');
    await state.phone.rotate();
    await state.launch(state.intent('app:first'), await state.phone.evict());
    await state.phone.deliver(state.intent('app:second'));
    expect(await state.app.events('links', 2)).toEqual(['app:first', 'app:second']);
    state.app.hotRestart();
    await state.app.step('roundTrip');
    await state.phone.finish();
    const { FLAG_ACTIVITY_LAUNCHED_FROM_HISTORY } = state.native.android.content.Intent;
    await state.launch(state.intent('app:first').addFlags(FLAG_ACTIVITY_LAUNCHED_FROM_HISTORY));
    await state.phone.deliver(state.intent('app:third'));
    await state.app.step('listen links');
    expect(await state.app.events('links', 1)).toEqual(['app:third']);
    await state.app.step('cancel');
  });

  test('a hot restart unregisters a listener, and leaves a result unclaimed', async () => {
    const { app, native, shadowOf } = state;
    const callbacks = shadowOf(native.$.exposed('context').getSystemService('connectivity'));
    const count = async () => await callbacks.getNetworkCallbacks().size();
    await app.step('listen connectivity');
    await expect.poll(count).toBe(1);
    app.isolate.write('start avatar');
    const code = await nextCode();
    app.hotRestart();
    await expect.poll(count).toBe(0);
    await reply(code, 'app:late');
    await app.step('listen unclaimed');
    expect(await app.events('unclaimed', 1)).toEqual([ok('app:late', 'avatar')]);
    await app.step('cancel');
  });

  test("a new engine gets the old one's result, and the link that it never heard", async () => {
    await state.phone.finish();
    await state.launch(state.intent('app:unheard'));
    state.app.isolate.write('start avatar');
    const code = await nextCode();
    const saved = await state.phone.evict();
    await state.newEngine();
    await state.launch(state.intent('app:unheard'), saved);
    await reply(code, 'app:late');
    await state.app.step('listen unclaimed');
    expect(await state.app.events('unclaimed', 1)).toEqual([ok('app:late', 'avatar')]);
    await state.app.step('listen links');
    expect(await state.app.events('links', 1)).toEqual(['app:unheard']);

    const heard = await state.phone.evict();
    await state.newEngine();
    await state.launch(state.intent('app:unheard'), heard);
    await state.phone.deliver(state.intent('app:new'));
    await state.app.step('listen links');
    expect(await state.app.events('links', 1)).toEqual(['app:new']);
  });
}
