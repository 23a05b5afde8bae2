// One call, written for both platforms:
//
//   node scripts/dart.mjs run examples/dart/hello.dart [java|objc]
import 'package:farcall/io.dart';

Future<void> main(List<String> args) async {
  final connection = await launch(args.firstOrNull ?? 'java');
  final String greeting = await Farcall.traversingNative(
    (objc) => objc
        .classFromString('NSString')
        .invoke(method: 'stringWithFormat:', args: ['Hello from Objective-C 0x%x', 51966]),
    (java) {
      final hex = java
          .classFromString('java.lang.Integer')
          .invoke(method: 'toHexString', args: [51966]);
      java
          .newJavaObjectFromConstructor('java.lang.String', ['Hello from Java 0x'])
          .invoke(method: 'concat', args: [hex]);
    },
  );
  print(greeting);
  await connection.close();
}
