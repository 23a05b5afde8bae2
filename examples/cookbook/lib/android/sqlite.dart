import 'package:farcall_flutter/farcall_flutter.dart';

typedef Book = ({String title, int year});

/// Reads the table `books` of the database at [path]. All the rows take one round trip.
Future<List<Book>> booksSince(String path, int year) async {
  final sqlite = native.android.database.sqlite.SQLiteDatabase;
  final database = await sqlite.openDatabase(path, null, sqlite.OPEN_READONLY);
  try {
    const sql = 'SELECT title, year FROM books WHERE year >= ? ORDER BY year';
    final cursor = await database.rawQuery(sql, ['$year']);
    try {
      // The query runs at the cursor's first move, so the loop is kept off the main thread.
      final rows = await native.$
          .repeat(() => cursor.moveToNext(), () => [cursor.getString(0), cursor.getInt(1)])
          .$
          .execute(thread: Thread.background);
      return [
        for (final [title, year] in rows as List) (title: title as String, year: year as int),
      ];
    } finally {
      await cursor.close();
    }
  } finally {
    await database.close();
  }
}
