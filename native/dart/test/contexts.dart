import 'package:farcall/farcall.dart';

import 'support/expect.dart';
import 'support/host.dart';
import 'support/runner.dart';

void contexts(Host host) {
  final listClass = host.isJava ? 'java.util.ArrayList' : 'NSMutableArray';

  test('code written for dna runs on the connection that was launched', () async {
    final String text = await Farcall.traversingNative(
      (ObjCContext context) {
        final NativeObject prefix = context
            .classFromString('NSString')
            .invoke(method: 'stringWithString:', args: ['v']);
        context.returnVar = prefix.invoke(method: 'stringByAppendingString:', args: ['14']);
      },
      (JAVAContext context) {
        final NativeObject version = context
            .classFromString('java.lang.Integer')
            .invoke(method: 'toString', args: [14]);
        context
            .newJavaObjectFromConstructor('java.lang.String', ['v'])
            .invoke(method: 'concat', args: [version]);
      },
    );
    final NativeContext context = host.isJava ? JAVAContext() : ObjCContext();
    host.echo(context, text);
    expect(await context.execute(), 'v14');
  });

  test('each runs its body for every element', () async {
    expect(await host.run((c) => host.list(c, [1, 2]).each((item) => {'n': item})), [
      {'n': 1},
      {'n': 2},
    ]);
  });

  test('an error has its step, the call as written, and what was thrown', () async {
    final method = host.isJava ? 'get' : 'objectAtIndex:';
    final error = await expectFailure(
      () => host.run((c) => host.list(c, []).call(method, [3])),
      ErrorCode.nativeException,
      RegExp(r'3[)\]] \(step 1\): '),
    );
    expect(error.step, 1);
    expect(
      error.native?.className,
      host.isJava ? 'java.lang.IndexOutOfBoundsException' : 'NSRangeException',
    );
  });

  test('a handle keeps its object until it is released', () async {
    final NativeHandle list = await host.run((c) => host.list(c, [1]).retain());
    await host.run<void>((c) => host.add(c.use(list), 2));
    expect(await host.run((c) => c.returnVar = list), [1, 2]);
    expect((await host.connection.stats()).handles, 1);
    list
      ..release()
      ..release();
    await expectFailure(() => host.run((c) => c.returnVar = list), ErrorCode.releasedHandle);
  });

  test('a handle that is garbage is released', () async {
    await host.run<void>(host.newObject);
    await eventually(() async {
      // Dart has no call that collects, so make garbage, some of it old.
      final garbage = List.generate(200, (_) => List.filled(20000, 0));
      return (await host.connection.stats()).handles * garbage.length;
    }, 0);
  });

  test('a timeout or a signal ends a wait, and skips the steps that remain', () async {
    final NativeHandle list = await host.run((c) => host.list(c, []).retain());
    final c = host.connection.context()..completion().awaited();
    host.add(c.use(list), 1);
    await expectFailure(() => c.execute(timeoutMs: 20), ErrorCode.timeout, '20 ms');
    final controller = AbortController();
    final running = c.execute<void>(signal: controller.signal);
    controller.abort('why');
    expect((await expectFailure(() => running, ErrorCode.cancelled)).cause, 'why');
    await expectFailure(() => c.execute(signal: controller.signal), ErrorCode.cancelled);
    expect(await host.run((c) => c.returnVar = list), []);
    list.release();
  });

  test('each lane is a thread of its own', () async {
    final c = host.connection.context();
    host.isJava
        ? c.call('java.lang.Thread', 'currentThread').call('getId')
        : c.call('NSThread', 'currentThread').call('hash');
    expect({for (final thread in Thread.values) await c.execute<int>(thread: thread)}.length, 3);
  });

  test('a trace has every step that began', () async {
    final c = host.connection.context();
    host.list(c, []).call('nope');
    late List<TracedStep> steps;
    await expectFailure(
      () => c.execute(trace: (traced) => steps = traced),
      ErrorCode.memberNotFound,
    );
    expect([for (final step in steps) (step.step, step.type != null)], [(0, true), (1, false)]);
    expectContains(steps.last.call, 'nope');
  });

  test('classes are listed and described', () async {
    expect((await host.connection.names(listClass.substring(0, 13))).contains(listClass), true);
    final description = await host.connection.describe(listClass);
    final add = description.methods.firstWhere(
      (it) => it.name == (host.isJava ? 'addAll' : 'addObject:'),
    );
    expect([description.name, description.kind, add.isStatic], [listClass, 'class', false]);
  });

  if (!host.isJava) return;

  test('a future is awaited while other contexts run', () async {
    final NativeHandle future = await host.run(
      (c) => c.newJavaObjectFromConstructor('java.util.concurrent.CompletableFuture'),
    );
    final outcome = host.run<String>((c) => c.use(future).awaited());
    await host.run<void>((c) => c.use(future).call('complete', ['done']));
    expect(await outcome, 'done');
    future.release();
  });

  test('an object is filled from JSON, and copied back', () async {
    final point = {
      'x': 1,
      'y': 2,
      'tags': [3],
    };
    expect(
      await host.run((c) => c.newNativeObjectFromJSON(point, r'fixtures.Models$Point').snapshot()),
      point,
    );
  });
}
