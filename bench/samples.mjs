// A sample is `{ name, cells, edits }`. An edit is `{ cell, text(round, isWrong) }`: it gives a cell
// a text that it has not had before, of the same number of lines. A wrong text has a mistake on
// the line that is marked PLANTED.
import fs from 'node:fs';
import path from 'node:path';

import { CONFIG_FILES, scratch } from './tools.mjs';

export const PLANTED = '# planted';

export function moduleText(cells) {
  return cells.map(cell => `${cell}\n`).join('');
}

export function lineCount(cells) {
  return moduleText(cells).split('\n').length - 1;
}

/** The marked line of a text, counted from 0. */
export function plantedLine(text) {
  return text.split('\n').findIndex(line => line.endsWith(PLANTED));
}

export function notebookText(cells) {
  return JSON.stringify({
    cells: cells.map((source, at) => ({
      id: `cell-${at}`,
      cell_type: 'code',
      source,
      metadata: {},
      outputs: [],
      execution_count: null
    })),
    metadata: { kernelspec: { name: 'python3', display_name: 'Python 3', language: 'python' } },
    nbformat: 4,
    nbformat_minor: 5
  });
}

/** Writes the cells as `sample.ipynb` and as `sample.py` in a folder of their own. */
export function writeSample(name, cells) {
  const folder = path.join(scratch, 'samples', name.replace(/\W+/g, '-'));
  fs.mkdirSync(folder, { recursive: true });
  const files = {
    ...CONFIG_FILES,
    'sample.ipynb': notebookText(cells),
    'sample.py': moduleText(cells)
  };
  for (const [file, text] of Object.entries(files)) fs.writeFileSync(path.join(folder, file), text);
  return folder;
}
