// A test runner, because package:test needs pub. It prints one line of JSON for each test.
import 'dart:async';
import 'dart:convert';
import 'dart:io';

typedef Body = FutureOr<void> Function();

/// This only catches a hang. No test is timed.
const _patience = Duration(minutes: 2);

final class _Suite {
  final tests = <(String, Body)>[];
  final before = <Body>[];
  final after = <Body>[];
  final last = <Body>[];
}

late _Suite _suite;
final _cleanups = <Body>[];

void test(String name, Body body) => _suite.tests.add((name, body));
void beforeEach(Body body) => _suite.before.add(body);
void afterEach(Body body) => _suite.after.add(body);
void afterAll(Body body) => _suite.last.add(body);
void onTestFinished(Body body) => _cleanups.add(body);

/// Runs the suites that [args] name, or all. `--list` prints the names of their tests instead.
/// It never calls `exit`, so a run that leaves a process, socket or timer behind does not end.
Future<void> runSuites(List<String> args, Map<String, void Function()> suites) async {
  final isListing = args.contains('--list');
  for (final name in args.isEmpty || isListing ? suites.keys : args) {
    _suite = _Suite();
    suites[name]!();
    for (final (test, body) in _suite.tests) {
      final failure = isListing ? null : await _run(body);
      if (failure != null) exitCode = 1;
      print(jsonEncode({'suite': name, 'test': test, if (failure != null) 'failure': failure}));
    }
    for (final body in _suite.last) {
      await body();
    }
  }
}

Future<String?> _run(Body body) async {
  final failures = [
    await _attempt([..._suite.before, body]),
  ];
  while (_cleanups.isNotEmpty) {
    failures.add(await _attempt([_cleanups.removeLast()]));
  }
  failures.add(await _attempt(_suite.after));
  return failures.nonNulls.firstOrNull;
}

/// An error that nobody awaits fails the test too, or the whole run if it comes after the test.
Future<String?> _attempt(List<Body> bodies) {
  final outcome = Completer<String?>();
  runZonedGuarded(
    () async {
      for (final body in bodies) {
        await body();
      }
      if (!outcome.isCompleted) outcome.complete(null);
    },
    (error, stack) {
      if (!outcome.isCompleted) return outcome.complete('$error\n$stack');
      stderr.writeln('Unhandled after its test: $error\n$stack');
      exitCode = 1;
    },
  );
  return outcome.future.timeout(_patience, onTimeout: () => 'It did not end.');
}
