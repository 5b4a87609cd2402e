import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const use = (from: string) => `import { x } from '${from}'; export const y = x;`;

test.each<[Record<string, string>, number, string]>([
  [{ 'base/a.ts': '', 'syntax/b.ts': use('../base/a') }, 0, 'in order'],
  [{ 'base/a.ts': use('../syntax/b'), 'syntax/b.ts': '' }, 1, 'against the order'],
  [{ 'lab/a.ts': use('../syntax/b'), 'syntax/b.ts': '' }, 1, 'against the order'],
  [{ 'base/a.ts': use('node:fs') }, 1, 'only cli may'],
  [{ 'base/a.ts': use('./b'), 'base/b.ts': use('./a') }, 1, 'base/a.ts -> base/b.ts -> base/a.ts'],
  [{ 'base/a.ts': use('./b'), 'base/b.ts': "import type { T } from './a';" }, 1, 'Import cycle']
])('the check of imports on %j', (files, status, output) => {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), 'layers-'));
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), text);
  }
  const script = path.join(__dirname, '../../scripts/check-imports.mjs');
  const result = spawnSync(process.execPath, [script, root], { encoding: 'utf8' });
  fs.rmSync(root, { recursive: true });
  expect(result).toMatchObject({ status, stdout: expect.stringContaining(output) });
});
