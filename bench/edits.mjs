// From an edit to all its diagnostics. The tools are open side by side and take turns.
import { setTimeout as sleep } from 'node:timers/promises';

import { generatedNotebook } from './generatedNotebook.mjs';
import { openInLanguageServer } from './languageServer.mjs';
import { pandasNotebook } from './pandasNotebook.mjs';
import { writeSample } from './samples.mjs';
import { LANGUAGE_SERVERS, US } from './tools.mjs';
import { startWorker } from './workerClient.mjs';

/** All even, so that a cell is right again when its rounds are over. */
const [WARM_UP_ROUNDS, FEWEST_ROUNDS, ROUNDS] = [2, 6, 40];
/** A slow tool stops once it has used this much time. */
const ENOUGH_MS = 4000;
/** Lets one tool's background work end before the next is timed. */
const PAUSE_MS = 20;

export async function timeEdits(editors, { cell, text }) {
  const runs = Object.fromEntries(Object.keys(editors).map(tool => [tool, []]));
  const finished = new Set();
  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
    const isWrong = round % 2 === 0;
    for (const [tool, editor] of Object.entries(editors)) {
      const spent = runs[tool].reduce((sum, { ms }) => sum + ms, 0);
      if (isWrong && round >= FEWEST_ROUNDS && spent > ENOUGH_MS) finished.add(tool);
      if (finished.has(tool)) continue;
      await sleep(PAUSE_MS);
      const edited = text(round + WARM_UP_ROUNDS + 1, isWrong);
      const run = await editor.edit(cell, edited);
      if (run.isReported !== isWrong) {
        throw new Error(`${tool} ${isWrong ? 'missed' : 'kept'} the planted error in:\n${edited}`);
      }
      if (round >= 0) runs[tool].push(run);
    }
  }
  return runs;
}

/** Gives the medians by kind of edit and by tool. */
async function measureSample(report, sample, kinds, peers) {
  const folder = writeSample(sample.name, sample.cells);
  const editors = { [US]: await startWorker() };
  const medians = {};
  try {
    await editors[US].open(sample.cells);
    for (const peer of peers) {
      editors[peer] = await openInLanguageServer(LANGUAGE_SERVERS[peer], folder, sample.cells);
    }
    for (const kind of kinds) {
      const edit = sample.edits[kind];
      const runs = await timeEdits(editors, edit);
      const times = Object.fromEntries(
        Object.entries(runs).map(([tool, all]) => [tool, all.map(({ ms }) => ms)])
      );
      if (kind === 'class') {
        times[`${US}, first result`] = runs[US].map(({ first }) => first.ms);
        const late = runs[US].filter(({ first }) => first.cell !== edit.cell).length;
        report.target(`Edit, class, ${sample.name}: times another cell came first`, late, 0);
      }
      medians[kind] = report.measure(`Edit, ${kind}, ${sample.name}`, 'ms', times);
    }
  } finally {
    for (const editor of Object.values(editors)) editor.stop();
  }
  return medians;
}

export async function measureEdits(report, isWanted) {
  const peers = Object.keys(LANGUAGE_SERVERS).filter(isWanted);
  const measure = (lines, kinds, tools) =>
    measureSample(report, generatedNotebook({ lines }), kinds, tools);
  const against = (name, medians, limit) => {
    if (peers.length === 0) return;
    const fastest = Math.min(...peers.map(peer => medians[peer]));
    report.target(`Edit, ${name}: time / the fastest peer's`, medians[US] / fastest, limit);
  };

  await measure(200, ['body'], peers);
  const usual = await measure(2000, ['body', 'top level', 'class'], peers);
  against('body, 2,000 lines', usual.body, 0.1);
  against('top level, 2,000 lines', usual['top level'], 0.1);
  against('class, 2,000 lines', usual.class, 1);
  const pandas = await measureSample(report, pandasNotebook, ['cell'], peers);
  against(pandasNotebook.name, pandas.cell, 0.5);
  const long = await measure(
    20_000,
    ['body'],
    peers.filter(peer => peer !== 'pyright')
  );
  report.target('Edit, body: time at 20,000 lines / at 2,000', long.body[US] / usual.body[US], 2);
}
