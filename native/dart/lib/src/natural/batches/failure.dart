// Says of a failure where its call was written, and which later calls it kept from running.
import '../../graph/error.dart';
import '../../graph/step.dart';
import 'operation.dart';
import 'source.dart';

const _mostNamed = 5;

/// The steps that a reader would call calls. Skipping a lookup or a read changes nothing.
const _calls = {Op.invoke, Op.invokeSuper, Op.call, Op.construct, Op.subclass, Op.set, Op.notify};

/// A context's operations, where a message gives advice.
final _contextTool = RegExp(
  r'(?<![\w$.])(?:context\.)?(retain|awaited|snapshot|each|completion)\(\)',
);
final _ownFrame = RegExp(r'^#\d+ .*\(package:farcall/src/.*\n', multiLine: true);

/// For an error that lists calls, the error as it was first raised, and those calls.
final _accounts = Expando<({FarcallError origin, List<String> named, int count})>();

/// The same error, in the syntax of natural calls. [head] is how its message begins, which is with
/// the failed call as a context writes it, and how it should.
Object respell(Object error, (String, String)? head) {
  if (error is! FarcallError) return error;
  final (failed, source) = head ?? ('', '');
  var rest = error.message.substring(failed.length);
  if (error.code == ErrorCode.badArgument || error.code == ErrorCode.limitExceeded) {
    rest = rest.replaceAllMapped(_contextTool, (tool) => '\$.${tool[1]}()');
  }
  return source + rest == error.message ? error : _withMessage(error, source + rest);
}

/// The error for operations that did not run. [culprit] is the first, if it is the one that failed.
Object explain(Object error, List<Operation> unrun, String platform, [Operation? culprit]) {
  final skipped = _statementsIn(unrun, culprit);
  if (error is! FarcallError || skipped.isEmpty) return error;
  final known = _accounts[error] ?? (origin: error, named: const <String>[], count: 0);
  final named = [
    ...known.named,
    for (final call in skipped.take(_mostNamed - known.named.length)) sourceOf(call, platform),
  ];
  final count = known.count + skipped.length;
  final list = [
    ...named,
    if (count > named.length) 'and ${count - named.length} more',
  ].join('\n  ');
  final explained = _withMessage(
    error,
    '${known.origin.message}\nThese later calls did not run:\n  $list',
  );
  _accounts[explained] = (origin: known.origin, named: named, count: count);
  return explained;
}

/// One error for the failures of several round trips. It has the code of the first, and the list
/// of them all as its `cause`.
Object together(Iterable<Object> errors) {
  final distinct =
      {
        for (final error in errors)
          (error is FarcallError ? _accounts[error]?.origin : null) ?? error: error,
      }.values.toList();
  final first = distinct.first;
  if (distinct.length == 1 || first is! FarcallError) return first;
  final message = 'Several calls that nobody awaited have failed. The first: ${first.message}';
  return _withMessage(first, message, distinct);
}

/// The stack from the line that wrote an operation.
StackTrace siteOf(Operation operation) {
  final site = operation.site ?? operation.user?.site ?? StackTrace.empty;
  return StackTrace.fromString('$site'.replaceAll(_ownFrame, ''));
}

/// The last call of each expression, but for those that needed the result of the failed call.
Set<Operation> _statementsIn(List<Operation> unrun, Operation? culprit) {
  final doomed = {culprit};
  final calls = <Operation>{};
  for (final operation in unrun) {
    if (operation.inputs.any(doomed.contains)) doomed.add(operation);
    if (doomed.contains(operation) || !_calls.contains(operation.step?.op)) continue;
    calls
      ..removeAll(operation.inputs.where((input) => input.uses == 1))
      ..add(operation);
  }
  return calls;
}

FarcallError _withMessage(FarcallError error, String message, [Object? cause]) => FarcallError(
  error.code,
  message,
  step: error.step,
  native: error.native,
  thrown: error.thrown,
  cause: cause ?? error.cause,
);
