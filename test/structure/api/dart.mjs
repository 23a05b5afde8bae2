// The signatures that each public Dart library exports. No analyzer is needed: the formatter starts
// each declaration on a line of its own, and each member two spaces in.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from '../../../scripts/lib.mjs';

const PACKAGES = { farcall: 'native/dart/lib', farcall_flutter: 'native/flutter/lib' };
const TYPE = /\b(?:class|enum|mixin|extension(?: type)?(?: const)?) (?!class )(\w+)/;

const sourceOf = (file) => readFileSync(file, 'utf8').replace(/^ *(\/\/.*|@override)\n/gm, '');

/** The text of each declaration that starts at this indentation. */
const declarationsIn = (text, indent) =>
  text.split(new RegExp(`^(?=${indent}[^\\s)\\]}>])`, 'm')).filter((part) => part.trim());

/** A declaration on one line, up to its body, its value or its initializers. */
function signatureOf(declaration) {
  let depth = 0;
  const tokens = /'(?:\\.|[^'\\])*'|operator \S+?(?=\()|[()[\]{}=:;]/g;
  const end = [...declaration.matchAll(tokens)].find(([token]) => {
    if (depth === 0 && '{}=:;'.includes(token)) return true;
    if ('([{'.includes(token)) depth++;
    if (')]}'.includes(token)) depth--;
    return false;
  });
  const isWhole = /^typedef|^enum [^\n]*\}\s*$/.test(declaration);
  return (isWhole ? declaration : declaration.slice(0, end?.index))
    .replace(/\s+/g, ' ')
    .replace(/(?<=[([{]) (?=.*,)|,? (?=[)\]}])/g, '')
    .trim()
    .replace(/ (async\*?|sync\*)$/, '');
}

/** The last word that is outside all brackets. */
function nameOf(signature) {
  let outline = signature.split(/(?<=^typedef .*?) =/)[0];
  for (let last; last !== outline; ) {
    last = outline;
    outline = outline.replace(/\([^()]*\)|<[^<>]*>/g, '');
  }
  return (TYPE.exec(outline) ?? /(\w+)\W*$/.exec(outline))[1];
}

/** The public declarations of one file's text, by name. */
export function publicIn(text) {
  return declarationsIn(text, '')
    .filter((declaration) => !/^(import|export|library|part|@)/.test(declaration))
    .map((declaration) => {
      const head = signatureOf(declaration);
      const body = TYPE.test(head) ? (/\{\n(.*)^\}/ms.exec(declaration)?.[1] ?? '') : '';
      const members = declarationsIn(body, '  ').map(signatureOf);
      const shown = members.filter((member) => !nameOf(member).startsWith('_'));
      return { name: nameOf(head), text: [head, ...shown].join('\n  ') };
    })
    .filter(({ name }) => !name.startsWith('_'));
}

function exportsOf(library) {
  const source = sourceOf(library);
  const exported = [...source.matchAll(/^export '(.*?)'([^;]*);/gm)].flatMap(
    ([line, uri, rest]) => {
      if (!uri.startsWith('src/')) return [{ name: '', text: line }];
      const all = publicIn(sourceOf(join(dirname(library), uri)));
      const [word, ...names] = rest.match(/\w+/g) ?? [];
      if (word !== 'show') return all.filter(({ name }) => !names.includes(name));
      return names.flatMap((wanted) => {
        const found = all.filter(({ name }) => name === wanted);
        if (found.length === 0) throw new Error(`${uri} does not itself declare ${wanted}`);
        return found;
      });
    },
  );
  return [...publicIn(source), ...exported]
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .map(({ text }) => text);
}

export const list = () =>
  Object.entries(PACKAGES).flatMap(([name, folder]) =>
    readdirSync(join(root, folder))
      .filter((file) => file.endsWith('.dart'))
      .sort()
      .flatMap((file) => [`// package:${name}/${file}`, ...exportsOf(join(root, folder, file))]),
  );
