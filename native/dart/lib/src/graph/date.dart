// Dates cross as milliseconds since 1970, with a fraction for the microseconds.

/// How far from 1970 a `DateTime` can be, in milliseconds.
const dateRange = 8640000000000000;

/// Null if a double cannot hold the microseconds, which happens some centuries from 1970.
num? millisecondsOf(DateTime date) {
  final microseconds = date.microsecondsSinceEpoch;
  final fraction = microseconds % 1000;
  final whole = (microseconds - fraction) ~/ 1000;
  if (fraction == 0) return whole;
  final milliseconds = whole + fraction / 1000;
  return dateAt(milliseconds)?.microsecondsSinceEpoch == microseconds ? milliseconds : null;
}

/// The nearest microsecond, in UTC. Null if it is out of range.
DateTime? dateAt(num milliseconds) {
  if (!(milliseconds >= -dateRange && milliseconds <= dateRange)) return null;
  final whole = milliseconds.floor();
  final microseconds = whole * 1000 + ((milliseconds - whole) * 1000).round();
  return DateTime.fromMicrosecondsSinceEpoch(microseconds, isUtc: true);
}
