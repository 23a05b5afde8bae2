import 'package:farcall_flutter/farcall_flutter.dart';

import 'load.dart';

const SQLITE_OK = 0;
const SQLITE_OPEN_READONLY = 1;

typedef Book = ({String title, int year});

/// Reads the table `books` of the database at [path]. All the rows take one round trip.
Future<List<Book>> booksSince(String path, int year) async {
  await loadLibrary('/usr/lib/libsqlite3.dylib');
  final $ = native.$;
  final open = $.cFunction('int sqlite3_open_v2(const char *, sqlite3 **, int, const char *)');
  final prepare = $.cFunction(
    'int sqlite3_prepare_v2(sqlite3 *, const char *, int, sqlite3_stmt **, const char **)',
  );
  final bind = $.cFunction('int sqlite3_bind_int(sqlite3_stmt *, int, int)');
  final step = $.cFunction('int sqlite3_step(sqlite3_stmt *)');
  final columns = $.cFunction('int sqlite3_data_count(sqlite3_stmt *)');
  final text = $.cFunction('const unsigned char *sqlite3_column_text(sqlite3_stmt *, int)');
  final integer = $.cFunction('int sqlite3_column_int(sqlite3_stmt *, int)');
  final finalize = $.cFunction('int sqlite3_finalize(sqlite3_stmt *)');
  final close = $.cFunction('int sqlite3_close(sqlite3 *)');
  final explain = $.cFunction('const char *sqlite3_errstr(int)');
  Future<void> check(dynamic call) async {
    if (await call != SQLITE_OK) throw StateError('SQLite: ${await explain(call)}');
  }

  const sql = 'SELECT title, year FROM books WHERE year >= ? ORDER BY year';
  final database = $.out('sqlite3 *'), cursor = $.out('sqlite3_stmt *');
  try {
    await check(open(path, database, SQLITE_OPEN_READONLY, null));
    await check(prepare(database, sql, -1, cursor, null));
    bind(cursor, 1, year);
    // A recorded condition cannot compare, but a step that gives no row leaves no columns.
    dynamic hasRow() => [step(cursor), columns(cursor)].last;
    dynamic title() => native.NSString.stringWithUTF8String(cast('const char *', text(cursor, 0)));
    final loop = $.repeat(hasRow, () => [title(), integer(cursor, 1)]);
    final rows = await loop.$.execute(thread: Thread.background) as List;
    return [for (final [title, year] in rows) (title: title as String, year: year as int)];
  } finally {
    await check(finalize(cursor)).whenComplete(() => check(close(database)));
  }
}
