import type { Platform } from '../../../graph/graph.js';
import { Headers } from '../../../node/headers/headers.js';
import type { TargetFlags } from '../../options.js';
import { exit, printFailure, printNote, printWarning, reportThrown } from '../../output.js';
import { endsWithin } from '../../stuck.js';
import { hostOptions, launchedPlatform } from '../../target.js';
import type { Answer, Completion, Interpreter, ShellCommand } from '../interpreter.js';
import { declarationText, printSignatures, SIG_HELP } from '../signatures.js';
import { IncompleteInput } from '../source.js';
import { DartCompleter, DartShapes } from './completer.js';
import { DartEnded, DartFailure, DartVM, type Message } from './vm.js';

/** Dart answers a request to cancel at once, unless it is not getting to its event loop. */
const BUSY_MS = 1000;
/** The flags that Dart's launcher reads. */
const PASSED_ON = [
  'objc',
  'classpath',
  'maven',
  'jvmArg',
  'library',
  'framework',
  'pid',
  'private',
];

/** Has a Dart VM run each input. */
export class DartShell implements Interpreter {
  readonly prompt = 'dart> ';
  readonly historyName = '.farcall_dart_history';
  readonly whenUnfinished = 'The input ends inside an entry.';
  readonly commands: Readonly<Record<string, ShellCommand>> = {
    sig: {
      help: SIG_HELP,
      run: (code) =>
        this.#attempt(async (vm) => {
          await vm.ask('reconnect');
          const shape = await new DartCompleter(vm, this.#platform).declarationOf(code);
          printSignatures(code, shape, this.#platform);
        }),
    },
  };
  runtime = '';
  hasFailed = false;
  #platform: Platform = 'java';
  /** Undefined once it has been stopped on purpose. */
  #vm: DartVM | undefined;
  #running: { isCancelled: boolean; isBusy: boolean; giveUp(): void } | undefined;

  private constructor(private readonly flags: TargetFlags) {}

  /** Exits if Dart cannot reach the executor. */
  static async open(flags: TargetFlags): Promise<DartShell> {
    // This refuses the flags that do not go together.
    if (!flags.connect) hostOptions(launchedPlatform(flags), flags);
    endWithParent();
    const shell = new DartShell(flags);
    await shell.#start().catch((error) => {
      shell.report(error);
      return exit(1);
    });
    return shell;
  }

  evaluate(input: string): Promise<Answer | undefined> {
    return this.#attempt(async (vm) => {
      const running = this.#running;
      const { isIncomplete, hasValue, outline } = await vm.ask('evaluate', input);
      if (isIncomplete) throw new IncompleteInput();
      if (!hasValue) return undefined;
      const shapes = new DartShapes(vm, this.#platform);
      const declaration = await declarationText(await shapes.ofValue(outline), shapes.connection);
      const text = running?.isCancelled ? null : (declaration ?? (await vm.ask('show')));
      return text === null ? undefined : { value: text, text };
    });
  }

  async complete(code: string): Promise<Completion> {
    const completer = this.#vm && new DartCompleter(this.#vm, this.#platform);
    return (await completer?.complete(code).catch(() => undefined)) ?? [[], ''];
  }

  cancel(): void {
    const [vm, running] = [this.#vm, this.#running];
    if (!vm || !running) return;
    if (running.isBusy) {
      printNote('Stopped Dart. Its variables and objects are gone.');
      return void this.#stop();
    }
    running.isCancelled = true;
    const answered = vm.ask('cancel').then(
      (wasRunning) => {
        running.isBusy = false;
        if (!wasRunning) running.giveUp();
      },
      () => {},
    );
    void endsWithin(answered, BUSY_MS).then((hasAnswered) => {
      if (hasAnswered || running.isBusy) return;
      running.isBusy = true;
      printNote(
        'Dart is compiling, or runs code that never awaits. Ctrl-C again stops it, and loses all variables.',
      );
    });
  }

  readonly report = (error: unknown): void => {
    if (error instanceof DartEnded) return;
    this.hasFailed = true;
    if (error instanceof DartFailure) printFailure(error.message);
    else reportThrown(error);
  };

  async close(): Promise<void> {
    const vm = this.#vm;
    // A timer that never yields would keep Dart from ever closing its connection.
    const close = async (open: DartVM): Promise<void> => {
      if (await endsWithin(open.ask('cancel'), 10 * BUSY_MS)) await open.ask('close');
    };
    if (vm) await close(vm).catch(this.report);
    await this.#stop();
  }

  async #start(): Promise<DartVM> {
    const vm = await DartVM.start(argumentsFor(this.flags), (message) => this.#print(message));
    this.#vm = vm;
    // An entry has called `exit`, or the VM has crashed.
    void vm.ended.then((status) => this.#vm === vm && exit(status));
    try {
      ({ platform: this.#platform, runtime: this.runtime } = await vm.ask('open'));
      await this.#declareHeaders(vm);
    } catch (error) {
      await this.#stop();
      throw error;
    }
    return vm;
  }

  /** Dart runs no clang, so it is given what the headers that the user has named declare. */
  async #declareHeaders(vm: DartVM): Promise<void> {
    const source = new Headers({ frameworks: this.flags.framework, headers: this.flags.header });
    if (this.#platform !== 'objc' || !source.isChosen) return;
    const { problem, ...declarations } = await source.read(this.runtime);
    if (problem) printWarning(problem);
    await vm.ask('declare', JSON.stringify(declarations));
  }

  async #stop(): Promise<void> {
    const vm = this.#vm;
    this.#vm = undefined;
    await vm?.kill();
  }

  async #attempt<T>(action: (vm: DartVM) => Promise<T>): Promise<T | undefined> {
    try {
      const vm = this.#vm ?? (await this.#start());
      return await new Promise((resolve, reject) => {
        this.#running = { isCancelled: false, isBusy: false, giveUp: () => resolve(undefined) };
        action(vm).then(resolve, reject);
      });
    } catch (error) {
      if (error instanceof IncompleteInput) throw error;
      this.report(error);
      return undefined;
    } finally {
      this.#running = undefined;
    }
  }

  #print({ kind, text }: Message): void {
    if (kind === 'failure') this.report(new DartFailure(text));
    else if (kind === 'warning') printWarning(text);
    else if (kind === 'note' || process.stdin.isTTY) printNote(text);
  }
}

function argumentsFor({ connect, ...flags }: TargetFlags): string[] {
  if (connect) return [`--connect=[${connect.host}]:${connect.port}`];
  return Object.entries(flags)
    .filter(([name]) => PASSED_ON.includes(name))
    .flatMap(([name, values]) => {
      const flag = `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
      return values === true ? flag : [values].flat().map((value) => `${flag}=${value}`);
    });
}

/** `dart run farcall:repl` starts this process, and cannot pass on a SIGKILL. */
function endWithParent(): void {
  const parent = Number(process.env.FARCALL_PARENT);
  delete process.env.FARCALL_PARENT;
  if (parent) setInterval(() => process.ppid !== parent && process.exit(1), 1000).unref();
}
