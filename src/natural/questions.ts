// `if (file.exists())` tests a chain, which is always truthy, and JavaScript gives no sign of it.
// What shows is a question whose boolean answer nobody ever takes.
import type { Operation } from './batches/operation.js';
import { sourceOf } from './batches/source.js';

/** The methods that are called for their answer alone, unlike `add` or `delete`. */
const QUESTION =
  /^(is|has|can|should|contains|(content)?[eE]quals|(not|file)?[eE]xists|(starts|ends)With|(region)?[mM]atches|(any|all|none)Match|before|after|intersects|respondsTo|conformsTo)(?![a-z])/;

/** How many to watch at once. The first that proves unused is the only one that is warned of. */
const MOST = 100;

export interface Question {
  readonly source: string;
  /** The sequence that asked it. */
  readonly asker: object;
  isUsed: boolean;
}

/** The questions of one connection whose answers have not been used yet. */
export class Questions {
  #open: Question[] = [];
  readonly #collected =
    typeof FinalizationRegistry === 'function'
      ? new FinalizationRegistry<Question>((question) => this.#warnOf(question))
      : undefined;

  constructor(private readonly warn: (message: string) => void) {}

  /** Watches an operation that has just run, if it is a question that nothing has used. */
  consider(operation: Operation, asker: object): void {
    if (!isUnusedQuestion(operation) || !/bool/i.test(operation.handle?.className ?? '')) return;
    if (this.#open.length >= MOST) this.#open = this.#open.filter(({ isUsed }) => !isUsed);
    if (this.#open.length >= MOST) return;
    operation.question = { source: sourceOf(operation), asker, isUsed: false };
    this.#open.push(operation.question);
    this.#collected?.register(operation, operation.question);
  }

  /** Looks at the calls of a recorded body, whose results nothing can use any more. */
  considerBody(operations: readonly Operation[]): void {
    const unused = operations.find((it) => it.loop && isUnusedQuestion(it));
    if (!unused) return;
    this.warn(
      `The answer of ${sourceOf(unused)} is never used. A recorded function runs once in ` +
        'JavaScript, where to if, !, && and ?: a call is always true. Decide natively instead.',
    );
  }

  /** Says that no answer will be used from now on: none of `asker`'s, or none at all. */
  warnOfUnused(asker?: object): void {
    for (const question of this.#open)
      if (!asker || question.asker === asker) this.#warnOf(question);
  }

  #warnOf(question: Question): void {
    if (question.isUsed) return;
    question.isUsed = true;
    this.warn(
      `The answer of ${question.source} was never used. An await may be missing: ` +
        'to if, while, ! and &&, a call that was not awaited is always true.',
    );
  }
}

function isUnusedQuestion({ uses, isWanted, action }: Operation): boolean {
  return uses === 0 && !isWanted && action.op === 'invoke' && QUESTION.test(action.method);
}
