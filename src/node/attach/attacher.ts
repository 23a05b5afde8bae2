// Runs the Java program that uses the JDK's Attach API. Attacher.java says what it prints.
import { execFile } from 'node:child_process';
import { FarcallError } from '../../graph/error.js';
import { printable } from '../../graph/printable.js';
import { withUnicodeLocale } from '../host/locale.js';
import { hostJar } from '../java/command.js';
import { javaProgram } from '../java/home.js';

/** A JVM that is paused never answers, and the Attach API would wait for ever. */
const ANSWER_MS = 60_000;
const LONGEST_COMMAND = 200;

/** These are meant for the app. In the attacher they could take its debugger's port. */
const APP_OPTIONS = {
  JAVA_TOOL_OPTIONS: undefined,
  JDK_JAVA_OPTIONS: undefined,
  _JAVA_OPTIONS: undefined,
};

export interface Line {
  readonly word: string;
  readonly text: string;
}

export function runAttacher(args: readonly string[]): Promise<Line[]> {
  const java = javaProgram();
  const flags = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-cp', hostJar()];
  const env = withUnicodeLocale({ ...process.env, ...APP_OPTIONS });
  return new Promise((resolve, reject) => {
    const fail = (message: string): void => reject(new FarcallError('HOST_UNAVAILABLE', message));
    const needsJdk = (why: string): void =>
      fail(`Attaching needs a JDK, and ${why}. Set JAVA_HOME to one. The app may stay on a JRE.`);
    const all = [...flags, 'dev.farcall.internal.agent.Attacher', ...args];
    execFile(java, all, { env, timeout: ANSWER_MS, windowsHide: true }, (error, stdout, stderr) => {
      const lines = [...stdout.matchAll(/^(\w+) (.*)$/gm)].map(([, word = '', text = '']) => ({
        word,
        text,
      }));
      if (error?.code === 'ENOENT') needsJdk('no Java is in JAVA_HOME or on the PATH');
      else if (error?.killed)
        fail(`The JVM did not answer in ${ANSWER_MS / 1000} s. Is it paused?`);
      else if (error) fail(`${java} could not run the attacher: ${(stderr + stdout).trim()}`);
      else if (lines.some(({ word }) => word === 'tools')) needsJdk(`${java} has no attach tools`);
      else resolve(lines);
    });
  });
}

/** The JVMs that the JDK knows of, which leaves out any that forbids attaching. */
export async function listJvms(): Promise<{ pid: number; command: string }[]> {
  return (await runAttacher(['list']))
    .filter(({ word }) => word === 'jvm')
    .map(({ text }) => ({
      pid: Number.parseInt(text, 10),
      command: printable(text.replace(/^\d+ ?/, '').slice(0, LONGEST_COMMAND)),
    }))
    .sort((a, b) => a.pid - b.pid);
}
