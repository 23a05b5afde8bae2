import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { ObjCHostOptions } from '../host/options.js';
import type { Command } from '../host/process.js';

export async function objcCommand(options: ObjCHostOptions): Promise<Command> {
  // The host is linked with Foundation.
  const frameworks = options.frameworks?.filter((name) => name !== 'Foundation') ?? [];
  const libraries = [...new Set([...frameworks, ...(options.libraries ?? [])])];
  const { buildObjCHost } = await import('./build.js');
  const program = await buildObjCHost();
  return {
    label: 'Objective-C',
    program,
    // The loader takes a bare name for a system library, even if such a file is right here.
    args: libraries.flatMap((path) => ['--library', existsSync(path) ? resolve(path) : path]),
    whenMissing: `${program} has gone from the cache. Launch again to rebuild it.`,
  };
}
