final _unprintable = RegExp(r'[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]');

/// Escapes what could start a new log line or steer a terminal.
String printable(String text) => text.replaceAllMapped(
  _unprintable,
  (match) => '\\u${match[0]!.codeUnitAt(0).toRadixString(16).padLeft(4, '0')}',
);
