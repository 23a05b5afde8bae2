// Fills and queries an H2 database through JDBC.
//   farcall run examples/scripts/database.ts --maven com.h2database:h2:2.3.232
import { type Connection, live } from 'farcall';

export default async (connection: Connection) => {
  const { java } = live(connection);
  await using db = await java.sql.DriverManager.getConnection('jdbc:h2:mem:');
  db.createStatement().execute('create table orders (item varchar, price decimal(6, 2))');

  const insert = db.prepareStatement('insert into orders values (?, ?)');
  for (const [item, price] of Object.entries({ Tea: '3.50', Scones: '4.25', Jam: '2.00' })) {
    insert.setString(1, item);
    insert.setBigDecimal(2, new java.math.BigDecimal(price));
    insert.executeUpdate();
  }

  const rows = db.createStatement().executeQuery('select * from orders where price > 3');
  const lines: string[] = [];
  while (await rows.next()) {
    lines.push(`${await rows.getString('item')} ${await rows.getBigDecimal('price').toString()}`);
  }
  return lines.join('\n');
};
