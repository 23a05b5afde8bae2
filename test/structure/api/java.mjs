// What javap says of each public type of the jar that is not in an `internal` package.
import { execFileSync } from 'node:child_process';
import { root } from '../../../scripts/lib.mjs';
import { script } from '../../../scripts/setup.mjs';

const JAR = 'dist/java/farcall.jar';

const output = (tool, ...args) =>
  execFileSync(tool, ['-J-XX:TieredStopAtLevel=1', ...args], { cwd: root, encoding: 'utf8' });

export function list() {
  script('java.mjs', 'build');
  const classes = output('jar', '--list', '--file', JAR)
    .match(/^dev\/farcall\/[\w/$]+(?=\.class$)/gm)
    .filter((name) => !/\/(internal|shaded)\/|\$\d/.test(name));
  return output('javap', '-protected', '-constants', '-cp', JAR, ...classes.sort())
    .match(/^public .*?^}/gms)
    .map((type) => {
      const [head, ...members] = type
        .replace(/java\.lang\.(?=[A-Z])/g, '')
        .split('\n')
        .slice(0, -1);
      return [head, ...members.sort(), '}'].join('\n');
    });
}
