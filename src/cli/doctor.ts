import { spawnSync } from 'node:child_process';
import { FarcallError } from '../graph/error.js';
import { launch } from '../node/index.js';
import { archiveClasses } from '../node/java/archive-classes.js';
import { javaHomeProblem, javaInstallCommand, javaProgram } from '../node/java/home.js';
import { mavenInstallCommand } from '../node/maven/run-maven.js';
import { checkObjCToolchain } from '../node/objc/build.js';
import { onPath } from '../node/places.js';
import { printableText } from './output.js';

type Finding =
  { found: string } | { missing: string; fix?: string } | { wrong: string; fix: string };

/** Reports on each toolchain. It fails only if no executor at all can be launched. */
export async function doctor(): Promise<void> {
  const [java, objc] = await Promise.all([checkJava(), checkObjCToolchain()]);
  const findings = {
    Node: { found: process.version },
    Java: java,
    'Objective-C': objc,
    Dart: checkDart(),
    Maven: checkMaven(),
    ...checkJavaHome(),
  };
  for (const [name, finding] of Object.entries<Finding>(findings))
    console.log(rowOf(name, finding));
  if ('missing' in java && 'missing' in objc) process.exitCode = 1;
}

function rowOf(name: string, finding: Finding): string {
  const row = (mark: string, text: string): string =>
    printableText(`${mark.padEnd(8)}${name.padEnd(13)}${text}`);
  if ('found' in finding) return row('ok', finding.found);
  const problem =
    'wrong' in finding ? row('wrong', finding.wrong) : row('missing', finding.missing);
  return finding.fix ? `${problem}\n${' '.repeat(21)}fix: ${finding.fix}` : problem;
}

function checkJavaHome(): { JAVA_HOME?: Finding } {
  const wrong = javaHomeProblem();
  const fix = 'set it to the folder of a JDK or JRE, or unset it';
  return wrong ? { JAVA_HOME: { wrong, fix } } : {};
}

function checkMaven(): Finding {
  const found = onPath('mvn');
  if (found) return { found };
  return { missing: 'no mvn on the PATH; only --maven needs it', fix: mavenInstallCommand() };
}

/** A `java` on the PATH proves little, so this starts the real host. */
async function checkJava(): Promise<Finding> {
  if (spawnSync(javaProgram(), ['-version']).status !== 0) {
    return { missing: 'no working java in JAVA_HOME or on the PATH', fix: javaInstallCommand() };
  }
  try {
    const archived = (await archiveClasses()) ? ', with a class archive for quick starts' : '';
    await using connection = await launch('java', { onOutput() {}, onWarning() {} });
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
