/** Runs the bundle through V8's code cache, which spares compiling the checker at each start. */
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { cacheFolder } from './cacheFolder';

/** The oldest Node.js that has all that the command uses. */
const OLDEST_NODE = 20;
const CHECKSUM_BYTES = 20;

function cacheFile(): string {
  return path.join(cacheFolder(), `${BUILD_DIGEST}-${process.versions.v8}-${process.arch}.v8`);
}

function checksum(data: Buffer): Buffer {
  return createHash('sha1').update(data).digest();
}

/** V8 trusts the body of a cache, and crashes on a damaged one, so ours ends in a checksum. */
function readCache(): Buffer | undefined {
  const saved = fs.readFileSync(cacheFile());
  const data = saved.subarray(0, -CHECKSUM_BYTES);
  return checksum(data).equals(saved.subarray(data.length)) ? data : undefined;
}

/** Keeps the few newest files, so that upgrades leave no pile behind. */
function saveCache(script: Script): void {
  const file = cacheFile();
  const folder = path.dirname(file);
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  const data = script.createCachedData();
  // Renamed into place, so that a run at the same time never reads half of it.
  fs.writeFileSync(`${file}.${process.pid}`, Buffer.concat([data, checksum(data)]));
  fs.renameSync(`${file}.${process.pid}`, file);
  fs.readdirSync(folder)
    .filter(name => /^[0-9a-f]{16}-.*\.v8$/.test(name))
    .map(name => path.join(folder, name))
    .sort((a, b) => fs.statSync(b).mtimeMs - fs.statSync(a).mtimeMs)
    .slice(4)
    .forEach(old => fs.rmSync(old));
}

/** The cache only saves time, so a missing or read-only folder is no fault. */
function ifPossible<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

if (parseInt(process.versions.node) < OLDEST_NODE) {
  console.error(
    `nbtypecheck needs Node.js ${OLDEST_NODE} or later, but this is ${process.version}`
  );
  process.exit(2);
}
// Optimising costs more than a short run wins back, so only what runs for long is optimised.
// The cache is valid for one set of flags, so this comes first.
setFlagsFromString('--wasm-tiering-budget=500000000');
// These suit Node 20, and later versions would complain of the first.
if (process.versions.v8.startsWith('11.3.')) {
  setFlagsFromString('--interrupt-budget=500000');
  // The work is spread over a thousand functions, so it pays to optimise each of them cheaply.
  setFlagsFromString('--no-turbo-inlining');
}
const filename = path.join(__dirname, 'cli.js');
const cachedData = ifPossible(readCache);
const source = `(function (require, __filename, __dirname, onChecked) {${fs.readFileSync(filename, 'latin1')}\n})`;
const script = new Script(source, { filename, cachedData });
// Saved after a check, and not after `--version`, so that it holds the functions that a check runs.
script.runInThisContext()(require, filename, __dirname, () => {
  if (!cachedData || script.cachedDataRejected) ifPossible(() => saveCache(script));
});
