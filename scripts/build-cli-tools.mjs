// The first step of npm's "prepare". "npm install --global git+URL", which is how pre-commit
// installs the hook, hands --global on to the install that should have fetched the build tools.
import fs from 'node:fs';
import path from 'node:path';

import { project, run } from './setup.mjs';

if (!fs.existsSync(path.join(project, 'node_modules/esbuild'))) {
  run('npm', ['install', '--global=false', '--include=dev', '--ignore-scripts', '--no-audit']);
}
