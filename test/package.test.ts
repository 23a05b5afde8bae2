// The package as a user gets it, outside the checkout.
import { cpSync, existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { folderWith, start } from './support/cli.js';
import { projectPath } from './support/harness.js';
import { brokenLinks } from './support/manual.js';

const MINUTES = 60_000;

async function succeed(program, args, options) {
  const { status, stdout, stderr } = await start(program, args, { input: '', ...options }).ended;
  expect(status, `${program} ${args.join(' ')}\n${stdout}\n${stderr}`).toBe(0);
  return stdout;
}

const files = {
  'package.json': '{ "name": "app", "private": true, "type": "module" }',
  'app.js': `
    import { cast } from 'farcall';
    import { launch } from 'farcall/node';
    const connection = await launch(process.argv[2]);
    console.log(await connection.traversingNative(
      (c) => c.classFromString('NSString').invoke('stringWithFormat:', ['%.1f', 2.0]),
      (c) => c.classFromString('java.lang.String').invoke('valueOf', [cast('double', 2)]),
    ));
    await connection.close();`,
  'script.ts': `
    import type { Connection } from 'farcall';
    export default (java: Connection<'java'>): Promise<number> => {
      const context = java.context();
      context.classFromString('java.lang.Math').invoke('max', [1, 2]);
      // @ts-expect-error arguments go in an array
      void (() => context.classFromString('A').invoke('m', 1));
      return context.execute<number>();
    };`,
};

async function install(source) {
  const cwd = folderWith(files);
  const env = { FARCALL_CACHE_DIR: join(cwd, 'cache') };
  const flags = ['--no-audit', '--no-fund', '--prefer-offline'];
  await succeed('npm', ['install', ...flags, source], { cwd, env });
  expect(readdirSync(env.FARCALL_CACHE_DIR)).toContainEqual(expect.stringMatching(/\.jsa$/));
  return cwd;
}

async function expectJavaToWork(options) {
  const command = join(options.cwd, 'node_modules/.bin/farcall');
  expect(await succeed(process.execPath, ['app.js', 'java'], options)).toBe('2.0\n');
  expect(await succeed(command, ['run', projectPath('examples/graph.json')], options)).toBe(
    '0xcafe\n',
  );
  expect(await succeed(command, ['run', 'script.ts'], options)).toBe('2\n');
}

test(
  'packed, it has types and its manual, runs Java with only Node and a JRE, and builds Objective-C',
  async () => {
    const packed = folderWith();
    const listing = await succeed('npm', ['pack', '--json', '--pack-destination', packed], {
      cwd: projectPath(''),
    });
    const cwd = await install(join(packed, JSON.parse(listing)[0].filename));
    expect(brokenLinks(join(cwd, 'node_modules/farcall'))).toEqual([]);

    const bin = join(cwd, 'bin');
    mkdirSync(bin);
    symlinkSync(process.execPath, join(bin, 'node'));
    symlinkSync((await succeed('which', ['java'])).trim(), join(bin, 'java'));
    await expectJavaToWork({ cwd, env: { PATH: bin, JAVA_HOME: undefined } });

    const maven = ['repl', '--maven', 'org.apache.commons:commons-lang3:3.22.0'];
    const input = 'import org.apache.commons.lang3.*\nStringUtils.capitalize("far")';
    const command = join(cwd, 'node_modules/.bin/farcall');
    expect(await succeed(command, maven, { cwd, input })).toBe("'Far'\n");

    const strictly = ['--noEmit', '--strict', '--target', 'es2022', '--module', 'nodenext'];
    await succeed(projectPath('node_modules/.bin/tsc'), [...strictly, 'script.ts'], { cwd });

    const env = { FARCALL_CACHE_DIR: join(cwd, 'cache') };
    expect(await succeed(process.execPath, ['app.js', 'objc'], { cwd, env })).toBe('2.0\n');
  },
  10 * MINUTES,
);

test(
  'from a git URL, it builds itself',
  async () => {
    // A repository of the files as they are now, committed or not.
    const cwd = folderWith();
    const listing = ['ls-files', '-z', '--cached', '--others', '--exclude-standard'];
    for (const file of (await succeed('git', listing, { cwd: projectPath('') })).split('\0')) {
      if (file && existsSync(projectPath(file))) cpSync(projectPath(file), join(cwd, file));
    }
    const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
    for (const args of [['init'], ['add', '.'], [...identity, 'commit', '--message', 'Snapshot']]) {
      await succeed('git', args, { cwd });
    }
    await expectJavaToWork({ cwd: await install(`git+${pathToFileURL(cwd)}`) });
  },
  10 * MINUTES,
);
