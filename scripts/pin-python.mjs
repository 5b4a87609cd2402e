// Writes the exact versions of the Python packages for `.venv`, and of those for `accuracy`.
// Versions already written are kept. Arguments go to `uv pip compile`: `--upgrade-package pandas`.
import process from 'node:process';

import * as setup from './setup.mjs';

function pin(lists, oldestPython, output) {
  setup.run(setup.venvPython, [
    ...['-m', 'uv', 'pip', 'compile', '--quiet', '--universal', '--python-version', oldestPython],
    ...['--no-annotate', '--custom-compile-command', 'npm run pin-python'],
    ...['--output-file', output, ...lists, ...process.argv.slice(2)]
  ]);
}

setup.installPythonPackages();
const names = ['installer', 'start', 'test', 'lite'];
pin(
  names.map(name => `${setup.REQUIREMENTS}/${name}.txt`),
  '3.10',
  setup.CONSTRAINTS
);
pin(['accuracy/requirements.in'], '3.12', 'accuracy/requirements.txt');
