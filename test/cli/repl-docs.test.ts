// Replays the transcripts of the README and the manual. Each begins with "$ farcall repl".
import { expect, test } from 'vitest';
import { pagesOf } from '../support/manual.js';
import { openShop, withPid } from '../support/shop.js';
import { openRepl } from '../support/terminal.js';

const transcripts = pagesOf().flatMap(({ name, text }) =>
  [...text.matchAll(/^\$ (?:npx )?farcall repl(.*)\n((?:java|objc|dart)> [\s\S]*?)^```/gm)].map(
    ([, flags, text], index) => ({ label: `${name} #${index + 1}`, flags, text }),
  ),
);

/** The numbers of handles, and those of lines in the JDK, are not the manual's to promise. */
const stable = (text: string) => text.replace(/#\d+>|\.java:\d+/g, '');

test.each(transcripts)('$label is what the REPL prints', async ({ flags, text }) => {
  const args = flags.split(' ').filter(Boolean);
  const { enter } = await openRepl(args.includes('--pid') ? withPid(args, await openShop()) : args);
  for (const exchange of text.split(/^(?:java|objc|dart)> /m).slice(1)) {
    const [input, ...output] = exchange.trimEnd().split('\n');
    expect(stable(await enter(input)), input).toBe(stable(output.join('\n')));
  }
});
