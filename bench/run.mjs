// The benchmark. docs/performance.md describes its rows.
import os from 'node:os';
import process from 'node:process';
import { parseArgs } from 'node:util';

import * as setup from '../scripts/setup.mjs';
import { Report } from './report.mjs';
import * as tools from './tools.mjs';

// A row's module is loaded late, because it may import packages that are not installed yet.
const ROWS = {
  keys: { file: './keys.mjs', measure: 'measureKeys' },
  wide: { file: './keys.mjs', measure: 'measureWideEdits' },
  release: { file: './release.mjs', measure: 'measureRelease' },
  large: { file: './release.mjs', measure: 'measureLargeFile' },
  edits: { file: './edits.mjs', measure: 'measureEdits' },
  cold: { file: './cold.mjs', measure: 'measureCold' },
  folder: { file: './folder.mjs', measure: 'measureFolder' },
  memory: { file: './memory.mjs', measure: 'measureMemory' },
  kernel: { file: './kernel.mjs', measure: 'measureKernel' },
  opening: { file: './browser.mjs', measure: 'measureOpening', inBrowser: true },
  underline: { file: './browser.mjs', measure: 'measureUnderlines', inBrowser: true },
  typing: { file: './browser.mjs', measure: 'measureTyping', inBrowser: true }
};
const PEERS = ['ty', 'pyrefly', 'pyright', 'mypy'];
const USAGE = `Usage: npm run --silent bench -- [--rows ROW,…] [--peers PEER,…] [--json]
  Rows:  ${Object.keys(ROWS).join(', ')}
  Peers: ${PEERS.join(', ')}
Exits with 1 if a target is missed, and with 2 if a row could not be measured.`;

function readArguments() {
  const chosen = (list, known) => {
    const names = list?.split(',').filter(Boolean) ?? known;
    const unknown = names.find(name => !known.includes(name));
    if (unknown) throw new Error(`"${unknown}" is not one of ${known.join(', ')}`);
    return names;
  };
  try {
    const [text, flag] = [{ type: 'string' }, { type: 'boolean' }];
    const { values } = parseArgs({ options: { rows: text, peers: text, json: flag, help: flag } });
    const [rows, peers] = [chosen(values.rows, Object.keys(ROWS)), chosen(values.peers, PEERS)];
    return { ...values, rows, peers };
  } catch (error) {
    console.error(`${error.message}\n${USAGE}`);
    process.exit(2);
  }
}

async function install(rows) {
  setup.installNodePackages();
  setup.installPythonPackages('start');
  tools.installPeers();
  if (rows.some(row => !ROWS[row].inBrowser)) {
    tools.buildCommand();
    (await import('./workerClient.mjs')).buildWorker();
  }
  if (rows.some(row => ROWS[row].inBrowser)) {
    setup.installChromium();
    tools.prepare(process.execPath, 'scripts/build-extension.mjs');
  }
}

const { rows, peers, json, help } = readArguments();
if (help) {
  console.log(USAGE);
  process.exit();
}
await install(rows);

const report = new Report();
const failures = [];
/** The load average over the minute before each row ended. */
const load = {};
for (const row of rows) {
  const { file, measure } = ROWS[row];
  try {
    const isWanted = tool => !PEERS.includes(tool) || peers.includes(tool);
    await (await import(file))[measure](report, isWanted);
  } catch (error) {
    console.error(`The row "${row}" could not be measured:`, error);
    failures.push({ row, reason: error.message });
  }
  load[row] = os.loadavg()[0];
}

const machine = { cpu: os.cpus()[0].model, cores: os.availableParallelism(), load };
const versions = { node: process.versions.node, ...tools.peerVersions() };
const { measures, targets } = report;
console.log(
  json
    ? JSON.stringify({ machine, versions, measures, targets, failures }, null, 2)
    : `${JSON.stringify(machine)}\n${JSON.stringify(versions)}\n${report.text()}`
);
process.exitCode = failures.length > 0 ? 2 : targets.every(({ met }) => met) ? 0 : 1;
