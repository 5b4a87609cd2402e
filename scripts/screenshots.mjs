// Takes the pictures in docs/images, in the JupyterLab of the browser tests.
// Arguments go to `playwright test`.
import process from 'node:process';

import * as setup from './setup.mjs';

setup.installNodePackages();
setup.run('npm', ['run', '--silent', 'build:extension']);
setup.installPythonPackages('start');
setup.installChromium();
setup.run('npx', [
  'playwright',
  'test',
  '--config',
  'ui-tests/screenshots.config.mjs',
  ...process.argv.slice(2)
]);
