// Gathers the licences of the npm packages that a bundle holds. Run on its own, it writes those of
// the command into dist. typeshed's licence lies beside its packs.
import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';

import { build } from 'esbuild';

import { project } from './setup.mjs';

/** Its wasm file is shipped, and no code imports it. */
const GRAMMAR = 'node_modules/tree-sitter-python';

export async function writeLicences(entryPoints, folder) {
  const { metafile } = await build({
    absWorkingDir: project,
    entryPoints,
    outdir: folder,
    ...{ bundle: true, write: false, metafile: true, platform: 'node', logLevel: 'error' },
    external: ['vscode'],
    loader: { '.py': 'empty' }
  });
  const packages = [...Object.keys(metafile.inputs), GRAMMAR].flatMap(
    file => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []
  );
  const texts = [...new Set(packages)].sort().map(each => licenceOf(path.resolve(project, each)));
  const file = path.resolve(project, folder, 'THIRD-PARTY-LICENSES.txt');
  fs.writeFileSync(file, texts.join(`\n${'-'.repeat(80)}\n\n`));
}

function licenceOf(folder) {
  const read = name => fs.readFileSync(path.join(folder, name), 'utf8');
  const { name, version } = JSON.parse(read('package.json'));
  const licence = fs.readdirSync(folder).find(file => /^licen[cs]e/i.test(file));
  if (!licence) throw new Error(`${name} is bundled, but has no licence file`);
  return `${name} ${version}\n\n${read(licence)}`;
}

if (path.basename(process.argv[1]) === 'licences.mjs')
  await writeLicences(['src/cli/main.ts'], 'dist');
