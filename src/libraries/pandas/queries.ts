/** The names in the text of `query` and `eval`. */
import type { CallUse } from '../../models/model';
import { checkColumn } from '../shared/labels';
import type { Schema } from '../shared/schema';
import { hasOnly } from './frames';

const TOKEN =
  /#.*|`([^`]*)`|[rbuf]?(?:"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')|[@.]\s*[\p{L}_][\p{L}\p{N}_]*|\d[\w.]*|([\p{L}_][\p{L}\p{N}\p{M}_]*)(\s*(?:\(|=(?!=)))?/giu;
const BUILT_IN =
  /^(and|or|not|in|is|if|else|True|False|None|inf|Inf|index|columns|[ic]level_\d+|Timestamp|datetime|list|tuple)$/;

/** Checks each name, and gives those that the text assigns. Nothing where the text is not known. */
export function checkExpression(call: CallUse, schema: Schema): string[] | undefined {
  const expression = call.argument('expr', 0);
  const text = expression?.text;
  if (!expression || text === undefined || !hasOnly(call, 'expr inplace engine')) return undefined;
  const made: string[] = [];
  for (const { 1: quoted, 2: bare, 3: after, index } of text.matchAll(TOKEN)) {
    const name = quoted ?? bare;
    if (name === undefined || BUILT_IN.test(name) || made.includes(name)) continue;
    const isTarget =
      /(^|\n)\s*$/.test(text.slice(0, index)) &&
      /^`?\s*=(?!=)/.test(text.slice(index + name.length + (quoted ? 1 : 0)));
    if (isTarget && !schema.columns.includes(name)) made.push(name);
    const start = index + (quoted === undefined ? 0 : 1);
    // Python reads other letters in a normal form of its own.
    if (
      !after &&
      !isTarget &&
      /^[ -~]*$/.test(name) &&
      !checkColumn(call, schema, expression.spanOfText(start, start + name.length), name, true)
    )
      break;
  }
  return made;
}
