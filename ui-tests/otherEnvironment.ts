/** A kernel in a virtual environment that the server knows nothing of. */
import fs from 'node:fs';
import path from 'node:path';

import { realEnvironment } from '../tests/support/packages';
import { runPython } from './servers';

const MAKE = `import json, sys, sysconfig, venv
is_windows = sys.platform == "win32"
venv.create(sys.argv[1], clear=True, symlinks=not is_windows)
paths = sysconfig.get_paths("nt" if is_windows else "posix_prefix", {"base": sys.argv[1]})
print(json.dumps([paths["scripts"] + "/python", paths["purelib"]]))`;

/** It has the test packages, with those of `variant` first, and `files` of its own. Gives its remover. */
export function installKernel(variant: string, files: Record<string, string>): () => void {
  const folder = path.join(process.env.UI_TEST_DATA_DIR!, 'kernels', variant);
  const [python, site] = JSON.parse(runPython('-c', MAKE, path.join(folder, 'venv')));
  const shared = realEnvironment(variant).packageFolders.join('\n');
  for (const [name, text] of Object.entries({ ...files, 'shared.pth': shared })) {
    fs.mkdirSync(path.dirname(path.join(site, name)), { recursive: true });
    fs.writeFileSync(path.join(site, name), text);
  }
  const spec = {
    argv: [python, '-Xfrozen_modules=off', '-m', 'ipykernel_launcher', '-f', '{connection_file}'],
    display_name: variant,
    language: 'python',
    metadata: { debugger: true }
  };
  fs.writeFileSync(path.join(folder, 'kernel.json'), JSON.stringify(spec));
  return () => fs.rmSync(folder, { recursive: true });
}
