import 'fake-indexeddb/auto';

import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

import { openDB } from 'idb';

import { PackageCache } from '../../src/worker/packages/packageCache';
import { Harness } from './harness';

jest.setTimeout(60_000);

let site: string;
let visits: Harness[];
beforeEach(() => {
  site = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'site-')));
  visits = [];
  install('1.0', 'one');
});
afterEach(() => {
  visits.forEach(visit => visit.close());
  fs.rmSync(site, { recursive: true });
});

function write(name: string, text: string): void {
  fs.mkdirSync(path.dirname(path.join(site, name)), { recursive: true });
  fs.writeFileSync(path.join(site, name), text);
}

function install(version: string, text: string): void {
  write('shapes/__init__.py', 'from . import core');
  write('shapes/core.py', text);
  write('shapes/extra.py', 'extra');
  write(`shapes-${version}.dist-info/RECORD`, 'shapes/core.py,,\n');
}

/** A new page, with only the cache left of the last. */
function visit(cells: string[], kernel: 'idle' | 'busy' | 'absent'): Harness {
  const harness = new Harness(site);
  visits.push(harness);
  harness.open(cells, { kernelId: kernel === 'absent' ? undefined : 'k' });
  harness.kernel(kernel);
  return harness;
}

const CORE = 'site:shapes/core.py';

test('one request brings the list of files and what the package imports', async () => {
  const page = visit(['site:shapes/__init__.py', CORE, 'site:shapes/no.py', 'site:no.py'], 'idle');
  await page.expectReports(['from . import core', 'one', 'absent', 'absent']);
  expect(page.packageReads).toBe(1);
});

test('the cache serves the next visit, with or without a kernel, until the version changes', async () => {
  await visit([CORE], 'idle').expectReports(['one']);
  for (const kernel of ['absent', 'idle'] as const) {
    const page = visit([CORE], kernel);
    await page.expectReports(['one']);
    expect(page.packageReads).toBe(0);
  }
  install('2.0', 'two');
  await visit([CORE], 'idle').expectReports(['two']);
});

test('the kernel confirms the cached environment, and only then may an import be missing', async () => {
  await visit([CORE], 'idle').expectReports(['one']);
  const page = visit([CORE], 'busy');
  await page.expectReports(['one']);
  const cached = page.setups.at(-1)!;
  page.kernel('idle');
  await page.expectReports(['one']);
  const live = page.setups.at(-1)!;
  // An equal environment shares the libraries that were already read.
  expect(live.environment).toEqual(cached.environment);
  expect([cached, live].map(each => each.settings.commandLine?.ignoreMissingImports)).toEqual([
    true,
    undefined
  ]);
});

test('a busy kernel is not asked, and checking goes on without what it would give', async () => {
  const page = visit([CORE, CORE], 'idle');
  await page.expectReports(['one', 'one']);
  page.kernel('busy');
  page.edit({ 0: 'site:shapes/extra.py' });
  await page.expectReports(['unavailable', 'one']);
  expect([page.status.waiting, page.packageReads]).toEqual([['shapes'], 1]);
  page.kernel('idle');
  await page.expectReports(['extra', 'one']);
  expect(page.status.waiting).toEqual([]);
});

test('after a cell has run, new packages and edits to those without a version are seen', async () => {
  write('mine/a.py', 'old');
  const page = visit(['site:mine/a.py', 'site:later.py'], 'idle');
  await page.expectReports(['old', 'absent']);
  const runCell = (name: string, text: string) => {
    page.kernel('busy');
    write(name, text);
    page.kernel('idle');
  };
  runCell('mine/a.py', 'newer');
  await page.expectReports(['newer', 'absent']);
  runCell('later.py', 'here');
  await page.expectReports(['newer', 'here']);
});

test('a package that cannot be read is named, and is tried again later', async () => {
  const page = visit([], 'absent');
  page.failing = ({ name, params }) => name === 'kernel' && params.function === 'read_package';
  page.open([CORE], { kernelId: 'k' });
  page.kernel('idle');
  while (page.packageReads < 3) await new Promise(resolve => setTimeout(resolve, 10));
  await page.expectReports(['unavailable']);
  expect(page.status.notices[0].message).toMatch(/^shapes could not be read.*no answer/);
  page.failing = () => false;
  page.kernel('idle');
  await page.expectReports(['one']);
  expect(page.status.notices).toEqual([]);
});

test('a damaged cache is passed over', async () => {
  await visit([CORE], 'idle').expectReports(['one']);
  const database = await openDB('jupyterlab-typecheck');
  for (const key of await database.getAllKeys('values')) {
    const value = await database.get('values', key);
    await database.put('values', { ...value, replies: [new Uint8Array(9)], folders: 7 }, key);
  }
  database.close();
  const page = visit([CORE], 'idle');
  await page.expectReports(['one']);
  expect(page.packageReads).toBe(1);
});

test('the cache drops what has gone unused longest', async () => {
  const cache = new PackageCache(100);
  let now = Date.now();
  const clock = jest.spyOn(Date, 'now').mockImplementation(() => ++now);
  await cache.put('a', 'A', 40);
  await cache.put('b', 'B', 40);
  await cache.get('a');
  await cache.put('c', 'C', 40);
  clock.mockRestore();
  expect(await Promise.all(['a', 'b', 'c'].map(key => cache.get(key)))).toEqual([
    'A',
    undefined,
    'C'
  ]);
});
