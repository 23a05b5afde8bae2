// Draws what the executor did, a step to a line, with the overload that it chose beneath.
import type { TracedStep } from '../graph/execution.js';
import { printable } from '../graph/printable.js';
import { paint } from './output.js';

export function printTrace(steps: readonly TracedStep[]): void {
  if (steps.length === 0) return;
  const width = String(steps.length - 1).length;
  const lines = steps.flatMap(({ step, call, member, type, durationMs, runs }, index) => {
    const outcome =
      type === null ? paint('red', '✗ failed') : paint('green', `→ ${printable(type)}`);
    const time = paint('dim', duration(durationMs) + (runs > 1 ? `, ${runs} runs` : ''));
    const number = String(step ?? '').padStart(width);
    const line = `${index === 0 ? '┌' : '├'} ${number} ${call} ${outcome}  ${time}`;
    return member === null
      ? line
      : [line, `│ ${' '.repeat(width)}   ${paint('cyan', printable(member))}`];
  });
  const total = steps.reduce((sum, { durationMs }) => sum + durationMs, 0);
  const count = `${steps.length} ${steps.length === 1 ? 'step' : 'steps'}`;
  process.stderr.write(`${lines.join('\n')}\n└ ${paint('dim', `${count}, ${duration(total)}`)}\n`);
}

function duration(ms: number): string {
  if (ms < 1) return `${(ms * 1000).toFixed(0)} µs`;
  return ms < 1000 ? `${ms.toFixed(1)} ms` : `${(ms / 1000).toFixed(2)} s`;
}
