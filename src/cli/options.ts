// The flags that several commands share.
import { existsSync } from 'node:fs';
import { delimiter } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { looksLikeCoordinates } from '../node/maven/coordinates.js';

export interface LaunchFlags {
  classpath?: string[];
  maven?: string[];
  jvmArg?: string[];
  library?: string[];
  framework?: string[];
  header?: string[];
  private?: boolean;
}

export interface Address {
  host: string;
  port: number;
}

export interface TargetFlags extends LaunchFlags {
  java?: boolean;
  objc?: boolean;
  connect?: Address;
  pid?: number;
}

/** Ends the parsing: `--pid` has no value, so the JVMs are listed and nothing else is needed. */
export class NoPid extends Error {}

export function withLaunchOptions(command: Command): Command {
  return command
    .option('--classpath <paths>', 'Java: jars and class folders (repeats)', collectPaths)
    .option('--maven <g:a:v>', 'Java: an artifact and what it depends on (repeats)', collect)
    .option('--private', "Java: also reach the private members of the app's own classes")
    .option('--jvm-arg <arg>', 'Java: an argument for the JVM (repeats)', collect)
    .option('--library <path>', 'Objective-C: a library or framework (repeats)', collect)
    .option('--framework <name>', 'Objective-C: a framework, with its headers (repeats)', collect)
    .option('--header <path>', 'Objective-C: a header for natural calls (repeats)', collect);
}

/** The flags that choose an executor. */
export function withTarget(command: Command): Command {
  const connect = new Option('--connect <[host:]port>', 'attach, with the token in FARCALL_TOKEN')
    .argParser(parseAddress)
    .conflicts(['java', 'objc', 'classpath', 'maven', 'jvmArg', 'library', 'private']);
  const pid = new Option('--pid [pid]', 'attach to a running JVM; with no pid, list them')
    .argParser(parsePid)
    .conflicts([
      'connect',
      'objc',
      'classpath',
      'maven',
      'jvmArg',
      'library',
      'framework',
      'header',
    ]);
  command
    .option('--java', 'launch a JVM (the default)')
    .addOption(new Option('--objc', 'launch the Objective-C host').conflicts('java'))
    .addOption(connect)
    .addOption(pid)
    .on('option:pid', (value) => {
      if (value === null) throw new NoPid();
    });
  return withLaunchOptions(command);
}

export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function parsePort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError('A port is a number up to 65535.');
}

function parsePid(text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('A pid is a number from 1. --pid alone lists the JVMs.');
}

function collectPaths(value: string, earlier: string[] = []): string[] {
  const paths = value.split(delimiter).filter(Boolean);
  if (looksLikeCoordinates(value) && !paths.every((path) => existsSync(path))) {
    throw new InvalidArgumentError(`That is a Maven artifact. Write: --maven ${value}`);
  }
  return [...earlier, ...paths];
}

function parseAddress(text: string): Address {
  const colon = text.lastIndexOf(':');
  const host = text.slice(0, Math.max(colon, 0)).replace(/^\[(.*)\]$/, '$1');
  return { host: host || '127.0.0.1', port: parsePort(text.slice(colon + 1)) };
}
