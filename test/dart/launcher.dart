// Launches a JVM for launcher.test.ts, in whatever environment that gives it.
import 'package:farcall/io.dart';

Future<void> main(List<String> args) async {
  final java = await launch('java', jvmArgs: ['-Dx=Zoë']);
  final c = java.context();
  NativeObject file(String name) => c.newJavaObjectFromConstructor('java.io.File', [name]);
  if (args.single == 'unicode') {
    c.returnVar = [
      file('Zoë').invoke(method: 'exists'),
      c.classFromString('java.lang.System').invoke(method: 'getProperty', args: ['x']),
    ];
  } else {
    final hook = c.lambda(() {
      c.classFromString('java.lang.Thread').invoke(method: 'sleep', args: [4000]);
      return file('flushed').invoke(method: 'createNewFile');
    });
    final runtime = c.classFromString('java.lang.Runtime').invoke(method: 'getRuntime');
    runtime.invoke(
      method: 'addShutdownHook',
      args: [
        c.newJavaObjectFromConstructor('java.lang.Thread', [hook]),
      ],
    );
  }
  print(await c.execute());
  await java.close();
}
