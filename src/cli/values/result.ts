// What `farcall run` prints. A pipe gets a string as it is, and a terminal gets it escaped.
import type { Connection } from '../../connection/connection.js';
import { Capture } from '../../graph/capture.js';
import { FarcallError } from '../../graph/error.js';
import { TAG } from '../../graph/json/schema.js';
import { writeValue } from '../../graph/json/write-value.js';
import { defaultLimits } from '../../graph/limits.js';
import { printableText, wantsColors } from '../output.js';
import { render } from './render.js';

export async function resultText(
  result: unknown,
  connection: Connection,
  { json }: { json?: boolean | undefined },
): Promise<string> {
  if (json || typeof result === 'string' || typeof result === 'bigint') {
    const text = json ? asJSON(result) : String(result);
    return process.stdout.isTTY ? printableText(text) : text;
  }
  const whole = { depth: Infinity, maxArrayLength: Infinity, maxStringLength: Infinity };
  return render(result, connection, { ...whole, colors: wantsColors(process.stdout) });
}

/** Values are spelled as in a graph's JSON form, so nothing is lost. */
function asJSON(result: unknown): string {
  const json = writeValue(new Capture(defaultLimits).value(result), (live) => {
    if (live.kind === 'handle') return { [TAG]: 'handle', className: live.handle.className };
    throw new FarcallError('BAD_ARGUMENT', 'The result holds a function, which JSON cannot.');
  });
  return JSON.stringify(json);
}
