import { type Connection, live } from 'farcall';

export type Book = { title: string; year: number };

/** Reads the table `books` of the database at `path`. All the rows take one round trip. */
export async function booksSince(
  connection: Connection<'java'>,
  path: string,
  year: number,
): Promise<Book[]> {
  const { android, $ } = live(connection);
  const { SQLiteDatabase } = android.database.sqlite;
  const sql = 'SELECT title, year FROM books WHERE year >= ? ORDER BY year';
  await using database = await SQLiteDatabase.openDatabase(
    path,
    null,
    SQLiteDatabase.OPEN_READONLY,
  );
  await using cursor = await database.rawQuery(sql, [String(year)]);
  return await $.repeat(
    () => cursor.moveToNext(),
    () => ({ title: cursor.getString(0), year: cursor.getInt(1) }),
  );
}
