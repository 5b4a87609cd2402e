// The command line from a standing start: time and peak memory.
import { execFileSync } from 'node:child_process';
import path from 'node:path';

import { project, venvEnvironment, venvPython } from '../scripts/setup.mjs';
import { generatedNotebook } from './generatedNotebook.mjs';
import { pandasNotebook } from './pandasNotebook.mjs';
import { lineCount, plantedLine, writeSample } from './samples.mjs';
import { COMMANDS, scratch, US } from './tools.mjs';

const ROUNDS = 9;
/** A slow tool stops after this many rounds, once it has used this much time. */
const [FEWEST_ROUNDS, ENOUGH_MS] = [3, 5000];

export function timed(command, cwd, cache = '') {
  const env = { ...venvEnvironment(), NBTYPECHECK_CACHE_DIR: path.join(scratch, `cache${cache}`) };
  const script = path.join(project, 'bench/measure.py');
  return JSON.parse(execFileSync(venvPython, [script, ...command], { cwd, env, maxBuffer: 1e8 }));
}

function measureSample(report, sample, tools) {
  const [{ cell, text }] = Object.values(sample.edits);
  const cells = sample.cells.with(cell, text(0, true));
  const folder = writeSample(sample.name, cells);
  const line = plantedLine(cells[cell]) + 1;
  const moduleLine = lineCount(cells.slice(0, cell)) + line;
  const planted = new RegExp(`sample\\.(py:${moduleLine}|ipynb:cell.${cell + 1}:${line}):`);

  timed(COMMANDS[US], folder);
  const runs = Object.fromEntries(tools.map(tool => [tool, []]));
  for (let round = 0; round < ROUNDS; round++) {
    for (const tool of tools) {
      const spent = runs[tool].reduce((sum, { ms }) => sum + ms, 0);
      if (round >= FEWEST_ROUNDS && spent > ENOUGH_MS) continue;
      const run = timed(COMMANDS[tool], folder);
      if (!run.output.split('\n').some(said => planted.test(said) && /error/i.test(said))) {
        throw new Error(`${tool} missed the planted error in ${folder}:\n${run.output}`);
      }
      runs[tool].push(run);
    }
  }
  const measure = (what, unit, key) =>
    report.measure(
      `Cold, ${sample.name}: ${what}`,
      unit,
      Object.fromEntries(tools.map(tool => [tool, runs[tool].map(run => run[key])]))
    );
  return {
    time: measure('time', 'ms', 'ms'),
    cpu: measure('processor time', 'ms', 'cpuMs'),
    memory: measure('peak memory', 'MB', 'megabytes')
  };
}

export function measureCold(report, isWanted) {
  const all = Object.keys(COMMANDS).filter(isWanted);
  const measure = (lines, tools) => measureSample(report, generatedNotebook({ lines }), tools);
  measure(200, all);
  const usual = measure(2000, all);
  const pandas = measureSample(report, pandasNotebook, all);
  const long = measure(
    20_000,
    all.filter(tool => tool !== 'pyright' && tool !== 'mypy')
  );

  for (const [name, { time, memory }] of [
    ['2,000 lines', usual],
    [pandasNotebook.name, pandas]
  ]) {
    if (!all.includes('pyright')) break;
    report.target(`Cold, ${name}: time / pyright's`, time[US] / time.pyright, 1 / 3);
    report.target(`Cold, ${name}: memory / pyright's`, memory[US] / memory.pyright, 2 / 3);
  }
  for (const what of ['time', 'memory']) {
    report.target(`Cold: ${what} at 20,000 lines / at 2,000`, long[what][US] / usual[what][US], 10);
  }
}
