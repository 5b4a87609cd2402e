// The command from a standing start: against the first release, and with a large data file against a small one.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';

import { project, venvPython } from '../scripts/setup.mjs';
import { timed } from './cold.mjs';
import { generatedNotebook } from './generatedNotebook.mjs';
import { pandasNotebook } from './pandasNotebook.mjs';
import { writeSample } from './samples.mjs';
import { OUR_COMMAND, scratch, US } from './tools.mjs';

const RELEASE = '0242806';
const ROUNDS = 15;
const STORES = 'store,region,opened,staff\n';
const storeRows = count =>
  Array.from({ length: count }, (_, at) => `${at},north,2020-01-01,${at % 9}\n`).join('');

function buildRelease() {
  const folder = path.join(scratch, RELEASE);
  const script = path.join(folder, 'dist/nbtypecheck.js');
  if (!fs.existsSync(script)) {
    fs.rmSync(folder, { recursive: true, force: true });
    fs.mkdirSync(folder, { recursive: true });
    execFileSync('tar', ['-x', '-C', folder], {
      input: execFileSync('git', ['archive', RELEASE], { cwd: project, maxBuffer: 1e9 })
    });
    fs.symlinkSync(path.join(project, 'node_modules'), path.join(folder, 'node_modules'));
    execFileSync('npm', ['run', 'prepare'], { cwd: folder, stdio: ['ignore', 2, 2] });
  }
  return [process.execPath, script, '--python', venvPython];
}

/** The sides take turns, after one run each to fill the caches. Each is a command, a folder and a text that it must print. */
function compare(report, name, sides) {
  const times = Object.fromEntries(Object.keys(sides).map(side => [side, []]));
  for (let round = -1; round < ROUNDS; round++) {
    for (const [side, [command, folder, wanted]] of Object.entries(sides)) {
      const { ms, output } = timed([...command, 'sample.ipynb'], folder, side);
      if (!output.includes(wanted)) throw new Error(`${side} did not say "${wanted}":\n${output}`);
      if (round >= 0) times[side].push(ms);
    }
  }
  const [first, second] = Object.values(report.measure(name, 'ms', times));
  return first / second;
}

function withStores(name, cells, rows) {
  const folder = writeSample(name, cells);
  fs.mkdirSync(path.join(folder, 'data'), { recursive: true });
  fs.writeFileSync(path.join(folder, 'data/stores.csv'), STORES + storeRows(rows));
  return folder;
}

export function measureRelease(report) {
  const release = buildRelease();
  for (const { name, cells } of [generatedNotebook({ lines: 2000 }), pandasNotebook]) {
    const folder = withStores(`release ${name}`, [...cells, 'print(undefined_name)'], 200);
    const sides = {
      [US]: [OUR_COMMAND, folder, 'undefined_name'],
      [RELEASE]: [release, folder, 'undefined_name']
    };
    report.target(
      `Cold, ${name}: time / that of ${RELEASE}`,
      compare(report, `Cold, ${name}, against ${RELEASE}`, sides),
      1
    );
  }
}

export function measureLargeFile(report) {
  const cells = [
    'import pandas as pd\nstores = pd.read_csv("data/stores.csv")',
    'stores["regoin"]'
  ];
  const [large, small] = ['5 GB', '5 MB'].map(size => withStores(size, cells, 200_000));
  const file = path.join(large, 'data/stores.csv');
  // Past its first 5 MB it is a hole, which takes no room on the disk.
  fs.truncateSync(file, 5e9);
  const sides = { '5 GB': [OUR_COMMAND, large, 'region'], '5 MB': [OUR_COMMAND, small, 'region'] };
  report.target(
    'Cold: time with a CSV of 5 GB / of 5 MB',
    compare(report, 'Cold, a notebook with its CSV', sides),
    1.1
  );
  fs.rmSync(file);
}
