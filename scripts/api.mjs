// Rewrites the listing of a language's public API: node scripts/api.mjs typescript|dart|java|objc
import { realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fail, root } from './lib.mjs';

export const languages = ['typescript', 'dart', 'java', 'objc'];

export const listingPath = (language) => join(root, `test/structure/api/${language}.txt`);

/** What the listing should say now. */
export async function listingOf(language) {
  const { list } = await import(`../test/structure/api/${language}.mjs`);
  return `${list().join('\n\n')}\n`;
}

if (process.argv[1] && realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) {
  const chosen = process.argv.slice(2);
  if (chosen.length === 0 || !chosen.every((name) => languages.includes(name))) {
    fail(`usage: node scripts/api.mjs ${languages.join('|')}...`);
  }
  for (const language of chosen) writeFileSync(listingPath(language), await listingOf(language));
}
