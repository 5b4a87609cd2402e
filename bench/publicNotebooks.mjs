// The public notebooks that are retyped. They are fetched, or read from the clones in BENCH_CLONES.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';

import { scratch } from './tools.mjs';

const HANDBOOK = ['jakevdp/PythonDataScienceHandbook', 'd66231454ef753818dc9213c9b5942e067266966'];
const NOTEBOOKS = {
  pandas: [...HANDBOOK, 'notebooks/03.08-Aggregation-and-Grouping.ipynb'],
  'scikit-learn': [
    'ageron/handson-ml3',
    'e3f3f9e66d58cfa1d068a498433063a1d3fba9ef',
    '02_end_to_end_machine_learning_project.ipynb'
  ],
  torch: [
    'ageron/handson-mlp',
    '3bac4bf60da763f0ea4052fa8141add095c86b82',
    '10_neural_nets_with_pytorch.ipynb'
  ],
  'plain Python': [
    'norvig/pytudes',
    '414fe258a4181c2a819959d9a29bfcbe4c4b19c7',
    'ipynb/Sudoku.ipynb'
  ]
};

async function savedText(repo, commit, file) {
  const name = repo.replace('/', '+');
  if (process.env.BENCH_CLONES) {
    const clone = path.join(process.env.BENCH_CLONES, name);
    const folder = [path.join(clone, 'repo'), clone].find(each => fs.existsSync(each));
    return execFileSync('git', ['-C', folder, 'show', `${commit}:${file}`], {
      encoding: 'utf8',
      maxBuffer: 1e8
    });
  }
  const kept = path.join(scratch, 'notebooks', `${name}-${commit}-${path.basename(file)}`);
  if (!fs.existsSync(kept)) {
    const response = await fetch(`https://raw.githubusercontent.com/${repo}/${commit}/${file}`);
    if (!response.ok)
      throw new Error(`${file} of ${repo} could not be fetched (HTTP ${response.status})`);
    fs.mkdirSync(path.dirname(kept), { recursive: true });
    fs.writeFileSync(kept, await response.text());
  }
  return fs.readFileSync(kept, 'utf8');
}

/** Each as one script with `# %%` between its cells. Magics become comments, which every tool can read. */
export async function publicNotebooks() {
  const scripts = Object.entries(NOTEBOOKS).map(async ([name, place]) => {
    const cells = JSON.parse(await savedText(...place)).cells.filter(
      cell => cell.cell_type === 'code'
    );
    const sources = cells.map(cell =>
      [cell.source]
        .flat()
        .join('')
        .replace(/^( *)(?=[%!]\w|%%)/gm, '$1pass  # ')
    );
    return { name, cells: sources.map(source => `# %%\n${source}`) };
  });
  return Promise.all(scripts);
}
