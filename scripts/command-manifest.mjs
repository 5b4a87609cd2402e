// npm runs this before and after it packs. `dependencies` are those of the extension, which goes
// into the Python package. npm's package is only the command, a bundle that needs none of them.
// Usage: node scripts/command-manifest.mjs use|restore
import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';

import { project } from './setup.mjs';

const manifest = path.join(project, 'package.json');
const original = path.join(project, 'build/package.original.json');

// Also mends what an interrupted run left.
if (fs.existsSync(original)) fs.renameSync(original, manifest);
if (process.argv[2] === 'use') {
  fs.cpSync(manifest, original);
  const { dependencies, devDependencies, ...rest } = JSON.parse(fs.readFileSync(manifest, 'utf8'));
  const command = { ...rest, devDependencies: { ...dependencies, ...devDependencies } };
  fs.writeFileSync(manifest, `${JSON.stringify(command, null, 2)}\n`);
}
