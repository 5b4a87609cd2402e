// The built extension in JupyterLab, in Chromium, with a real kernel.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

import { chromium } from '@playwright/test';

import { findChromium, project, venvPython } from '../scripts/setup.mjs';
import { generatedNotebook } from './generatedNotebook.mjs';
import * as lab from './jupyterLab.mjs';
import { pandasNotebook } from './pandasNotebook.mjs';
import { notebookText } from './samples.mjs';
import { CONFIG_FILES, LANGUAGE_SERVERS, prepare, scratch } from './tools.mjs';

/* global document, window, MutationObserver, requestAnimationFrame */

const US = lab.EXTENSION;
const LSP = 'jupyterlab-lsp';
const LSP_VERSION = '5.3.0';
const UNDERLINE = '.jp-typecheck-underline';
const SETTLED = '.jp-typecheck-status[data-state="done"]';
const [VISITS, KEYSTROKES, TYPING_ROUNDS] = [3, 8, 6];
const TYPED = ' + len(rows)';
/** A little longer than the extension's delay, so that a check follows every key. */
const KEY_INTERVAL_MS = 130;

/** Runs `use` with a browser and a way to start servers, and stops them all afterwards. */
async function withBrowser(use) {
  const args = ['--disable-gpu', '--disable-quic'];
  const browser = await chromium.launch({ executablePath: findChromium(), args });
  const servers = [];
  const serve = async (...how) => servers[servers.push(await lab.startJupyterLab(...how)) - 1];
  try {
    await use(browser, serve);
  } finally {
    await browser.close();
    await Promise.all(servers.map(server => server.stop()));
  }
}

/** Sets `window.appeared` to a promise of the time of the first frame that shows the element. */
function watchFor(page, selector) {
  return page.evaluate(selector => {
    window.appeared = new Promise((resolve, reject) => {
      setTimeout(() => reject(new Error(`${selector} did not appear`)), 60_000);
      new MutationObserver((_, observer) => {
        if (!document.querySelector(selector)) return;
        observer.disconnect();
        requestAnimationFrame(() => resolve(performance.now()));
      }).observe(document.body, { subtree: true, childList: true });
    });
  }, selector);
}

/** Notes in `window.keys` when each key was pressed, and when the next frame had been drawn. */
function watchKeys(page) {
  return page.evaluate(() => {
    window.keys = [];
    const note = ({ timeStamp: pressed }) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => window.keys.push({ pressed, drawn: performance.now() });
      requestAnimationFrame(() => port2.postMessage(null));
    };
    window.addEventListener('keydown', note, true);
  });
}

/** Fetches the files again, because Chromium does not tell the size of a worker's script. */
async function kilobytesOf(page, requests) {
  const urls = requests.map(request => request.url());
  if (!urls.some(url => url.includes('/worker.js'))) throw new Error('The worker was not seen');
  const bodies = await Promise.all(
    urls.map(url => page.request.get(url, { failOnStatusCode: true }).then(each => each.body()))
  );
  return bodies.reduce((sum, body) => sum + body.length, 0) / 1000;
}

export function measureOpening(report) {
  const tour = fs.readFileSync(path.join(project, 'examples/tour.ipynb'));
  const isOurs = request => request.url().includes(`/extensions/${US}/`);
  return withBrowser(async (browser, serve) => {
    const server = await serve('opening', { 'tour.ipynb': tour });
    const [starts, underlines, kilobytes] = [[], [], []];
    let early = 0;
    for (let visit = 0; visit < VISITS; visit++) {
      const { page, startMs, downloads } = await server.visit(browser, { withExtension: true });
      await sleep(1000);
      early += downloads.filter(each => isOurs(each) && each.url().includes('/checker/')).length;
      await watchFor(page, UNDERLINE);
      const opened = await page.evaluate(() => performance.now());
      await lab.openNotebook(page, 'tour.ipynb');
      underlines.push((await page.evaluate(() => window.appeared)) - opened);
      starts.push(startMs);
      kilobytes.push(await kilobytesOf(page, downloads.filter(isOurs)));
      await lab.kernelIsIdle(page);
      await lab.leave(page);
    }
    const time = report.measure('Chromium, first visit', 'ms', {
      'open to first underline': underlines,
      'start of JupyterLab': starts
    });
    const [underline, start] = Object.values(time);
    report.target("First underline: time / JupyterLab's start", underline / start, 1);
    report.measure('Download before the first underline', 'kB', { [US]: kilobytes });
    report.target('Download before the first underline, kB', Math.max(...kilobytes), 1000);
    report.target('Files of the checker loaded before a document opens', early, 0);
  });
}

function installLsp() {
  const folder = path.join(scratch, `lsp-${LSP_VERSION}`);
  if (!fs.existsSync(folder)) {
    const options = ['-q', '--no-deps', '--target', folder];
    prepare(venvPython, '-m', 'pip', 'install', ...options, `${LSP}==${LSP_VERSION}`);
  }
  const pyright = {
    version: 2,
    argv: LANGUAGE_SERVERS.pyright,
    languages: ['python'],
    mime_types: ['text/python', 'text/x-python', 'text/x-ipython']
  };
  return {
    LabServerApp: { extra_labextensions_path: [path.join(folder, 'share/jupyter/labextensions')] },
    LanguageServerManager: { autodetect: false, language_servers: { pyright } }
  };
}

