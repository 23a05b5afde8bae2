import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { runDart } from '../dart/support.js';
import { farcall, folderWith, start } from '../support/cli.js';
import { fixtures, projectPath } from '../support/harness.js';

export const jdk = ['java.lang.*', 'java.util.*', 'java.time.*'];

export const foundation = `NSObject NSString NSMutableString NSArray NSMutableArray NSDictionary
  NSNumber NSData NSDate NSURL NSFileManager NSProcessInfo`.split(/\s+/);

export const withFixtures = ['--classpath', fixtures.java.classpath[0]];

const strictest = [
  ...['--noEmit', '--strict', '--target', 'es2022', '--module', 'nodenext', '--noUnusedLocals'],
  ...['--exactOptionalPropertyTypes', '--noUncheckedIndexedAccess', '--verbatimModuleSyntax'],
  // This skips only the compiler's own lib.*.d.ts.
  '--skipDefaultLibCheck',
];

/** The example of docs/types.md in this language. */
export function documented(language: string): string {
  const page = readFileSync(projectPath('docs/types.md'), 'utf8');
  return page
    .split(`\`\`\`${language}
`)[1]
    .split('```')[0];
}

/** A user's project, with farcall installed and these files of test/types/programs in it. */
export function project(...programs: string[]) {
  const cwd = folderWith({ 'package.json': '{ "type": "module" }' });
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(projectPath(''), join(cwd, 'node_modules/farcall'));
  const write = (name: string, text: string) => writeFileSync(join(cwd, name), text);
  // All that the programs need of Node. Checking its own declarations would take seconds.
  write(
    'node.d.ts',
    "declare module 'node:assert' { function deepStrictEqual(a: unknown, b: unknown): void }",
  );
  for (const name of ['gives.ts', ...programs]) {
    write(name, readFileSync(projectPath(`test/types/programs/${name}`), 'utf8'));
  }
  const succeeded = async (running) => {
    const { status, stdout, stderr } = await running;
    expect({ status, stderr }, stdout).toEqual({ status: 0, stderr: '' });
    return stdout;
  };
  const dart = (file: string) => runDart(file, [], { cwd });
  return {
    cwd,
    write,
    dart,
    farcall: (...args: string[]) => succeeded(farcall(args, { cwd })),
    typeCheck: (...files: string[]) =>
      succeeded(
        start(projectPath('node_modules/.bin/tsc'), [...strictest, 'node.d.ts', ...files], { cwd })
          .ended,
      ),

    /** Runs statements that have a `connection`. `show` prints what one call gives. */
    async runStatements(imported: string, launchArguments: string, statements: string) {
      write(
        'main.dart',
        `import 'package:farcall/farcall.dart';
        import 'package:farcall/io.dart';
        import '${imported}';

        Future<void> main() async {
          final connection = await launch(${launchArguments});
          Future<void> show(Object? Function(NativeContext) record) async {
            final c = connection.context();
            c.returnVar = record(c);
            print(await c.execute<Object?>());
          }
          ${statements}
          await connection.close();
        }`,
      );
      return (await succeeded(dart('main.dart'))).trimEnd().split('\n');
    },
  };
}
