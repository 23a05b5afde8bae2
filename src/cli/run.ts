import { readGraphFile } from './graph-file.js';
import type { TargetFlags } from './options.js';
import { printResult } from './output.js';
import { openTarget } from './target.js';

export async function run(file: string, flags: TargetFlags & { json?: boolean }): Promise<void> {
  const contextFor = await readGraphFile(file);
  const connection = await openTarget(flags);
  try {
    printResult(await connection.execute(contextFor(connection.platform)), flags);
  } finally {
    await connection.close();
  }
}
