// The embedding pages show fragments of an app, so they are compiled with the names that they assume.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { findToolchain } from '../src/node/objc/toolchain.js';
import { folderWith, start } from './support/cli.js';
import { projectPath } from './support/harness.js';

function fragments(language) {
  const page = readFileSync(projectPath(`docs/embedding-${language}.md`), 'utf8');
  const found = [...page.matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'gms'))];
  expect(found).not.toEqual([]);
  return found.map(([, code]) => code);
}

async function expectToCompile(compiler, args, name, source) {
  const { status, stderr } = await start(compiler, [...args, name], {
    cwd: folderWith({ [name]: source }),
  }).ended;
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
}

test('the Java fragments compile', async () => {
  const methods = fragments('java').map(
    (code, i) => `void fragment${i}() throws Exception {${code}}`,
  );
  const source = `
    import dev.farcall.*;
    import dev.farcall.connection.*;
    class App {
      interface Socket {
        void send(byte[] bytes);
        void onMessage(java.util.function.Consumer<byte[]> receive);
        void onClose(Runnable close);
      }
      Object repository;
      Farcall farcall;
      Socket socket;
      ${methods.join('\n')}
    }`;
  await expectToCompile('javac', ['-cp', projectPath('dist/java/farcall.jar')], 'App.java', source);
});

test('the Objective-C fragments compile', async () => {
  const classes = fragments('objc').map((code, i) => {
    const [, declarations = '', rest] = /^((?:#import .*?|@protocol .*?@end)\n)?(.*)$/s.exec(code);
    const method = rest.startsWith('- (') ? rest : `- (void)run {${rest}}`;
    return `${declarations}
      @interface App${i} : NSObject { id repository; NSError *error; } @end
      @implementation App${i} ${method} @end`;
  });
  const { compiler, compileFlags } = await findToolchain();
  const args = [...compileFlags, '-fsyntax-only', '-I', projectPath('native/objc/include')];
  await expectToCompile(compiler, args, 'App.m', classes.join('\n'));
});
