import { PassThrough } from 'node:stream';
import type { ReadStream } from 'node:tty';

const CTRL_C = '\x03';

/**
 * Stands between the terminal and Node's REPL, which would start on a second line while the first
 * still runs. What is typed or pasted ahead waits here. Only Ctrl-C gets through.
 */
export class Keyboard extends PassThrough {
  readonly isTTY = true;
  #waiting = '';
  #busy = 0;
  #hasEnded = false;

  constructor(
    private readonly terminal: ReadStream,
    onInterrupt: () => void,
  ) {
    super();
    terminal.setEncoding('utf8');
    terminal.on('data', (text: string) => {
      this.#waiting += text;
      if (this.#busy > 0 && text.includes(CTRL_C)) {
        this.#waiting = text.slice(text.lastIndexOf(CTRL_C) + 1);
        onInterrupt();
      }
      this.#deliver();
    });
    terminal.on('end', () => {
      this.#hasEnded = true;
      onInterrupt();
      this.#deliver();
    });
  }

  /** Whether work is going on, so that no prompt is waiting. */
  get isHeld(): boolean {
    return this.#busy > 0;
  }

  get isRaw(): boolean {
    return this.terminal.isRaw;
  }

  setRawMode(isRaw: boolean): this {
    this.terminal.setRawMode(isRaw);
    return this;
  }

  /** Holds back the keys until `work` has ended. */
  holdDuring(work: () => Promise<void>): void {
    this.#busy++;
    void work().finally(() => {
      this.#busy--;
      this.#deliver();
    });
  }

  /** Each piece ends with a key that may start work. */
  #deliver(): void {
    while (this.#busy === 0 && this.#waiting) {
      const end = /\r\n|[\r\n\t]|$/.exec(this.#waiting) as RegExpExecArray;
      const piece = this.#waiting.slice(0, end.index + end[0].length);
      this.#waiting = this.#waiting.slice(piece.length);
      this.emit('data', piece);
    }
    if (this.#busy === 0 && this.#hasEnded) this.end();
  }
}