/** One key turns a count into a complex number, and another takes that back. */
export function measureUnderlines(report) {
  const { cell, text } = pandasNotebook.edits.cell;
  const files = {
    ...CONFIG_FILES,
    'sample.ipynb': notebookText(pandasNotebook.cells.with(cell, text(0, true)))
  };
  const peer = `${LSP} with pyright`;
  return withBrowser(async (browser, serve) => {
    const tools = [
      { name: US, mark: UNDERLINE, server: await serve('ours', files) },
      { name: peer, mark: '.cm-lintRange-error', server: await serve('lsp', files, installLsp()) }
    ];
    for (const tool of tools) {
      const { page } = await tool.server.visit(browser, { withExtension: tool.name === US });
      await lab.openNotebook(page, 'sample.ipynb');
      await lab.kernelIsIdle(page);
      await lab.placeCursor(page, cell, '50j');
      await watchKeys(page);
      const selector = `.jp-Cell.jp-mod-active .cm-line:nth-child(2) ${tool.mark}`;
      await page.waitForSelector(selector);
      Object.assign(tool, { page, selector });
    }
    const times = { [US]: [], [peer]: [] };
    for (let round = 0; round < KEYSTROKES; round++) {
      for (const { name, page, selector } of tools) {
        await page.keyboard.press('Backspace');
        await page.waitForFunction(selector => !document.querySelector(selector), selector);
        // An underline may go at once, before the check of the corrected text has ended.
        await sleep(1500);
        await watchFor(page, selector);
        await page.keyboard.press('j');
        times[name].push(
          await page.evaluate(async () => (await window.appeared) - window.keys.at(-1).pressed)
        );
      }
    }
    const time = report.measure('Chromium, key to underline, pandas notebook', 'ms', times);
    report.target(`Key to underline: time / that of ${peer}`, time[US] / time[peer], 0.2);
  });
}

async function typeAndErase(page) {
  for (const key of [...TYPED, ...[...TYPED].map(() => 'Backspace')]) {
    await page.keyboard.press(key);
    await sleep(KEY_INTERVAL_MS);
  }
}

/** The most time that our code, with all that it calls, took between two rests of the main thread. */
function longestStretch({ nodes, samples, timeDeltas }) {
  const byId = new Map(nodes.map(node => [node.id, node]));
  const ours = new Set();
  const mark = (node, isCalledByUs) => {
    if (isCalledByUs || node.callFrame.url.includes(`/extensions/${US}/`)) ours.add(node.id);
    for (const child of node.children ?? []) mark(byId.get(child), ours.has(node.id));
  };
  mark(nodes[0], false);
  let [longest, stretch] = [0, 0];
  samples.forEach((id, at) => {
    if (byId.get(id).callFrame.functionName === '(idle)') stretch = 0;
    else if (ours.has(id)) longest = Math.max(longest, (stretch += timeDeltas[at] / 1000));
  });
  if (longest === 0) throw new Error('The profile holds none of our code');
  return longest;
}

export function measureTyping(report) {
  const { cells, edits } = generatedNotebook({ cells: 500 });
  const text = notebookText(cells);
  return withBrowser(async (browser, serve) => {
    const server = await serve('typing', { 'on.ipynb': text, 'off.ipynb': text });
    const pages = {};
    for (const state of ['on', 'off']) {
      const { page } = await server.visit(browser, { withExtension: state === 'on' });
      await lab.openNotebook(page, `${state}.ipynb`);
      await lab.kernelIsIdle(page);
      await lab.placeCursor(page, edits.body.cell, '// 2]');
      // JupyterLab draws the other cells in its idle time.
      await page.waitForFunction(
        () => !window.jupyterapp.shell.currentWidget.content.widgets.some(c => c.isPlaceholder()),
        undefined,
        { polling: 500 }
      );
      await typeAndErase(page);
      await watchKeys(page);
      pages[state] = page;
    }
    await pages.on.waitForSelector(SETTLED);
    for (let round = 0; round < TYPING_ROUNDS; round++) {
      const turns = round % 2 === 0 ? [pages.on, pages.off] : [pages.off, pages.on];
      for (const page of turns) await typeAndErase(page);
    }
    const latencies = page => page.evaluate(() => window.keys.map(key => key.drawn - key.pressed));
    const latency = report.measure('Chromium, key to frame, 500 cells', 'ms', {
      on: await latencies(pages.on),
      off: await latencies(pages.off)
    });
    report.target('Typing: latency / that without the extension', latency.on / latency.off, 1.1);

    const profiler = await pages.on.context().newCDPSession(pages.on);
    await profiler.send('Profiler.enable');
    await profiler.send('Profiler.start');
    await typeAndErase(pages.on);
    await pages.on.keyboard.type(' + "text"', { delay: KEY_INTERVAL_MS });
    await pages.on.waitForSelector(UNDERLINE);
    const { profile } = await profiler.send('Profiler.stop');
    report.target('Typing: our longest work on the main thread, ms', longestStretch(profile), 50);
  });
}
