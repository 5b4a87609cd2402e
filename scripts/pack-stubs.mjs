// Packs typeshed and our own stubs for src/modules/stubPacks.ts, which describes the format.
// Usage: node scripts/pack-stubs.mjs [--out DIR]   (default: dist/stubs)
import { Buffer } from 'node:buffer';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { gzipSync } from 'node:zlib';

const script = fileURLToPath(import.meta.url);
const project = path.dirname(path.dirname(script));
const typeshed = path.join(project, 'node_modules/typeshed/dist/typeshed-fallback');

/** Small third-party packages share a pack up to this many bytes before zipping. */
const PACK_BYTES = 400_000;

/** Large parts of the standard library that few checks reach. They wait in a second pack. */
const SELDOM_USED =
  /^(_?tkinter|turtle|_?curses|distutils|lib2to3|encodings|xml|xmlrpc|pyexpat|_?msi(lib)?|_winapi|winreg|wsgiref|_?sqlite3|multiprocessing|_?asyncio|unittest|_?dbm|_gdbm|optparse|mailbox|imaplib|nntplib|smtp(d|lib)|ftplib|telnetlib|pydoc(_data)?|doctest|configparser|[bp]db|tarfile|ipaddress|_?ssl|_?socket|socketserver|profiling|compression|_zstd)(\.pyi)?$/;

/** typeshed's distributions that are not bundled, each with the reason. The tests read it too. */
const LEFT_OUT = JSON.parse(fs.readFileSync(path.join(project, 'scripts/left-out-stubs.json')));

/** The files under a folder, as a map from relative path to place on disk. */
function stubsUnder(folder) {
  if (!fs.existsSync(folder)) return [];
  return fs
    .readdirSync(folder, { recursive: true })
    .filter(name => name.endsWith('.pyi') || name === 'VERSIONS')
    .map(name => ({ name: name.replaceAll(path.sep, '/'), file: path.join(folder, name) }))
    .sort(byName);
}

function byName(a, b) {
  return a.name < b.name ? -1 : 1;
}

function topLevel({ name }) {
  return name.replace(/\/.*/, '/');
}

function stdlibGroups() {
  const stubs = stubsUnder(path.join(typeshed, 'stdlib'));
  const isSeldom = stub => SELDOM_USED.test(stub.name.split('/')[0]);
  return [stubs.filter(stub => !isSeldom(stub)), stubs.filter(isSeldom)];
}

function thirdPartyGroups() {
  const folder = path.join(typeshed, 'stubs');
  const packages = new Map();
  const stubs = fs
    .readdirSync(folder)
    .filter(name => !Object.hasOwn(LEFT_OUT, name))
    .flatMap(name => stubsUnder(path.join(folder, name)));
  for (const stub of stubs.sort(byName)) {
    if (!packages.has(topLevel(stub))) packages.set(topLevel(stub), []);
    packages.get(topLevel(stub)).push(stub);
  }
  const groups = [];
  let filled = Infinity;
  for (const files of packages.values()) {
    const size = files.reduce((sum, { file }) => sum + fs.statSync(file).size, 0);
    if (filled + size > PACK_BYTES) {
      groups.push([]);
      filled = 0;
    }
    groups.at(-1).push(...files);
    filled += size;
  }
  return groups;
}

/** The overlays of each library. */
function overlayGroups() {
  const folder = path.join(project, 'src/libraries');
  return fs
    .readdirSync(folder)
    .map(name => stubsUnder(path.join(folder, name, 'overlays')))
    .filter(stubs => stubs.length > 0);
}

function digest(...parts) {
  return parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest('hex');
}

function writePack(out, root, stubs) {
  const contents = stubs.map(({ file }) => fs.readFileSync(file));
  const table = stubs.map(({ name }, at) => `${contents[at].length} ${name}\n`).join('');
  const bytes = Buffer.concat([Buffer.from(`${table}\n`), ...contents]);
  // Named by content, so that a browser never pairs an old pack with a new index. Not `.gz`,
  // which some servers unzip on the way.
  const name = `${root}-${digest(bytes).slice(0, 12)}.pack`;
  fs.writeFileSync(path.join(out, name), gzipSync(bytes, { level: 9 }));
  return [name, { root: `/<bundled>/${root}`, entries: [...new Set(stubs.map(topLevel))] }];
}

function readIndex(out) {
  try {
    const index = JSON.parse(fs.readFileSync(path.join(out, 'index.json'), 'utf8'));
    return Object.keys(index.packs).every(name => fs.existsSync(path.join(out, name))) ? index : {};
  } catch {
    return {};
  }
}

/** Writes `index.json`, the packs and typeshed's licence. typeshed is packed only if it changed. */
export function packStubs(out = path.join(project, 'dist/stubs')) {
  fs.mkdirSync(out, { recursive: true });
  const stamp = digest(fs.readFileSync(script), fs.readFileSync(path.join(typeshed, 'commit.txt')));
  const before = readIndex(out);
  const typeshedPacks =
    before.stamp === stamp
      ? Object.entries(before.packs).filter(([name]) => !/^(own|overlays)-/.test(name))
      : [
          ...stdlibGroups().map(group => writePack(out, 'stdlib', group)),
          ...thirdPartyGroups().map(group => writePack(out, 'third-party', group))
        ];
  const ownPack = writePack(out, 'own', stubsUnder(path.join(project, 'stubs')));
  const overlayPacks = overlayGroups().map(group => writePack(out, 'overlays', group));

  const packs = Object.fromEntries([...typeshedPacks, ownPack, ...overlayPacks]);
  const startup = [typeshedPacks[0], ownPack].map(([name]) => name);
  fs.writeFileSync(path.join(out, 'index.json'), JSON.stringify({ stamp, startup, packs }));
  fs.copyFileSync(path.join(typeshed, 'LICENSE'), path.join(out, 'LICENSE.typeshed'));
  for (const name of fs.readdirSync(out)) {
    if (name.endsWith('.pack') && !(name in packs)) fs.rmSync(path.join(out, name));
  }
}

if (fs.realpathSync(process.argv[1]) === script) {
  packStubs(parseArgs({ options: { out: { type: 'string' } } }).values.out);
}
