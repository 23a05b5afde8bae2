// Finds the newest JDK on this machine.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fail, say } from '../lib.mjs';

/** Where Linux and macOS keep their JDKs, and the home within each. */
const places = { '/usr/lib/jvm': '', '/Library/Java/JavaVirtualMachines': 'Contents/Home' };

function versionOf(home) {
  const release = readFileSync(join(home, 'release'), 'utf8');
  return Number(release.match(/^JAVA_VERSION="(?:1\.)?(\d+)/m)[1]);
}

/** From now on `launch` starts the newest JDK. */
export function switchToNewestJdk() {
  const installed = Object.entries(places)
    .filter(([folder]) => existsSync(folder))
    .flatMap(([folder, home]) => readdirSync(folder).map((name) => join(folder, name, home)));
  const [newest] = [...installed, process.env.JAVA_HOME]
    .filter((home) => home && ['release', 'bin/java'].every((file) => existsSync(join(home, file))))
    .sort((a, b) => versionOf(b) - versionOf(a));
  if (!newest) fail(`no JDK is in ${Object.keys(places).join(' or ')}. Set JAVA_HOME to one`);
  say(`the newest JDK is ${versionOf(newest)}, in ${newest}`);
  process.env.JAVA_HOME = newest;
}
