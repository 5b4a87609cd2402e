// Puts the built command inside the Python package, where the `nbtypecheck` launcher finds it.
import fs from 'node:fs';
import path from 'node:path';

import { project } from './setup.mjs';

const target = path.join(project, 'jupyterlab_typecheck/cli');
fs.rmSync(target, { recursive: true, force: true });
fs.cpSync(path.join(project, 'dist'), target, { recursive: true });
