// Replays the transcripts of the README and the manual. Each begins with "$ farcall repl".
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { projectPath } from '../support/harness.js';
import { openRepl } from '../support/terminal.js';

const pages = ['.', 'docs'].flatMap((folder) =>
  readdirSync(projectPath(folder))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `${folder}/${name}`),
);

const transcripts = pages.flatMap((page) =>
  [
    ...readFileSync(projectPath(page), 'utf8').matchAll(
      /^\$ (?:npx )?farcall repl( --objc)?\n(.*?)^```/gms,
    ),
  ].map(([, flag, text], index) => ({ label: `${page} #${index + 1}`, flag, text })),
);

/** The numbers of handles, and those of lines in the JDK, are not the manual's to promise. */
const stable = (text: string) => text.replace(/#\d+>|\.java:\d+/g, '');

test.each(transcripts)('$label is what the REPL prints', async ({ flag, text }) => {
  const { enter } = await openRepl(flag ? ['--objc'] : []);
  const exchanges = text.split(/^(?:java|objc)> /m).slice(1);
  expect(exchanges).not.toEqual([]);
  for (const exchange of exchanges) {
    const [input, ...output] = exchange.trimEnd().split('\n');
    expect(stable(await enter(input)), input).toBe(stable(output.join('\n')));
  }
});
