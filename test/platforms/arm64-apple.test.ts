// Apple's arm64 passes arguments on the stack in its own way. Clang compiles these functions for
// iOS, and a host that has been told to follow Apple's rules calls them under Linux.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { vi } from 'vitest';
import { testRandomCalls } from '../objc/random-calls.js';

vi.stubEnv('FARCALL_OBJC_FLAGS', '-O0 -DFC_APPLE_STACK=1');

/** Only the way in which an address is spelled differs between the two assemblers. */
const forLinux = (assembly: string) =>
  assembly
    .replace(/([\w.]+)@GOTPAGEOFF/g, ':got_lo12:$1')
    .replace(/([\w.]+)@GOTPAGE/g, ':got:$1')
    .replace(/([\w.]+)@PAGEOFF/g, ':lo12:$1')
    .replaceAll('@PAGE', '');

testRandomCalls(100, (source, library) => {
  const flags = ['-target', 'arm64-apple-ios13-elf', '-fno-stack-protector', '-S', '-o', '-'];
  const assembly = execFileSync('clang', [...flags, source], {
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  writeFileSync(`${source}.s`, forLinux(assembly));
  execFileSync('clang', ['-shared', '-Wl,-Bsymbolic', `${source}.s`, '-o', library]);
});
