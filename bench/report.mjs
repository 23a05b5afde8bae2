// Turns samples, in seconds, into Markdown.

const titles = {
  one: '1 call',
  ten: '10 calls',
  thousand: '1,000 calls',
  mebibyte: '1 MiB and back',
  start: 'Start to first result',
};

function quantile(samples, fraction) {
  return samples.toSorted((a, b) => a - b)[Math.round((samples.length - 1) * fraction)];
}

export const median = (samples) => quantile(samples, 0.5);

const digits = (value) => Number(value.toPrecision(3)).toLocaleString('en');

export function duration(seconds) {
  return seconds < 1e-3 ? `${digits(seconds * 1e6)} µs` : `${digits(seconds * 1e3)} ms`;
}

/** Half the distance between the quartiles, as a share of the median. */
function spread(samples) {
  const half = (quantile(samples, 0.75) - quantile(samples, 0.25)) / 2;
  return `±${Math.round((100 * half) / median(samples))}%`;
}

export function table(header, rows) {
  return [header, header.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');
}

/** One row for each contender, then farcall's ratio to the floor and what only farcall does. */
export function comparison(entries) {
  const workloads = Object.keys(titles);
  const time = (samples) => `${duration(median(samples))} ${spread(samples)}`;
  const rate = (samples) => `${digits(1 / median(samples))} a second ${spread(samples)}`;
  const rows = entries.map(({ name, samples }) => [
    name,
    ...workloads.map((w) => time(samples[w])),
  ]);
  const [floor, ours] = ['floor', 'farcall'].map(
    (name) => entries.find((it) => it.name === name)?.samples,
  );
  if (!ours) return table(['', ...Object.values(titles)], rows);

  const ratios = workloads.map((w) => `**${(median(ours[w]) / median(floor[w])).toFixed(2)}**`);
  rows.splice(2, 0, ['**farcall ÷ floor**', ...ratios]);
  const further = (median(ours.thousand) - median(ours.ten)) / 990;
  return [
    table(['', ...Object.values(titles)], rows),
    table(
      ['Each further call', '64 contexts in flight', 'Callback round trip', 'Stream events'],
      [[duration(further), rate(ours.inFlight), time(ours.callback), rate(ours.events)]],
    ),
  ].join('\n\n');
}
