/** An input's value, and what to print for it. */
export interface Answer {
  readonly value: unknown;
  readonly text: string;
}

export interface ShellCommand {
  readonly help: string;
  run(argument: string): Promise<void>;
}

/** The names that could take the place of the last word, and that word. */
export type Completion = [string[], string];

/** One language's REPL, as a terminal or a pipe sees it. */
export interface Interpreter {
  /** The executor's runtime, for people. */
  readonly runtime: string;
  readonly prompt: string;
  /** The name of the file, in the home folder, that keeps the history. */
  readonly historyName: string;
  readonly hasFailed: boolean;
  readonly commands: Readonly<Record<string, ShellCommand>>;
  /** What is said when piped input stops inside a statement. */
  readonly whenUnfinished: string;
  /** Runs the synchronous part of a JavaScript input. A terminal makes it interruptible. */
  guard?: (body: () => void) => void;
  /** Gives the result, or undefined after printing an error. It throws only `IncompleteInput`. */
  evaluate(input: string): Promise<Answer | undefined>;
  complete(code: string): Promise<Completion>;
  /** Gives up on the running input. */
  cancel(): void;
  /** Prints an error that has no caller. */
  readonly report: (error: unknown) => void;
  close(): Promise<void>;
}
