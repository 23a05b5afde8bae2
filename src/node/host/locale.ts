// In the C locale, as under Docker and cron, a host takes file names and arguments for ASCII. Node
// always writes them as UTF-8, so a host is given that encoding unless the user has chosen another.
import { spawnSync } from 'node:child_process';

const ASCII = /^(ANSI_X3\.4-1968|(US-)?ASCII|646)$/;
const UTF_8 = /\.utf-?8$/i;

/** The environment, with UTF-8 in place of ASCII. Language and formats stay as they are. */
export function withUnicodeLocale(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  // There, the encoding of file names does not depend on the locale.
  if (process.platform === 'darwin' || process.platform === 'win32') return env;
  const name = env.LC_ALL || env.LC_CTYPE || env.LANG || 'C';
  if (name.includes('.') && !/\.utf-?8/i.test(name)) return env;

  const charmap = askLocale('charmap', env);
  const isAscii = charmap ? ASCII.test(charmap.lines[0] ?? '') : /^(C|POSIX)$/.test(name);
  // One variable that names a locale which is not installed leaves a process wholly in C.
  const isBroken = charmap?.hasComplained ?? false;
  if (!isAscii && !isBroken) return env;

  const kept = Object.entries(env).filter(
    ([key]) => !((env.LC_ALL || isBroken) && /^(LANG$|LC_)/.test(key)),
  );
  return { ...Object.fromEntries(kept), LC_CTYPE: unicodeLocale(env) };
}

/** An installed UTF-8 locale, the most neutral first. Systems differ in how they spell them. */
function unicodeLocale(env: NodeJS.ProcessEnv): string {
  const installed = askLocale('-a', env)?.lines.filter((name) => UTF_8.test(name)) ?? [];
  const of = (language: string): string | undefined =>
    installed.find((name) => name.startsWith(`${language}.`));
  return of('C') ?? of('en_US') ?? installed[0] ?? 'C.UTF-8';
}

/** Undefined where there is no `locale` program, as in a minimal image. */
function askLocale(
  question: string,
  env: NodeJS.ProcessEnv,
): { lines: string[]; hasComplained: boolean } | undefined {
  const { status, stdout, stderr } = spawnSync('locale', [question], {
    env,
    encoding: 'utf8',
    timeout: 5000,
  });
  return status === 0 ? { lines: stdout.split('\n'), hasComplained: stderr !== '' } : undefined;
}
