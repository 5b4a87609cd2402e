import { readFileSync } from 'node:fs';
import { initParser } from '../../src/syntax/parse';

export function loadParser(): Promise<void> {
  return initParser(
    readFileSync(require.resolve('web-tree-sitter/web-tree-sitter.wasm')),
    readFileSync(require.resolve('tree-sitter-python/tree-sitter-python.wasm'))
  );
}
