// Java programmers break a chain before each dot. By then the line before has already run, so a
// line such as `.map(f)` goes on from its value.

import { InputError } from '../output.js';
import type { Evaluator } from './evaluator.js';
import { NAME } from './expression.js';
import { masked } from './source.js';

/** The global variable that holds the value to go on from. */
const PREVIOUS = '__farcallPrevious';
const CONTINUES = new RegExp(`^\\s*\\.${NAME.source}[(.[]`, 'u');
/** A statement that gives one variable a value. */
const ASSIGNS = new RegExp(
  `^\\s*((?:(?:const|let|var)\\s+)?(${NAME.source})\\s*(?::[^=;]+)?=(?![=>])\\s*(?:await\\b)?)(?![^]*,\\s*${NAME.source}\\s*=[^=>])[^;]*$`,
  'u',
);

/** Whether a line continues a chain, rather than being a command such as `.help`. */
export function isContinuation(line: string): boolean {
  return CONTINUES.test(masked(line));
}

export class Continuation {
  #last: { input: string; value: unknown } | undefined;

  constructor(private readonly evaluator: Evaluator) {}

  /** `value` is what the input evaluated to, before it was copied to be shown. */
  remember(input: string, value: unknown): void {
    if (masked(input).trim()) this.#last = { input, value };
  }

  /** After a failure, the rest of a pasted chain must not run on some earlier value. */
  forget(): void {
    this.#last = undefined;
  }

  /** The input as a whole statement. After `const x = …` it declares `x` again, with the new value. */
  async complete(input: string): Promise<string> {
    if (!isContinuation(input)) return input;
    const [, start = '', variable] = ASSIGNS.exec(masked(this.#last?.input ?? '')) ?? [];
    const { value } = (variable ? await this.evaluator.peek(variable) : this.#last) ?? {};
    if (value === undefined) {
      throw new InputError('This line continues the last one, which gave no value.');
    }
    Object.defineProperty(globalThis, PREVIOUS, { value, configurable: true });
    return `${start} ${PREVIOUS}${input}`;
  }
}
