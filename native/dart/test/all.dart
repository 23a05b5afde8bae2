// The Dart client's tests. From the project's root, after `npm test` has built the hosts:
//
//   node scripts/dart.mjs run native/dart/test/all.dart [SUITE...]
import 'callbacks.dart';
import 'codec.dart';
import 'contexts.dart';
import 'default_connection.dart';
import 'features.dart';
import 'hosts.dart';
import 'interceptors.dart';
import 'native_functions.dart';
import 'natural/java_scripts.dart';
import 'natural/lifetimes.dart';
import 'natural/objc_scripts.dart';
import 'natural/order.dart';
import 'natural/support.dart';
import 'natural/syntax.dart';
import 'protocol.dart';
import 'recording.dart';
import 'repl_syntax.dart';
import 'round_trips.dart';
import 'streams.dart';
import 'support/host.dart';
import 'support/runner.dart';
import 'values.dart';
import 'vectors.dart';

Future<void> main(List<String> args) => runSuites(args, {
  'client': () {
    recording();
    codec();
    protocol();
    features();
    interceptors();
    defaultConnection();
    replSyntax();
  },
  for (final platform in ['java', 'objc']) ...{
    platform: () {
      final host = useHost(platform);
      vectors(host);
      values(host);
      contexts(host);
      callbacks(host);
      streams(host);
      roundTrips(host);
      nativeFunctions(host);
    },
    '$platform hosts': () => hosts(platform),
  },
  'natural java': () {
    final host = useLive('java');
    javaScripts(host);
    syntax(host);
    order(host);
  },
  'natural objc': () => objcScripts(useLive('objc')),
  'natural lifetimes': lifetimes,
});
