// Chooses the SDK whose headers describe an executor, and writes the unit that imports them.
import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { findToolchain } from '../objc/toolchain.js';
import type { Selection } from './cache.js';
import type { Unit } from './clang.js';

/** @param scratch An empty folder, which must outlive the unit. */
export async function unitFor(selection: Selection, scratch: string): Promise<Unit> {
  const { frameworks, headers, isGNUstep } = selection;
  const missing = headers.find((path) => !existsSync(path));
  if (missing) throw new Error(`There is no header ${missing}.`);
  const unspellable = [...headers, ...frameworks].find((path) => /["\r\n]/.test(path));
  if (unspellable) throw new Error(`#import cannot spell ${JSON.stringify(unspellable)}.`);
  const umbrellas = ['Foundation', ...frameworks].map(frameworkName).map((it) => `${it}/${it}.h`);
  const folders = frameworks.filter((it) => it.includes('/')).map(dirname);
  return {
    source: [...umbrellas, ...headers].map((path) => `#import "${path}"\n`).join(''),
    flags: [
      '-fblocks',
      ...(await (isGNUstep ? gnustepFlags(scratch) : appleFlags(selection))),
      ...(
        await Promise.all(headers.map((path, n) => asUtf8(path, join(scratch, `${n}.h`))))
      ).flat(),
      ...folders.flatMap((folder) => ['-F', folder]),
      ...headers.flatMap((path) => ['-idirafter', dirname(path)]),
    ],
  };
}

export function frameworkName(framework: string): string {
  return basename(framework, '.framework');
}

/** clang reads only UTF-8, so these flags give it a copy of a header that was saved as UTF-16. */
async function asUtf8(path: string, copy: string): Promise<string[]> {
  const bytes = await readFile(path);
  const mark = bytes.toString('hex', 0, 2);
  if (mark !== 'fffe' && mark !== 'feff') return [];
  await writeFile(copy, new TextDecoder(mark === 'fffe' ? 'utf-16le' : 'utf-16be').decode(bytes));
  return ['-Xclang', '-remap-file', '-Xclang', `${path};${copy}`];
}

async function gnustepFlags(scratch: string): Promise<string[]> {
  const toolchain = await findToolchain();
  if ('missing' in toolchain) {
    throw new Error(`That takes ${toolchain.missing}. To fix that: ${toolchain.fix}`);
  }
  // GNUstep declares blocks only if it can include this, which GCC's runtime lacks.
  await mkdir(join(scratch, 'objc'), { recursive: true });
  await writeFile(join(scratch, 'objc/blocks_runtime.h'), '');
  return [...toolchain.compileFlags, '-idirafter', scratch];
}

async function appleFlags({ sdkRoot, frameworks }: Selection): Promise<string[]> {
  const root = sdkRoot ?? (await xcodeSdk(frameworks.includes('UIKit') ? 'iphoneos' : 'macosx'));
  if (!existsSync(root)) throw new Error(`There is no SDK at ${root} (SDKROOT).`);
  const processor = process.arch === 'x64' ? 'x86_64' : 'arm64';
  const target = /^iPhoneOS/i.test(basename(root))
    ? 'arm64-apple-ios13'
    : `${processor}-apple-${/^iPhoneSimulator/i.test(basename(root)) ? 'ios14-simulator' : 'macos11'}`;
  return ['-target', target, '-isysroot', root, '-fno-objc-arc'];
}

async function xcodeSdk(name: string): Promise<string> {
  try {
    return (await promisify(execFile)('xcrun', ['--sdk', name, '--show-sdk-path'])).stdout.trim();
  } catch {
    throw new Error(`xcrun did not find the ${name} SDK. Set SDKROOT to the app's SDK.`);
  }
}
