import { JavaContext, type NativeContext, ObjCContext } from '../graph/context.js';
import { FarcallError } from '../graph/error.js';
import type { Platform } from '../graph/graph.js';
import { parseExactJSON } from './exact-json.js';
import { InputError } from './output.js';
import { labelOf, readText } from './text-file.js';

/**
 * Reads and checks a graph file, so that a broken one is reported before any executor starts.
 * Gives the way to its context, once the platform is known.
 */
export async function readGraphFile(file: string): Promise<(platform: Platform) => NativeContext> {
  const label = labelOf(file);
  const text = await readText(file);
  const inFile = <T>(read: () => T): T => {
    try {
      return read();
    } catch (error) {
      if (error instanceof InputError) throw new FarcallError('INVALID_GRAPH', error.message);
      if (error instanceof FarcallError)
        throw new FarcallError(error.code, `${label}: ${error.message}`);
      throw error;
    }
  };
  const json = inFile(() => parseExactJSON(text, label));
  // Every valid graph is a valid Java graph.
  const java = inFile(() => JavaContext.fromJSON(json));
  return (platform) => (platform === 'java' ? java : inFile(() => ObjCContext.fromJSON(json)));
}
