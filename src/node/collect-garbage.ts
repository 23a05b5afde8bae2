let collect: (() => void) | undefined;

/** Collects all garbage now, so that the handles of dead objects can be released. */
export function collectGarbage(): void {
  collect ??= findCollector();
  collect();
}

/** V8 puts `gc` only in the contexts that are made while its flag is on, so ours never has it. */
function findCollector(): () => void {
  const { Bun } = globalThis as { Bun?: { gc(now: boolean): void } };
  if (Bun) return () => Bun.gc(true);
  const { runInNewContext } = process.getBuiltinModule('node:vm');
  const { setFlagsFromString } = process.getBuiltinModule('node:v8');
  const exposed = (): (() => void) | undefined => runInNewContext('this.gc');
  const already = exposed();
  if (already) return already;
  setFlagsFromString('--expose-gc');
  const found = exposed();
  setFlagsFromString('--no-expose-gc');
  return found ?? (() => {});
}
