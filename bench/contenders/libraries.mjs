// Real libraries, called as their quick starts do: H2 through JDBC, and Apache POI.
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { live } from 'farcall';
import { launch } from 'farcall/node';
import { serially, serve, synchronously } from './worker.mjs';

const [contender, jars, folder] = process.argv.slice(2);
const classpath = jars.split(delimiter);
const CREATE =
  "create table t as select x id, 'item ' || x name, x / 2.0e0 price from system_range(1, 10000)";
const SELECT = 'select id, name, price from t';
const summary = (rows) => `${rows.length} ${rows.at(-1).join(' ')}`;

async function farcall() {
  const { java, org, $ } = live(await launch('java', { classpath }));
  const db = await java.sql.DriverManager.getConnection('jdbc:h2:mem:');
  await db.createStatement().execute(CREATE);
  const columns = (row) => [row.getInt(1), row.getString(2), row.getDouble(3)];
  return {
    one: serially((i) => java.lang.Math.max(i, 7)),
    rowsLoop: serially(async () => {
      const cursor = db.createStatement().executeQuery(SELECT);
      const rows = [];
      while (await cursor.next()) rows.push(await Promise.all(columns(cursor)));
      return summary(rows);
    }),
    rowsRepeat: serially(async () => {
      const cursor = db.createStatement().executeQuery(SELECT);
      return summary(
        await $.repeat(
          () => cursor.next(),
          () => columns(cursor),
        ),
      );
    }),
    cells: serially(() => {
      const sheet = new org.apache.poi.xssf.usermodel.XSSFWorkbook().createSheet();
      for (let r = 0; r < 1000; r++) {
        const row = sheet.createRow(r);
        for (let c = 0; c < 10; c++) row.createCell(c).setCellValue(r * 10 + c + 0.5);
      }
      return sheet.getRow(999).getCell(9).getNumericCellValue();
    }),
    cellsEach: serially(() => {
      const table = Array.from({ length: 1000 }, (_, r) =>
        Float64Array.from({ length: 10 }, (_, c) => r * 10 + c + 0.5),
      );
      const sheet = new org.apache.poi.xssf.usermodel.XSSFWorkbook().createSheet();
      java.util.List.copyOf(table).$.each((values) => {
        const row = sheet.createRow(sheet.getPhysicalNumberOfRows());
        values.$.each((value) =>
          row.createCell(row.getPhysicalNumberOfCells()).setCellValue(value),
        );
      });
      return sheet.getRow(999).getCell(9).getNumericCellValue();
    }),
  };
}

function nodeJava() {
  const java = createRequire(join(folder, 'package.json'))('java');
  java.classpath.push(...classpath);
  const JMath = java.import('java.lang.Math');
  const Workbook = java.import('org.apache.poi.xssf.usermodel.XSSFWorkbook');
  const db = java.import('org.h2.Driver').loadSync().connectSync('jdbc:h2:mem:', null);
  db.createStatementSync().executeSync(CREATE);
  return {
    one: synchronously((i) => JMath.maxSync(i, 7)),
    rowsLoop: synchronously(() => {
      const cursor = db.createStatementSync().executeQuerySync(SELECT);
      const rows = [];
      while (cursor.nextSync()) {
        rows.push([cursor.getIntSync(1), cursor.getStringSync(2), cursor.getDoubleSync(3)]);
      }
      return summary(rows);
    }),
    cells: synchronously(() => {
      const sheet = new Workbook().createSheetSync();
      for (let r = 0; r < 1000; r++) {
        const row = sheet.createRowSync(r);
        for (let c = 0; c < 10; c++) row.createCellSync(c).setCellValueSync(r * 10 + c + 0.5);
      }
      return sheet.getRowSync(999).getCellSync(9).getNumericCellValueSync();
    }),
  };
}

await serve(await { farcall, nodeJava }[contender]());
