#!/usr/bin/env node
// The `farcall` command. Each subcommand's code is loaded only when it runs.
import { readFileSync } from 'node:fs';
import { Argument, Command, CommanderError, Option } from 'commander';
import { packagePath } from '../node/package-path.js';
import { collect, NoPid, parsePort, withLaunchOptions, withTarget } from './options.js';
import { cannotWrite, printOut, reportError } from './output.js';

const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8'));

const program = new Command('farcall')
  .description('Call any Java or Objective-C API without writing a channel.')
  .version(version)
  .showHelpAfterError('(--help shows the usage)')
  .exitOverride();

withTarget(program.command('run'))
  .description('run a JSON graph or a script, and print the result')
  .argument(
    '<file>',
    'a graph (- for stdin), or a TS/JS module that exports (connection) => result',
  )
  .option('--json', 'print the result as JSON')
  .option('--trace', 'show each step on stderr: its overload, result type and time')
  .option('--watch', 'run again on each save, on the same connection')
  .action(async (file, options) => (await import('./run.js')).run(file, options));

withTarget(program.command('repl'))
  .description('call native code interactively, or from piped lines')
  .addOption(new Option('--dart', 'take Dart in place of TypeScript').conflicts('trace'))
  .option('--live', 'keep enums and collections native when piped, as at a terminal')
  .option('--trace', 'show each step on stderr: its overload, result type and time')
  .action(async (options) => (await import('./repl/command.js')).repl(options));

withTarget(program.command('types'))
  .description('write TypeScript types or Dart wrappers for classes of the live runtime')
  .argument('<class...>', "class names, or patterns such as 'java.util.*'")
  .addOption(
    new Option('--lang <language>', 'the default is ts, or dart if --out ends in .dart').choices([
      'ts',
      'dart',
    ]),
  )
  .option('--out <file>', 'write this file instead of stdout')
  .action(async (classes, options) => (await import('./types/command.js')).types(classes, options));

withLaunchOptions(program.command('host'))
  .description('start an executor that listens on TCP; its token is FARCALL_TOKEN, or generated')
  .addArgument(new Argument('<platform>').choices(['java', 'objc']))
  .option('--port <port>', 'the port; 0 picks a free one', parsePort, 0)
  .option('--bind <address>', 'listen on more than loopback; the stream is not encrypted')
  .option('--allow <glob>', 'allow only these classes or members (repeats)', collect)
  .option('--deny <glob>', 'deny these classes or members (repeats)', collect)
  .action(async (platform, options) => (await import('./host.js')).host(platform, options));

withTarget(program.command('gateway'))
  .description('relay WebSocket clients to an executor; the token is FARCALL_TOKEN, or generated')
  .option('--port <port>', 'the WebSocket port; 0 picks a free one', parsePort, 0)
  .option('--bind <address>', 'listen on more than loopback; the stream is not encrypted')
  .option('--origin <origin>', 'let pages from this origin connect (repeats)', collect)
  .option('--allow <glob>', 'allow only these classes or members (repeats)', collect)
  .option('--deny <glob>', 'deny these classes or members (repeats)', collect)
  .action(async (options) => (await import('./gateway.js')).gateway(options));

program
  .command('doctor')
  .description('show what is installed, what is missing, and the command that fixes it')
  .action(async () => (await import('./doctor.js')).doctor());

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader that has seen enough, such as `head`, is no failure.
  process.exit(error.code === 'EPIPE' ? undefined : reportError(cannotWrite('<stdout>', error)));
});
// There is nowhere left to report this one.
process.stderr.on('error', () => {});

try {
  await program.parseAsync().catch(async (error) => {
    if (!(error instanceof NoPid)) throw error;
    printOut(`${await (await import('../node/attach/agent.js')).describeJvms()}\n`);
  });
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else process.exitCode = reportError(error);
}
