import { readFileSync } from 'node:fs';
import { loadAllModels } from '../../src/libraries/registry';
import { initParser } from '../../src/syntax/parse';

/** The parser, and the libraries' models. */
export async function loadParser(): Promise<void> {
  await loadAllModels();
  await initParser(
    readFileSync(require.resolve('web-tree-sitter/web-tree-sitter.wasm')),
    readFileSync(require.resolve('tree-sitter-python/tree-sitter-python.wasm'))
  );
}
