/**
 * The front end. A text is cut into logical lines of tokens (`lines.ts`), the lines into blocks and
 * statements (`blocks.ts`), and each expression goes to tree-sitter as an outline (`outline.ts`).
 */
import { MAX_SOURCE_LENGTH } from '../base/limits';
import type { Expr, ParsedCell, ParsedSource, Stmt } from './ast';
import { readCell } from './cell';
import { expressionList } from './expressions';
import { readFragment } from './fragments';
import { loadGrammar } from './grammar';
import { readLibrary } from './library';
import { readModule } from './module';
import { opaque } from './recovery';
import { reread, shifted, type ParsedText } from './reparse';

/** Must have finished before anything is parsed. Further calls do nothing. */
export function initParser(runtimeWasm: Uint8Array, grammarWasm: Uint8Array): Promise<void> {
  return loadGrammar(runtimeWasm, grammarWasm);
}

/** A notebook's code cell. `pythonCellMagics` names further cell magics whose body is Python. */
export function parseCell(
  text: string,
  options: { readonly pythonCellMagics?: readonly string[] } = {}
): ParsedCell {
  return tooLong(text) ?? readCell(text, options.pythonCellMagics ?? []);
}

/** A `.py` or `.pyi` file that is checked. What it was before an edit saves work, and changes nothing. */
export function parseModule(text: string, before?: ParsedText): ParsedSource {
  return tooLong(text) ?? (before && reread(before, text)) ?? readModule(text, 0);
}

/** A file that is only imported. Its errors are passed over, and its parts are parsed on first use. */
export function parseLibrary(text: string): readonly Stmt[] {
  return readLibrary(text);
}

/** The text of a string annotation that starts at `offset`, read as if it stood in parentheses. */
export function parseExpression(text: string, offset: number): Expr | undefined {
  const range = { start: 0, end: text.length };
  const expr = readFragment(text, range, reader => expressionList(reader, 'named'));
  return shifted(expr, offset);
}

function tooLong(text: string): ParsedSource | undefined {
  if (text.length <= MAX_SOURCE_LENGTH) return undefined;
  const span = { start: 0, end: 1 };
  const message = `Text of more than ${MAX_SOURCE_LENGTH} characters is not checked`;
  const problems = [{ ...span, message, limit: true }];
  return { body: [opaque(span, [], true)], problems, versioned: [], comments: [] };
}
