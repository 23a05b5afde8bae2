// What each source file imports, in each language. An import is `{ to }`, another file of the
// project, or `{ external }`, a package or system library.
import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import ts from 'typescript';
import { filesIn, root } from '../../scripts/lib.mjs';

const captures = (text, pattern) => [...text.matchAll(pattern)].map(([, first]) => first);

/** `atLoad` is false for an import of types alone, and for `import()`. */
function typescript(file, text) {
  const { statements } = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
  const loaded = statements
    .filter((node) => node.moduleSpecifier && !(node.importClause ?? node).isTypeOnly)
    .map((node) => node.moduleSpecifier.text);
  return ts.preProcessFile(text).importedFiles.map(({ fileName: name }) => {
    if (!name.startsWith('.')) return { external: name };
    return { to: join(dirname(file), name.replace(/\.js$/, '.ts')), atLoad: loaded.includes(name) };
  });
}

function dart(file, text, base) {
  const directives = captures(text, /^(?:import|export|part) ([^;]*);/gm);
  return directives
    .flatMap((directive) => captures(directive, /['"](.*?)['"]/g))
    .map((uri) => {
      if (uri.startsWith('package:farcall/')) return { to: join(base, uri.replace(/.*?\//, '')) };
      return uri.includes(':') ? { external: uri } : { to: join(dirname(file), uri) };
    });
}

/** A full name in the code needs no import, so it counts as one. */
function java(_file, text, base) {
  const commentsAndText = /\/\*.*?\*\/|\/\/[^\n]*|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/gs;
  const names = captures(
    text.replace(commentsAndText, ''),
    /\bdev\.farcall((?:\.[a-z]\w*)*\.[A-Z*]\w*)/g,
  );
  return names.map((name) => ({ to: `${join(base, ...name.split('.'))}.java` }));
}

/** A header is found beside the file, or else by its name, as Xcode's header maps find it. */
function objc(file, text, _base, files) {
  return captures(text, /^\s*#\s*(?:import|include)\s*["<](.*?)[">]/gm).map((name) => {
    const beside = join(dirname(file), name);
    const to = existsSync(beside)
      ? beside
      : files.find((other) => basename(other) === basename(name));
    return to && files.includes(to) ? { to } : { external: name };
  });
}

/** `base` is what the folders in a table of layers are relative to. */
export const languages = {
  typescript: { base: 'src', source: /\.ts$/, read: typescript },
  dart: { base: 'native/dart/lib', source: /\.dart$/, read: dart },
  java: { base: 'native/java/src/main/java/dev/farcall', source: /(?<!-info)\.java$/, read: java },
  objc: { base: 'native/objc', only: ['include', 'src', 'host'], source: /\.[hm]$/, read: objc },
};

/** For each file, by its path from `folder`, the list of its imports. */
export function importsOf(language, folder = languages[language].base) {
  const { only = ['.'], source, read } = languages[language];
  const base = resolve(root, folder);
  const local = (path) => path.slice(base.length + 1);
  const files = filesIn(...only.map((name) => join(base, name))).filter((file) =>
    source.test(file),
  );
  return new Map(
    files.map((file) => [
      local(file),
      read(file, readFileSync(file, 'utf8'), base, files).map((found) =>
        found.to ? { ...found, to: local(found.to) } : found,
      ),
    ]),
  );
}
