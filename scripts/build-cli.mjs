// Builds the command: a launcher, one bundle, the two wasm files and the stub packs.
// Usage: node scripts/build-cli.mjs [--out DIR]   (default: dist)
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { packStubs } from './pack-stubs.mjs';

const project = path.dirname(path.dirname(fileURLToPath(import.meta.url)));
const { values } = parseArgs({ options: { out: { type: 'string' } } });
const out = path.resolve(values.out ?? path.join(project, 'dist'));
const { version } = JSON.parse(fs.readFileSync(path.join(project, 'package.json'), 'utf8'));

async function bundle(entry, options) {
  const { outputFiles } = await build({
    absWorkingDir: project,
    entryPoints: [entry],
    bundle: true,
    write: false,
    platform: 'node',
    format: 'cjs',
    logLevel: 'error',
    ...options
  });
  return outputFiles[0].text;
}

/** Renamed into place, so that a command that is starting never reads half a file. */
function install(name, content, mode = 0o644) {
  const partial = path.join(out, `${name}.${process.pid}`);
  fs.writeFileSync(partial, content, { mode });
  fs.renameSync(partial, path.join(out, name));
}

/** One other character would make V8 keep the whole bundle at two bytes a character. */
const asAscii = code =>
  code.replace(
    /[\u0080-\uffff]/g,
    char => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`
  );

const command = await bundle('src/cli/main.ts', {
  target: 'node20',
  loader: { '.py': 'text' },
  // jsonc-parser's `main` is a UMD file that hides its imports from a bundler.
  mainFields: ['module', 'main'],
  // The launcher runs the bundle as a script, which has `require` and no `import`.
  supported: { 'dynamic-import': false },
  define: { BUILD_VERSION: JSON.stringify(version), 'import.meta.url': '__filename' }
});
const digest = createHash('sha256').update(command).digest('hex').slice(0, 16);
const launcher = await bundle('src/cli/launcher.ts', {
  // Old enough to be able to say that Node is too old.
  target: 'node12',
  banner: { js: '#!/usr/bin/env node' },
  define: { BUILD_DIGEST: JSON.stringify(digest) }
});

packStubs(path.join(out, 'stubs'));
for (const name of ['web-tree-sitter', 'tree-sitter-python']) {
  install(
    `${name}.wasm`,
    fs.readFileSync(path.join(project, 'node_modules', name, `${name}.wasm`))
  );
}
install('cli.js', asAscii(command));
install('nbtypecheck.js', launcher, 0o755);
// Without it, Node would go by the "type" of whichever package.json lies above the installed copy.
install('package.json', '{ "type": "commonjs" }\n');
