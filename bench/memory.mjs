// What the worker holds, after a garbage collection, as it is used.
import { generatedNotebook } from './generatedNotebook.mjs';
import { US } from './tools.mjs';
import { startWorker } from './workerClient.mjs';

const EDITS = 5000;
/** Until then, V8 is still adding compiled code. */
const SETTLING_EDITS = 3000;
/** A class edit checks most of the notebook again, so few edits are of that kind. */
const CLASS_EDIT_EVERY = 100;

async function edit(worker, { edits }, from, count) {
  for (let round = from; round < from + count; round++) {
    const kind = round % CLASS_EDIT_EVERY < 2 ? 'class' : round % 4 < 2 ? 'body' : 'top level';
    await worker.edit(edits[kind].cell, edits[kind].text(round, round % 2 === 0));
  }
}

export async function measureMemory(report) {
  const sample = generatedNotebook({ lines: 2000 });
  const worker = await startWorker();
  const held = {};
  const note = async moment => (held[moment] = await worker.megabytes());
  try {
    await worker.open(sample.cells);
    await edit(worker, sample, 0, SETTLING_EDITS);
    const settled = await note('2,000 lines are open');
    await edit(worker, sample, SETTLING_EDITS, EDITS);
    const edited = await note('5,000 edits later');
    worker.close();
    const closed = await note('closed');
    await worker.open(generatedNotebook({ lines: 20_000 }, 2).cells);
    const long = await note('20,000 lines are open');
    worker.close();
    const left = await note('closed again');
    report.target('Worker memory: after 5,000 edits / before', edited / settled, 1.02);
    report.target(
      "Worker memory: share of a notebook's that stays after closing",
      (left - closed) / (long - closed),
      0.05
    );
  } finally {
    worker.stop();
  }
  const series = Object.entries(held).map(([moment, megabytes]) => [moment, [megabytes]]);
  report.measure(`Worker memory of ${US}`, 'MB', Object.fromEntries(series));
}
