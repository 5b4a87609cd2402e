// Writes docs/error-codes.md from the catalogue of codes.
import { Buffer } from 'node:buffer';
import fs from 'node:fs';
import { fileURLToPath, URL } from 'node:url';
import { build } from 'esbuild';

const inProject = name => fileURLToPath(new URL(`../${name}`, import.meta.url));
const { outputFiles } = await build({
  entryPoints: [inProject('src/diagnostics/catalogue/referencePage.ts')],
  bundle: true,
  format: 'esm',
  write: false
});
const code = Buffer.from(outputFiles[0].contents).toString('base64');
const { referencePage } = await import(`data:text/javascript;base64,${code}`);
fs.writeFileSync(inProject('docs/error-codes.md'), referencePage());
