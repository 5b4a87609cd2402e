// Installs, builds and opens JupyterLab on the example notebook. Arguments go to `jupyter lab`.
import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';

import * as setup from './setup.mjs';

setup.installNodePackages();
setup.run('npm', ['run', '--silent', 'build']);
setup.installPythonPackages('start');

// A copy, so that playing with it changes nothing in the repository. Edits to it are kept.
const playground = path.join(setup.project, 'build/examples');
fs.cpSync(path.join(setup.project, 'examples'), playground, { recursive: true, force: false });

// Ctrl-C is for JupyterLab, which asks before it stops.
process.on('SIGINT', () => undefined);
setup.run(
  setup.venvPython,
  [
    ...['-m', 'jupyterlab', `--ServerApp.root_dir=${playground}`],
    '--LabApp.default_url=/lab/tree/tour.ipynb',
    ...(setup.isRoot ? ['--allow-root'] : []),
    ...process.argv.slice(2)
  ],
  { env: setup.venvEnvironment() }
);
