// Builds a static JupyterLite site with the extension and the examples, in build/lite/site.
// Arguments go to `jupyter lite build`.
import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';

import * as setup from './setup.mjs';

setup.installPythonPackages('start', 'lite');

// JupyterLite keeps what it copied before, and the extension's file names change with each build.
const folder = path.join(setup.project, 'build/lite');
fs.rmSync(folder, { recursive: true, force: true });
fs.mkdirSync(folder, { recursive: true });
setup.run(
  setup.venvPython,
  [
    ...['-m', 'jupyterlite_core', 'build', '--output-dir', 'site', '--no-sourcemaps'],
    ...['--contents', path.join(setup.project, 'examples'), ...process.argv.slice(2)]
  ],
  { cwd: folder, env: setup.venvEnvironment() }
);
console.log(`\nServe it with: python -m http.server --directory ${path.join(folder, 'site')}`);
