import { deepStrictEqual } from 'node:assert';

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `gives(chain).as<T>(value)` compiles only if the awaited type is just T, and checks the value. */
export function gives<Chain>(chain: Chain) {
  return {
    async as<T>(expected: Same<T, Awaited<Chain>> extends true ? T : never): Promise<void> {
      deepStrictEqual(await chain, expected);
    },
  };
}
