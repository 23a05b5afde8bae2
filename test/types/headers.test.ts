import { expect, test, vi } from 'vitest';
import { fixtures, projectPath } from '../support/harness.js';
import { project } from './project.js';

vi.setConfig({ testTimeout: 600_000 });

const [library] = fixtures.objc.libraries;
const target = [
  '--objc',
  '--library',
  library,
  '--header',
  projectPath('test/fixtures/objc/Declared.h'),
];

test('TypeScript types know what the headers declare', async () => {
  const { farcall, typeCheck, write } = project('headers.ts');
  const text = await farcall('types', ...target, 'HDPager', 'NSURL');
  expect(text).toContain('/** `+ (double)weigh:(HDWeigher)weigher` */');
  expect(text).toMatch(/pagerNamed\(name: /);
  write('declared.ts', text);
  await typeCheck('headers.ts');
  expect(await farcall('run', ...target, 'headers.ts')).toBe('done\n');
});

test('a Dart file carries the declarations, for wrappers and for natural calls', async () => {
  const made = project();
  await made.farcall('types', ...target, 'HDPager', '--out', 'declared.dart');
  const output = await made.runStatements(
    'declared.dart',
    `'objc', libraries: [r'${library}']`,
    `await show((c) => c.HDPager.weigh((mood, weight) => mood * weight));
    await show((c) => c.HDAdd(c.HD_ANSWER, c.HDMoodSad));
    await show((c) => [c.HDLimit, c.HDName, c.HD_GREETING, c.HDTopBit]);
    useHeaders();
    final native = live(connection);
    print(native.NSBackwardsSearch | native.NSCaseInsensitiveSearch);
    print(await native.NSStringFromClass(native.NSArray));
    print(await native.NSString.stringWithString('abc').substringWithRange(native.NSMakeRange(1, 2)));
    print(await native.HDPager.ask({'pager:heightOfPage:': (pager, page) => page / 2}));
    final pager = native.HDPager.pagerNamed('p');
    pager.weigher = (mood, weight) => mood + weight;
    print(await pager.weighNow());
    for (final call in [() => native.HDPager.listOf('a'), () => native.HDHalf(2)]) {
      try {
        await call();
      } on FarcallError catch (error) {
        print(RegExp('variadic|static inline').stringMatch(error.message));
      }
    }`,
  );
  expect(output).toEqual([
    ...['-1.5', '41', '[12, declared, grüß "dich", 9223372036854775808]'],
    ...['5', 'NSArray', 'bc', '-1.5', '0.5', 'variadic', 'static inline'],
  ]);
});
