import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { projectPath } from './harness.js';

interface Page {
  /** The path from the package's root. */
  name: string;
  text: string;
}

/** The README and the manual, in this clone or in an installed package. */
export function pagesOf(root = projectPath('')): Page[] {
  const docs = readdirSync(join(root, 'docs'), { recursive: true, encoding: 'utf8' });
  return ['README.md', 'CONTRIBUTING.md', ...docs.sort().map((name) => `docs/${name}`)]
    .filter((name) => name.endsWith('.md'))
    .map((name) => ({ name, text: readFileSync(join(root, name), 'utf8') }));
}

/** A page's fenced blocks in one language. */
export function blocksOf(text: string, language: string): string[] {
  const block = new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'gms');
  return [...text.matchAll(block)].map(([, code]) => code);
}

/** What a snippet says that it prints: the comment after each console.log or return. */
export function statedOutput(code: string): string[] {
  return [...code.matchAll(/(?:console\.log\(|return ).*; \/\/ (.*)/g)].map(([, line]) => line);
}

/** A page's links within the package, each with its file's path from the root. */
export function linksOf({ name, text }: Page) {
  const prose = text.replace(/^```.*?^```|`[^`\n]*`/gms, '');
  return [...prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].map(([, file, anchor]) => ({
    file: file ? join(dirname(name), file) : name,
    anchor,
  }));
}

const anchorOf = (heading: string) =>
  heading
    .toLowerCase()
    .replace(/^#+ |[^\w -]/g, '')
    .replaceAll(' ', '-');

/** Every link that leads to no file, or to no heading in it. */
export function brokenLinks(root = projectPath('')): string[] {
  const exists = ({ file, anchor }: { file: string; anchor?: string }) => {
    const path = join(root, file);
    if (!existsSync(path)) return false;
    if (!anchor) return true;
    return (readFileSync(path, 'utf8').match(/^#+ .*/gm) ?? []).map(anchorOf).includes(anchor);
  };
  return pagesOf(root).flatMap((page) =>
    linksOf(page)
      .filter((link) => !exists(link))
      .map(({ file, anchor }) => `${page.name}: ${file}${anchor ? `#${anchor}` : ''}`),
  );
}
