/** The only module that talks to tree-sitter. It parses the outlines that `outline.ts` writes. */
import type * as TreeSitter from 'web-tree-sitter';
import { MAX_CACHED_OUTLINES, MAX_CACHED_OUTLINE_LENGTH } from '../base/limits';

/** A named node of tree-sitter's tree, copied out of wasm memory. */
export interface Shape {
  readonly type: string;
  readonly children: readonly Shape[];
}

interface Grammar {
  readonly parser: TreeSitter.Parser;
  /** The type of each named symbol, by its id. */
  readonly namedTypes: readonly (string | undefined)[];
}

export const ATOM: Shape = { type: 'identifier', children: [] };

let loading: Promise<void> | undefined;
let grammar: Grammar | undefined;
const shapes = new Map<string, Shape>();

export function loadGrammar(runtimeWasm: Uint8Array, grammarWasm: Uint8Array): Promise<void> {
  loading ??= load(runtimeWasm, grammarWasm).catch((error: unknown) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

async function load(runtimeWasm: Uint8Array, grammarWasm: Uint8Array): Promise<void> {
  // The package's ES module needs `import.meta.url`, which a CommonJS bundle lacks.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { Language, Parser } = require('web-tree-sitter') as typeof TreeSitter;
  await Parser.init({ wasmBinary: runtimeWasm, locateFile: (name: string) => name });
  const language = await Language.load(grammarWasm);
  const namedTypes = language.types.map((type, id) =>
    language.nodeTypeIsNamed(id) ? type : undefined
  );
  grammar = { parser: new Parser().setLanguage(language), namedTypes };
}

/** The tree of one expression, or the offset in the outline at which it goes wrong. */
export function parseOutline(outline: string): Shape | number {
  const known = shapes.get(outline);
  if (known) return known;
  const tree = grammar?.parser.parse(outline);
  if (!grammar || !tree) throw new Error('The parser is used before initParser has finished');
  const cursor = tree.walk();
  try {
    if (tree.rootNode.hasError) return errorOffset(cursor);
    cursor.gotoFirstChild();
    const shape = copyChildren(cursor, grammar)[0];
    if (shapes.size >= MAX_CACHED_OUTLINES) shapes.clear();
    if (outline.length <= MAX_CACHED_OUTLINE_LENGTH) shapes.set(outline, shape);
    return shape;
  } finally {
    cursor.delete();
    tree.delete();
  }
}

/** A loop, because a long sum is as deep as it is long. */
function copyChildren(cursor: TreeSitter.TreeCursor, { namedTypes }: Grammar): Shape[] {
  const outer: Shape[][] = [];
  let siblings: Shape[] = [];
  cursor.gotoFirstChild();
  for (;;) {
    const type = namedTypes[cursor.nodeTypeId];
    if (type === ATOM.type) {
      siblings.push(ATOM);
    } else if (type !== undefined) {
      const children: Shape[] = [];
      siblings.push({ type, children });
      if (cursor.gotoFirstChild()) {
        outer.push(siblings);
        siblings = children;
        continue;
      }
    }
    while (!cursor.gotoNextSibling()) {
      const parent = outer.pop();
      if (!parent) return siblings;
      siblings = parent;
      cursor.gotoParent();
    }
  }
}

function errorOffset(cursor: TreeSitter.TreeCursor): number {
  while (cursor.nodeType !== 'ERROR' && cursor.gotoFirstChild()) {
    while (!cursor.currentNode.hasError && cursor.gotoNextSibling());
  }
  return cursor.startIndex;
}
