// Finds the Objective-C compiler and its flags: Xcode's tools on macOS, clang and GNUstep on Linux.
import { execFile } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { onPath } from '../places.js';

export interface Toolchain {
  readonly compiler: string;
  readonly description: string;
  readonly compileFlags: readonly string[];
  readonly linkFlags: readonly string[];
}

export interface MissingToolchain {
  readonly missing: string;
  readonly fix: string;
}

export const debianPackages = ['clang', 'gobjc', 'gnustep-make', 'libgnustep-base-dev'];

const onApple = process.platform === 'darwin';

/** Files that change when the compiler or Foundation is upgraded, besides the commands. */
const landmarks = [
  '/usr/include/GNUstep/GNUstepBase/GSConfig.h',
  '/usr/local/include/GNUstepBase/GSConfig.h',
  '/System/Library/CoreServices/SystemVersion.plist',
];

/** What the command prints, or undefined if it is missing or fails. */
async function output(command: string, ...args: string[]): Promise<string | undefined> {
  try {
    return (await promisify(execFile)(command, args)).stdout.trim();
  } catch {
    return undefined;
  }
}

export function splitFlags(flags: string | undefined): string[] {
  return flags?.split(/\s+/).filter(Boolean) ?? [];
}

/** Tells one installed toolchain from another without starting a process. */
export function toolchainFingerprint(): string {
  const files = [onPath('clang'), onPath('gnustep-config'), ...landmarks].map((path) => {
    const status = path === undefined ? undefined : statSync(path, { throwIfNoEntry: false });
    return [status?.size, status?.mtimeMs];
  });
  return JSON.stringify([process.platform, process.arch, files]);
}

async function findXcode(): Promise<Toolchain | MissingToolchain> {
  // Without the tools, `clang` is a stub that opens a dialog, so it is not the first thing to ask.
  const version = (await output('xcode-select', '-p')) && (await output('clang', '--version'));
  if (!version) return { missing: "Xcode's command line tools", fix: 'xcode-select --install' };
  return {
    compiler: 'clang',
    description: `${version.split('\n')[0]} with Apple's Foundation`,
    compileFlags: ['-fno-objc-arc'],
    linkFlags: ['-framework', 'Foundation'],
  };
}

async function findGNUstep(): Promise<Toolchain | MissingToolchain> {
  const fix = `sudo apt-get install ${debianPackages.join(' ')}`;
  const [version, flags, libraries, runtimeHeaders] = await Promise.all([
    output('clang', '--version'),
    output('gnustep-config', '--objc-flags'),
    output('gnustep-config', '--base-libs'),
    output('gcc', '-print-file-name=include'),
  ]);
  if (!version) return { missing: 'clang', fix };
  if (!flags || !libraries?.includes('-lgnustep-base')) return { missing: 'GNUstep Base', fix };
  if (!runtimeHeaders || !statSync(join(runtimeHeaders, 'objc'), { throwIfNoEntry: false })) {
    return { missing: "GCC's Objective-C runtime", fix };
  }
  // GNUstep's own flags also write dependency files, turn on debug logging and search the current folder.
  const wanted = splitFlags(flags).filter(
    (flag) => !/^-(M|g$|O|W|I\.$|DGS(WARN|DIAGNOSE))/.test(flag),
  );
  return {
    compiler: 'clang',
    description: `${version.split('\n')[0]} with GNUstep`,
    compileFlags: [
      ...wanted.flatMap((flag) => (flag.startsWith('-I') ? ['-isystem', flag.slice(2)] : [flag])),
      ...['-D_GNU_SOURCE', '-fobjc-runtime=gcc', '-idirafter', runtimeHeaders],
    ],
    linkFlags: [...splitFlags(libraries), '-ldl'],
  };
}

export async function findToolchain(): Promise<Toolchain | MissingToolchain> {
  if (onApple) return findXcode();
  if (process.platform === 'linux') return findGNUstep();
  return { missing: `a toolchain for ${process.platform}`, fix: 'use macOS, Linux or WSL' };
}
