// A folder of many notebooks, in one thread and in as many as the command chooses.
import fs from 'node:fs';
import path from 'node:path';

import { timed } from './cold.mjs';
import { generatedNotebook } from './generatedNotebook.mjs';
import { pandasNotebook } from './pandasNotebook.mjs';
import { notebookText } from './samples.mjs';
import { OUR_COMMAND, scratch } from './tools.mjs';

const NOTEBOOKS = 300;
const ROUNDS = 3;
const WAYS = { 'by default': [], '--jobs 1': ['--jobs', '1'] };

export function measureFolder(report) {
  const folder = path.join(scratch, 'samples/folder');
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, 'mypy.ini'), '[mypy]\n');
  const names = Array.from({ length: NOTEBOOKS }, (_, at) => {
    const { cells, edits } = at % 2 ? pandasNotebook : generatedNotebook({ lines: 200 }, at + 1);
    const [{ cell, text }] = Object.values(edits);
    const name = `${at}.ipynb`;
    fs.writeFileSync(path.join(folder, name), notebookText(cells.with(cell, text(at, true))));
    return name;
  });

  const times = Object.fromEntries(Object.keys(WAYS).map(way => [way, []]));
  const outputs = new Set();
  for (let round = 0; round < ROUNDS; round++) {
    for (const [way, flags] of Object.entries(WAYS)) {
      const { ms, output } = timed([...OUR_COMMAND, ...flags, ...names], folder);
      times[way].push(ms);
      outputs.add(output);
    }
  }
  const [output] = outputs;
  if (outputs.size > 1) throw new Error('The output differs between runs');
  if (!output.includes(`Found ${NOTEBOOKS} errors in ${NOTEBOOKS} files`)) {
    throw new Error(`The planted errors were not all that was found:\n${output.slice(-200)}`);
  }
  report.measure(`Folder of ${NOTEBOOKS} notebooks`, 'ms', times);
}
