// What a run found: series of samples, and the targets that are judged by them.
import process from 'node:process';

export function quantile(samples, share) {
  const sorted = samples.toSorted((a, b) => a - b);
  const place = (sorted.length - 1) * share;
  const [low, high] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  return low + (high - low) * (place % 1);
}

const rounded = value => Number(value.toPrecision(3));

export class Report {
  measures = [];
  targets = [];

  /** Takes each tool's samples, and gives each tool's median. Ratios are to the first tool. */
  measure(name, unit, samplesByTool) {
    const entries = Object.entries(samplesByTool);
    const medians = Object.fromEntries(entries.map(([tool, all]) => [tool, quantile(all, 0.5)]));
    const tools = entries.map(([tool, samples]) => ({
      tool,
      samples: samples.length,
      median: rounded(medians[tool]),
      p95: rounded(quantile(samples, 0.95)),
      ratio: rounded(medians[tool] / medians[entries[0][0]])
    }));
    this.measures.push({ name, unit, tools });
    process.stderr.write(`measured: ${name}\n`);
    return medians;
  }

  target(name, value, limit) {
    this.targets.push({ name, value: rounded(value), limit: rounded(limit), met: value <= limit });
  }

  text() {
    const row = (label, ...cells) =>
      `  ${label.padEnd(28)}${cells.map(cell => String(cell).padStart(9)).join('')}`;
    const measures = this.measures.flatMap(({ name, unit, tools }) => [
      `\n${name} (${unit})`,
      row('', 'median', 'p95', 'ratio', 'samples'),
      ...tools.map(each => row(each.tool, each.median, each.p95, each.ratio, each.samples))
    ]);
    const targets = this.targets.map(
      ({ name, value, limit, met }) =>
        `  ${met ? 'met   ' : 'MISSED'}  ${name}: ${value} (at most ${limit})`
    );
    return [...measures, '\nTargets', ...targets].join('\n');
  }
}
