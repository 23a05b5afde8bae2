// Compiles a script and the files that it imports into the body of one function. Unlike an ES
// module, that can be collected, which `--watch` needs. Packages stay outside, and Node loads them.
import { statSync } from 'node:fs';
import { basename, dirname, extname, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  type BuildFailure,
  build,
  type Loader,
  type Message,
  type Plugin,
  transform,
} from 'esbuild';
import { InputError } from '../output.js';
import { readText } from '../text-file.js';
import { packages } from './packages.js';

export interface Bundle {
  /** A CommonJS module that exports `async (timers, link) => void`, with its source map. */
  readonly code: string;
  /** The packages that it imports, which it expects as `link.packages`. */
  readonly packages: readonly object[];
}

/** Told of each path that the result depends on, before it is read. It need not exist. */
export type OnPath = (path: string) => void;

/** Named like one of Node's files, so that its stack frames are left out as theirs are. */
const ENTRY = 'node:farcall';
const ENDINGS = ['', '.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs', '.json'];

/** Bundles what `specifier` means in the current folder. */
export async function bundle(specifier: string, onPath: OnPath): Promise<Bundle> {
  const loaded: object[] = [];
  try {
    const { outputFiles } = await build({
      stdin: {
        contents: `import * as all from ${JSON.stringify(specifier)}; __farcall.exports = all;`,
        resolveDir: process.cwd(),
        sourcefile: ENTRY,
      },
      banner: {
        js: "module.exports = ({ setTimeout, setInterval }, __farcall) => (async () => { 'use strict';",
      },
      footer: { js: '})();' },
      absWorkingDir: process.cwd(),
      outfile: 'bundle.js',
      bundle: true,
      write: false,
      format: 'esm',
      platform: 'node',
      target: `node${process.versions.node}`,
      conditions: [],
      keepNames: true,
      treeShaking: false,
      ignoreAnnotations: true,
      sourcemap: 'inline',
      sourcesContent: false,
      logLevel: 'silent',
      plugins: [sources(onPath), packages(loaded)],
    });
    return { code: outputFiles[0]?.text ?? '', packages: loaded };
  } catch (error) {
    const { errors } = error as Partial<BuildFailure>;
    throw errors ? new InputError(errors.slice(0, 5).map(describe).join('\n')) : error;
  }
}

/** Reads the user's files in whatever encoding they have, and reports their paths. */
function sources(onPath: OnPath): Plugin {
  return {
    name: 'sources',
    setup(bundler) {
      bundler.onResolve({ filter: /^\./ }, ({ path, resolveDir }) => {
        const full = resolve(resolveDir, path);
        const stems = [full.replace(/\.[cm]?jsx?$/, ''), resolve(full, 'index')];
        const paths = stems.flatMap((stem) => ENDINGS.map((ending) => stem + ending));
        // If no file answers to the name, any of these may be the one that is created.
        const found = [full, ...paths].find(isFile);
        for (const candidate of found ? [found] : paths) onPath(candidate);
        return undefined;
      });
      bundler.onLoad({ filter: /\.([cm]?[jt]sx?|json)$/i, namespace: 'file' }, async ({ path }) => {
        onPath(path);
        const loader = extname(path)
          .toLowerCase()
          .replace(/^\.[cm]?/, '') as Loader;
        const text = await readText(relative('.', path));
        return { contents: await withOwnLocation(text, path, loader), loader };
      });
    },
  };
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** In a bundle all files would share one `import.meta`, so each is given its own first. */
async function withOwnLocation(text: string, filename: string, loader: Loader): Promise<string> {
  if (loader === 'json' || !/import\s*\.\s*meta|__dirname|__filename/.test(text)) return text;
  const meta = { url: pathToFileURL(filename).href, filename, dirname: dirname(filename) };
  const define = {
    'import.meta': JSON.stringify(meta),
    __filename: JSON.stringify(meta.filename),
    __dirname: JSON.stringify(meta.dirname),
  };
  return transform(text, {
    loader,
    define,
    sourcemap: 'inline',
    sourcefile: basename(filename),
  }).then(
    ({ code }) => code,
    // The bundler meets the same syntax error, and reports it with the others.
    () => text,
  );
}

function describe({ text, location, detail }: Message): string {
  if (!location || location.file === ENTRY || detail instanceof InputError) return text;
  const { file, line, column, lineText } = location;
  // esbuild counts bytes.
  const before = Buffer.from(lineText).subarray(0, column).toString();
  const where = `${file}:${line}:${before.length + 1}: ${text}`;
  if (lineText.length > 160) return where;
  return `${where}\n  ${lineText.trimEnd()}\n  ${before.replace(/[^\t]/g, ' ')}^`;
}
