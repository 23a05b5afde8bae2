import { spawnSync } from 'node:child_process';
import { FarcallError } from '../graph/error.js';
import { launch } from '../node/index.js';
import { archiveClasses } from '../node/java/archive-classes.js';
import { javaInstallCommand, javaProgram } from '../node/java/home.js';
import { checkObjCToolchain } from '../node/objc/build.js';

type Finding = { found: string } | { missing: string; fix?: string };

/** Reports on each toolchain. It fails only if no executor at all can be launched. */
export async function doctor(): Promise<void> {
  const [java, objc] = await Promise.all([checkJava(), checkObjCToolchain()]);
  const findings = {
    Node: { found: process.version },
    Java: java,
    'Objective-C': objc,
    Dart: checkDart(),
  };
  for (const [name, finding] of Object.entries<Finding>(findings)) {
    const line = (mark: string, text: string): void =>
      console.log(`${mark.padEnd(8)}${name.padEnd(13)}${text}`);
    if ('found' in finding) line('ok', finding.found);
    else
      line(
        'missing',
        finding.missing + (finding.fix ? `\n${' '.repeat(21)}fix: ${finding.fix}` : ''),
      );
  }
  if ('missing' in java && 'missing' in objc) process.exitCode = 1;
}

/** A `java` on the PATH proves little, so this starts the real host. */
async function checkJava(): Promise<Finding> {
  if (spawnSync(javaProgram(), ['-version']).status !== 0) {
    return { missing: 'no working java in JAVA_HOME or on the PATH', fix: javaInstallCommand() };
  }
  try {
    const archived = (await archiveClasses()) ? ', with a class archive for quick starts' : '';
    await using connection = await launch('java', { onOutput() {} });
    return { found: connection.runtime + archived };
  } catch (error) {
    if (error instanceof FarcallError) return { missing: error.message };
    throw error;
  }
}

function checkDart(): Finding {
  const { status, stdout, stderr } = spawnSync('dart', ['--version'], { encoding: 'utf8' });
  if (status === 0) return { found: (stdout || stderr).trim() };
  const fix =
    process.platform === 'darwin'
      ? 'brew install --cask flutter'
      : 'sudo snap install flutter --classic';
  return { missing: 'no dart on the PATH; only the Dart client needs it', fix };
}
