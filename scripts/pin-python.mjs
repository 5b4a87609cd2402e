// Writes the exact versions of the Python packages into scripts/requirements/constraints.txt.
// Those already there are kept. Arguments go to `uv pip compile`, such as `--upgrade-package pandas`.
import process from 'node:process';

import * as setup from './setup.mjs';

const lists = ['installer', 'start', 'test', 'lite'].map(
  name => `${setup.REQUIREMENTS}/${name}.txt`
);

setup.installPythonPackages();
setup.run(setup.venvPython, [
  ...['-m', 'uv', 'pip', 'compile', '--quiet', '--universal', '--python-version', '3.10'],
  ...['--no-annotate', '--custom-compile-command', 'npm run pin-python'],
  ...['--output-file', setup.CONSTRAINTS, ...lists, ...process.argv.slice(2)]
]);
