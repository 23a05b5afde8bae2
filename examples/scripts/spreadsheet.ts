// Writes an Excel workbook with Apache POI, and has POI work out its formula.
//   farcall run examples/scripts/spreadsheet.ts --maven org.apache.poi:poi-ooxml:5.4.1
import { type Connection, live } from 'farcall';

const orders = [
  ['Tea', 3.5],
  ['Scones', 4.25],
  ['Jam', 2],
] as const;

export default async (connection: Connection) => {
  const { java, org } = live(connection);
  await using workbook = await new org.apache.poi.xssf.usermodel.XSSFWorkbook();
  const sheet = workbook.createSheet('Orders');
  orders.forEach(([item, price], index) => {
    const row = sheet.createRow(index);
    row.createCell(0).setCellValue(item);
    row.createCell(1).setCellValue(price);
  });
  const total = sheet.createRow(orders.length).createCell(1);
  total.setCellFormula(`SUM(B1:B${orders.length})`);
  workbook.getCreationHelper().createFormulaEvaluator().evaluateAll();

  await using file = await new java.io.FileOutputStream('orders.xlsx');
  await workbook.write(file);
  return `Wrote orders.xlsx, with a total of ${await total.getNumericCellValue()}`;
};
