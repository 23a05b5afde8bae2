import { printParseErrorCode, visit } from 'jsonc-parser';
import { TAG } from '../graph/json/schema.js';
import { defaultLimits } from '../graph/limits.js';
import { isWhole } from '../graph/value.js';
import { InputError } from './output.js';
import { positionOf } from './text-file.js';

/** A tagged map takes three levels of JSON, and the graph around a value a few more. */
const MAX_NESTING = 3 * defaultLimits.depth + 8;

const problems: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidSymbol: 'this is not JSON; text goes in straight double quotes',
  InvalidNumberFormat: 'this is not a JSON number',
  PropertyNameExpected: 'expected a key in double quotes; is there a comma too many?',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected a colon',
  CommaExpected: 'expected a comma',
  CloseBraceExpected: 'expected }',
  CloseBracketExpected: 'expected ]',
  EndOfFileExpected: 'expected the end of the file',
  InvalidCommentToken: 'JSON has no comments',
  UnexpectedEndOfString: 'this string is not closed',
  UnexpectedEndOfNumber: 'this number is not complete',
  InvalidUnicode: 'this string has a broken \\u escape',
  InvalidEscapeCharacter: 'this string has an unknown escape; a backslash is written \\\\',
  InvalidCharacter: 'this string has a control character that is not escaped',
};

/**
 * Parses JSON and loses nothing. An integer past 2^53 becomes a bigint. A repeated key, or a number
 * that a double cannot hold, is an error with its position.
 */
export function parseExactJSON(text: string, label: string): unknown {
  const fail = (offset: number, problem: string): never => {
    throw new InputError(`${label}:${positionOf(text, offset)}: ${problem}`);
  };
  if (text.trim() === '') throw new InputError(`${label}: the file is empty`);

  const document: unknown[] = [];
  const outer: (unknown[] | Record<string, unknown>)[] = [];
  let parent: (typeof outer)[number] = document;
  let key = '';
  const add = (value: unknown): void => {
    if (Array.isArray(parent)) parent.push(value);
    else parent[key] = value;
  };
  const open = (container: typeof parent, offset: number): void => {
    if (outer.length > MAX_NESTING) fail(offset, `nested more than ${defaultLimits.depth} deep`);
    add(container);
    outer.push(parent);
    parent = container;
  };
  const close = (): void => {
    parent = outer.pop() ?? document;
  };
  visit(
    text,
    {
      // With no prototype, `__proto__` is a key like any other.
      onObjectBegin: (offset) => open(Object.create(null), offset),
      onArrayBegin: (offset) => open([], offset),
      onObjectEnd: close,
      onArrayEnd: close,
      onObjectProperty(name, offset) {
        if (name in parent) fail(offset, `the key ${JSON.stringify(name)} is repeated`);
        key = name;
      },
      onLiteralValue(value, offset, length) {
        const spelling = text.slice(offset, offset + length);
        if (typeof value !== 'number') add(value);
        else add(exactNumber(spelling) ?? fail(offset, `a double cannot hold ${spelling}`));
      },
      onError(code, offset) {
        const name = printParseErrorCode(code);
        const ended = offset >= text.trimEnd().length ? 'the file ends too soon: ' : '';
        fail(offset, ended + (problems[name] ?? name));
      },
    },
    { disallowComments: true },
  );
  return document[0];
}

function exactNumber(spelling: string): unknown {
  const value = Number(spelling);
  const underflows = value === 0 && /^[^e]*[1-9]/i.test(spelling);
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return underflows ? undefined : value;
  const [, whole, fraction = '', exponent] =
    /^(-?\d+)(?:\.(\d*?)0*)?(?:e(.+))?$/i.exec(spelling) ?? [];
  const zeros = Number(exponent ?? 0) - fraction.length;
  // Written with an exponent, a number past 64 bits is a double, as it is in source.
  if (zeros >= 0 && (!exponent || isWhole(value)))
    return BigInt(whole + fraction + '0'.repeat(zeros));
  return Number.isFinite(value) ? { [TAG]: 'double', value: spelling } : undefined;
}
