// Keeps packages out of a script's bundle. Node loads each once, as it would for any module.
import { createRequire, isBuiltin } from 'node:module';
import { isAbsolute } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { OnResolveArgs, OnResolveResult, Plugin } from 'esbuild';

/** The file of `farcall` or one of its subpaths in the running copy, whatever is installed. */
function ownModule(specifier: string): string | undefined {
  if (!/^farcall(\/\w+)?$/.test(specifier)) return undefined;
  return createRequire(import.meta.url).resolve(specifier);
}

/** @param loaded Receives the packages, in the order in which the bundle refers to them. */
export function packages(loaded: object[]): Plugin {
  return {
    name: 'packages',
    setup(bundler) {
      bundler.onResolve({ filter: /^[^.]/ }, async (request) => {
        const { path, kind, resolveDir, importer, pluginData } = request;
        if (pluginData || isAbsolute(path)) return undefined;
        if (path.startsWith('file:')) return { path: fileURLToPath(path) };
        if (isBuiltin(path)) return outside(path, path, request);
        const own = ownModule(path);
        // Node 20 cannot require an ES module, but the bundle can.
        if (own) return outside(own, pathToFileURL(own).href, { kind: 'import-statement' });
        const found = await bundler.resolve(path, { kind, resolveDir, importer, pluginData: true });
        if (found.errors.length > 0) {
          return { errors: [{ text: `Cannot find the package "${path}". Is it installed?` }] };
        }
        // A path alias, a linked workspace and a package of TypeScript are the user's own sources.
        const isInstalled = /[\\/]node_modules[\\/].*\.([cm]?js|node)$/.test(found.path);
        return isInstalled
          ? outside(found.path, pathToFileURL(found.path).href, request)
          : undefined;
      });
      bundler.onLoad({ filter: /^/, namespace: 'package' }, async ({ path }) => {
        const exports = { ...(await import(path)) };
        // Node does not see every name that a CommonJS package exports.
        const all = {
          ...(Object(exports.default) === exports.default && exports.default),
          ...exports,
        };
        const lines = Object.keys(all).map((name, index) => {
          const quoted = JSON.stringify(name);
          return `const e${index} = all[${quoted}]; export { e${index} as ${quoted} };`;
        });
        const index = loaded.push(all) - 1;
        return { contents: [`const all = __farcall.packages[${index}];`, ...lines].join('\n') };
      });
    },
  };
}

function outside(
  path: string,
  url: string,
  { kind }: Pick<OnResolveArgs, 'kind'>,
): OnResolveResult {
  if (kind === 'import-statement') return { path: url, namespace: 'package' };
  return { path: kind === 'dynamic-import' ? url : path, external: true };
}
