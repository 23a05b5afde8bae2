#!/usr/bin/env node
// Stands in for clang, and builds for arm64. In place of a program it leaves a script that runs the
// program under qemu. arm64.mjs puts it first on the PATH.
import { spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const { ARM64_SYSROOT: sysroot, ARM64_PROGRAMS: programs, PATH } = process.env;

/** The flags name this machine's folders of headers and libraries. */
const inSysroot = (arg) =>
  arg.replace(/^(-[IL])?(\/usr\/.*)/, (_, flag = '', path) => {
    return flag + sysroot + path.replace(/\w+-linux-gnu/, 'aarch64-linux-gnu');
  });

const args = process.argv.slice(2).map(inSysroot);
const at = args.indexOf('-o') + 1;
const links = at > 0 && !args.some((arg) => /^-[cESx]$/.test(arg));
const launcher = links && !args.includes('-shared') ? args[at] : undefined;
if (launcher) args[at] = join(programs, randomUUID());

const target = ['-target', 'aarch64-linux-gnu', '--sysroot', sysroot];
const { status } = spawnSync('clang', [...target, ...(links ? ['-fuse-ld=lld'] : []), ...args], {
  stdio: 'inherit',
  env: { ...process.env, PATH: PATH.replace(programs + delimiter, '') },
});
if (status === 0 && launcher) {
  const quoted = (path) => `'${path.replaceAll("'", "'\\''")}'`;
  const command = `/usr/bin/qemu-aarch64 -L ${quoted(sysroot)} ${quoted(args[at])}`;
  writeFileSync(launcher, `#!/bin/sh\nexec ${command} "$@"\n`, { mode: 0o755 });
}
process.exitCode = status ?? 1;
