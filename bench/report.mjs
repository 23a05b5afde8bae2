// Turns samples, in seconds, into Markdown.

/** What is compared with a floor. */
const basics = {
  one: '1 call',
  ten: '10 calls',
  thousand: '1,000 calls',
  mebibyte: '1 MiB and back',
  start: 'Start to first result',
};

const libraries = {
  rowsLoop: '10,000 JDBC rows, plain loop',
  rowsRepeat: 'The same with `repeat`',
  cells: '10,000 POI cells',
  cellsEach: 'The same with `each`',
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

const time = (samples) => (samples ? `${duration(median(samples))} ${spread(samples)}` : '');
const rate = (samples) => `${digits(1 / median(samples))} a second ${spread(samples)}`;

export function table(header, rows) {
  return [header, header.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');
}

function timesOf(entries, titles, ...moreRows) {
  const rows = entries.map(({ name, samples }) => [
    name,
    ...Object.keys(titles).map((workload) => time(samples[workload])),
  ]);
  return table(['', ...Object.values(titles)], [...rows, ...moreRows]);
}

export const libraryComparison = (entries) => timesOf(entries, libraries);

/** One row for each contender, farcall's ratio to the best floor, and what only farcall does. */
export function comparison(entries) {
  const ours = entries.find(({ name }) => name === 'farcall')?.samples;
  if (!ours) return timesOf(entries, basics);
  const floors = entries.filter(({ name }) => name.startsWith('floor'));
  const ratios = Object.keys(basics).map((workload) => {
    const best = Math.min(...floors.map(({ samples }) => median(samples[workload])));
    return `**${(median(ours[workload]) / best).toFixed(2)}**`;
  });
  const trips = (samples) => digits(median(samples) / median(ours.one));
  return [
    timesOf(entries, basics, ['**farcall ÷ the best floor**', ...ratios]),
    table(
      ['farcall alone', ''],
      [
        [
          'Each further call of a chain',
          duration((median(ours.thousand) - median(ours.ten)) / 990),
        ],
        ['An awaited `live()` call', `${time(ours.live)}, or ${trips(ours.live)} × a context's`],
        ['`for await` over 1,000 items', `${time(ours.walk)}, or ${trips(ours.walk)} round trips`],
        ['A callback', time(ours.callback)],
        ...(ours.comparator ? [['A recorded comparator', time(ours.comparator)]] : []),
        ['Contexts, 64 in flight', rate(ours.inFlight)],
        ['Stream events', rate(ours.events)],
      ],
    ),
  ].join('\n\n');
}
