// What people really type, through the language servers, all on the same text.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

import { timeEdits } from './edits.mjs';
import { generatedNotebook } from './generatedNotebook.mjs';
import { openInLanguageServer } from './languageServer.mjs';
import { publicNotebooks } from './publicNotebooks.mjs';
import { quantile } from './report.mjs';
import { moduleText, writeSample } from './samples.mjs';
import { installTorch, LANGUAGE_SERVERS, OUR_COMMAND, US } from './tools.mjs';

const [LINES_EACH, WARM_UP_LINES] = [14, 2];
/** Lets one tool's background work end before the next is timed. */
const PAUSE_MS = 3;
/** pyright takes a second for each key, and is never the fastest. */
const FAST_PEERS = ['ty', 'pyrefly'];

async function withServers(name, cells, peers, use, env) {
  const folder = writeSample(name, cells);
  const commands = { [US]: [...OUR_COMMAND, '--lsp'], ...LANGUAGE_SERVERS };
  const servers = {};
  try {
    for (const tool of [US, ...peers])
      servers[tool] = await openInLanguageServer(commands[tool], folder, cells, env);
    return await use(servers, folder);
  } finally {
    for (const server of Object.values(servers)) server.stop();
  }
}

/** Takes away a line's code from `from` on, and types it again. Gives each tool's time for each key. */
async function retype(servers, line, text, from = text.search(/\S/)) {
  const at = character => ({ line, character });
  const times = {};
  for (const [tool, server] of Object.entries(servers)) {
    await server.change({ start: at(from), end: at(text.length) }, '');
    times[tool] = [];
    for (let column = from; column < text.length; column++) {
      await sleep(PAUSE_MS);
      times[tool].push(
        (await server.change({ start: at(column), end: at(column) }, text[column])).ms
      );
    }
  }
  return times;
}

function gather(all) {
  return Object.fromEntries(
    Object.keys(all[0]).map(tool => [tool, all.flatMap(times => times[tool])])
  );
}

/** Lines of code drawn with a fixed seed. The last two are an import and a header. */
function drawLines(lines) {
  let seed = 1;
  const draw = pattern => {
    const fitting = [...lines.keys()].filter(
      at => /^ *[!-"$-~][ -~]*$/.test(lines[at]) && pattern.test(lines[at])
    );
    return fitting.length ? [fitting[(seed = (seed * 48271) % 2147483647) % fitting.length]] : [];
  };
  const patterns = [
    ...Array(WARM_UP_LINES + LINES_EACH - 2).fill(/./),
    /^(import|from) /,
    /^ *(def|class) /
  ];
  return patterns.flatMap(draw);
}

function against(report, name, times, share, limit) {
  const [ours, ...peers] = Object.values(times).map(samples => quantile(samples, share));
  if (peers.length)
    report.target(`${name}: time / the fastest peer's`, ours / Math.min(...peers), limit);
}

export async function measureKeys(report, isWanted) {
  const env = { PYTHONPATH: installTorch() };
  const all = [];
  for (const { name, cells } of await publicNotebooks()) {
    const lines = moduleText(cells).split('\n');
    const typeAll = async servers => {
      const typed = [];
      for (const line of drawLines(lines)) typed.push(await retype(servers, line, lines[line]));
      return gather(typed.slice(WARM_UP_LINES));
    };
    all.push(await withServers(name, cells, FAST_PEERS.filter(isWanted), typeAll, env));
    report.measure(`A key, ${name}`, 'ms', all.at(-1));
  }
  report.measure('A key, all notebooks', 'ms', gather(all));
  against(report, 'A key, at the median', gather(all), 0.5, 1 / 3);
  against(report, 'A key, at the 95th percentile', gather(all), 0.95, 2 / 3);
}

/** Lines of the generated notebook that much else depends on, each with the text from which it is retyped. */
const WIDE_EDITS = {
  "a used field's type": ['    amount: float', 'float'],
  'a class header': ['class Record:', 'class'],
  'the imports cell': ['from collections import Counter, defaultdict', 'from']
};

export async function measureWideEdits(report, isWanted) {
  const peers = FAST_PEERS.filter(isWanted);
  const sample = generatedNotebook({ lines: 2000 });
  const cells = sample.cells.map(cell => `# %%\n${cell}`);
  const lines = moduleText(cells).split('\n');
  await withServers('wide edits', cells, peers, async servers => {
    for (const [name, [text, from]] of Object.entries(WIDE_EDITS)) {
      const rounds = [];
      for (let round = 0; round < 4; round++)
        rounds.push(await retype(servers, lines.indexOf(text), text, text.indexOf(from)));
      report.measure(`A key in ${name}, 2,000 lines`, 'ms', gather(rounds.slice(1)));
      against(report, `A key in ${name}, 2,000 lines`, gather(rounds.slice(1)), 0.5, 1);
      // Most keys leave the line's meaning as it was. The slowest are those that change it.
      against(report, `The slowest keys in ${name}`, gather(rounds.slice(1)), 0.95, 1);
    }
  });
  await withServers('a module', sample.cells, peers, async (servers, folder) => {
    const measureBody = async name => {
      const runs = Object.entries(await timeEdits(servers, sample.edits.body));
      const times = Object.fromEntries(runs.map(([tool, all]) => [tool, all.map(({ ms }) => ms)]));
      report.measure(name, 'ms', times);
      against(report, name, times, 0.5, 0.5);
    };
    await measureBody('A body in a file of 2,000 lines');
    const uses = Array.from(
      { length: 30 },
      (_, at) => `# %%\nprint(sample.measure_0(rows[${at}]))`
    );
    const user = moduleText(['# %%\nimport sample\nrows: list[sample.Record] = eval("")', ...uses]);
    fs.writeFileSync(path.join(folder, 'user.py'), user);
    for (const server of Object.values(servers)) await server.alsoOpen('user.py', user);
    await measureBody('A body in a helper that an open notebook imports');
  });
}
