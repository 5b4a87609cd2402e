// Builds the prebuilt extension into jupyterlab_typecheck/labextension. It checks no types.
//
// The worker is bundled on its own, outside JupyterLab's module federation, and is put with its
// wasm and stub packs in static/checker. So the page's bundle cannot hold any of the checker.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import { gzipSync } from 'node:zlib';

import { build } from 'esbuild';

import { writeLicences } from './licences.mjs';
import { packStubs } from './pack-stubs.mjs';
import { project, run } from './setup.mjs';

process.chdir(project);
const manifest = JSON.parse(fs.readFileSync('package.json', 'utf8'));
const ENTRIES = {
  worker: 'src/worker/main.ts',
  checker: 'src/worker/checker.ts',
  formats: 'src/data/formats/index.ts'
};
const CHECKER = 'build/checker';
const WASM = ['web-tree-sitter/web-tree-sitter.wasm', 'tree-sitter-python/tree-sitter-python.wasm'];
const common = { bundle: true, format: 'esm', target: 'es2022', logLevel: 'warning' };

/** Returns a hash of everything that the worker downloads. */
async function buildChecker() {
  packStubs(`${CHECKER}/stubs`);
  const { worker, checker, formats } = ENTRIES;
  // web-tree-sitter imports these only when it runs in Node.
  const options = {
    ...common,
    outdir: CHECKER,
    minify: true,
    metafile: true,
    external: ['fs/promises', 'module', 'node:*']
  };
  for (const name of fs.readdirSync(CHECKER))
    if (name.startsWith('part-')) fs.rmSync(`${CHECKER}/${name}`);
  await build({ ...options, entryPoints: { worker, formats } });
  // Each library's model is a part of its own, which is fetched when a document first needs it.
  const { metafile } = await build({
    ...options,
    entryPoints: { checker },
    splitting: true,
    chunkNames: 'part-[hash]'
  });
  const packed = [
    ...Object.keys(metafile.outputs).sort(),
    `${CHECKER}/formats.js`,
    ...WASM.map(file => `node_modules/${file}`)
  ].map(file => {
    // Not `.gz`, which some servers unzip on the way.
    const name = `${path.basename(file)}.pack`;
    fs.writeFileSync(`${CHECKER}/${name}`, gzipSync(fs.readFileSync(file), { level: 9 }));
    return name;
  });
  await writeLicences(Object.values(ENTRIES), CHECKER);
  const hash = createHash('sha256');
  for (const name of ['worker.js', 'stubs/index.json', ...packed]) {
    hash.update(fs.readFileSync(`${CHECKER}/${name}`));
  }
  return hash.digest('hex').slice(0, 16);
}

/** The builder would ask for the very JupyterLab that it was built against. Any 4.x will do. */
function writeCorePackage(file) {
  const source = 'node_modules/@jupyterlab/core-meta/core.package.json';
  const core = JSON.parse(fs.readFileSync(source, 'utf8'));
  for (const ranges of [core.dependencies, core.resolutions]) {
    for (const name of Object.keys(ranges ?? {})) {
      ranges[name] = ranges[name].replace(/^[~^]?([1-9]\d*)\..*/, '^$1.0.0');
    }
  }
  fs.writeFileSync(file, JSON.stringify(core));
  return file;
}

const hash = await buildChecker();
await build({
  ...common,
  entryPoints: ['src/lab/index.ts'],
  outfile: manifest.main,
  packages: 'external',
  loader: { '.py': 'text' },
  define: { CHECKER_HASH: JSON.stringify(hash) }
});
run(
  process.execPath,
  [
    'node_modules/@jupyter/builder/lib/build-labextension.js',
    ...['--core-package-file', writeCorePackage('build/core.package.json'), '.']
  ],
  { stdio: ['ignore', 'ignore', 'inherit'] }
);
fs.cpSync(CHECKER, `${manifest.jupyterlab.outputDir}/static/checker`, { recursive: true });
