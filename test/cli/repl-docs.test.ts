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

test.each(transcripts)('$label is what the REPL prints', async ({ flag, text }) => {
  const { enter } = await openRepl(flag ? ['--objc'] : []);
  const exchanges = text.split(/^(?:java|objc)> /m).slice(1);
  expect(exchanges).not.toEqual([]);
  for (const exchange of exchanges) {
    const [input, ...output] = exchange.trimEnd().split('\n');
    expect(await enter(input), input).toBe(output.join('\n'));
  }
});
