/// Why a call failed. docs/errors.md explains each code.
abstract final class ErrorCode {
  static const classNotFound = 'CLASS_NOT_FOUND';
  static const memberNotFound = 'MEMBER_NOT_FOUND';
  static const noMatchingOverload = 'NO_MATCHING_OVERLOAD';
  static const ambiguousOverload = 'AMBIGUOUS_OVERLOAD';
  static const badArgument = 'BAD_ARGUMENT';
  static const nullReceiver = 'NULL_RECEIVER';
  static const nativeException = 'NATIVE_EXCEPTION';
  static const invalidGraph = 'INVALID_GRAPH';
  static const releasedHandle = 'RELEASED_HANDLE';
  static const denied = 'DENIED';
  static const unauthorized = 'UNAUTHORIZED';
  static const limitExceeded = 'LIMIT_EXCEEDED';
  static const timeout = 'TIMEOUT';
  static const cancelled = 'CANCELLED';
  static const disconnected = 'DISCONNECTED';
  static const unsupportedPlatform = 'UNSUPPORTED_PLATFORM';
  static const versionMismatch = 'VERSION_MISMATCH';
  static const hostUnavailable = 'HOST_UNAVAILABLE';

  static const values = {
    classNotFound,
    memberNotFound,
    noMatchingOverload,
    ambiguousOverload,
    badArgument,
    nullReceiver,
    nativeException,
    invalidGraph,
    releasedHandle,
    denied,
    unauthorized,
    limitExceeded,
    timeout,
    cancelled,
    disconnected,
    unsupportedPlatform,
    versionMismatch,
    hostUnavailable,
  };
}

/// An exception or `NSError`, as native code raised it.
final class NativeError {
  const NativeError({
    required this.className,
    this.message,
    this.stack = '',
    this.supertypes,
    this.cause,
    this.details,
  });

  /// The Java class, or the name of an `NSException`.
  final String className;
  final String? message;
  final String stack;

  /// The classes and interfaces above it, nearest first. An old executor does not list them.
  final List<String>? supertypes;
  final NativeError? cause;

  /// What else it carries, such as an `NSError`'s `domain` and `code`.
  final Map<String, Object?>? details;

  @override
  String toString() => message == null ? className : '$className: $message';
}

/// Every failure that farcall reports.
final class FarcallError implements Exception {
  const FarcallError(this.code, this.message, {this.step, this.native, this.thrown, this.cause});

  /// One of the [ErrorCode]s.
  final String code;
  final String message;

  /// The call that failed, from 0. Those before it have run, and those after it have not.
  final int? step;

  /// What native code threw, if it did.
  final NativeError? native;

  /// The native exception as a live object, if a natural call failed with one.
  final dynamic thrown;

  /// What led to this on the Dart side, such as the reason given to `abort`.
  final Object? cause;

  @override
  String toString() => 'FarcallError $code: $message';
}

FarcallError badArgument(String message) => FarcallError(ErrorCode.badArgument, message);

/// The message of anything that can be thrown.
String messageOf(Object? thrown) {
  try {
    return thrown is FarcallError ? thrown.message : '$thrown';
  } catch (_) {
    return Error.safeToString(thrown);
  }
}
