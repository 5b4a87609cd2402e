/** Finds the cells of a notebook that is kept as a script: Jupytext's `# %%`, or Databricks'. */
import { foreignCellLanguage, isSilentCell } from '../base/metadata';
import { indentOf, isStatement, PERCENT_MARKER, scanLines, type Line } from './scriptLines';
import type { TextCell } from './textNotebook';

const DATABRICKS_HEADER = '# Databricks notebook source';
const DATABRICKS_MARKER = /^# COMMAND -{5,}\s*$/;
const DATABRICKS_METADATA = { 'application/vnd.databricks.v1+notebook': {} };
const NOT_CODE = /\[(?:markdown|md|raw)\]|cell_type="(?:markdown|raw)"/;
const COMMENTED_MAGIC =
  /^(\s*)# (?:MAGIC )?(?=%%?[A-Za-z]|![\w.~$/{]|[A-Za-z_]\w*\s*=\s*[%!][A-Za-z])/;
const CONTINUES_BLOCK = /^\s*(?:elif|else|except|finally)\b/;

/** Nothing for a script that has no cell markers. Lines end in `\n`. */
export function scriptCells(text: string): TextCell[] | undefined {
  const isDatabricks = text.startsWith(DATABRICKS_HEADER);
  if (!isDatabricks && !/^#\s*%%/m.test(text)) return undefined;
  const marker = isDatabricks ? DATABRICKS_MARKER : PERCENT_MARKER;
  const lines = scanLines(text);
  const starts = [...lines.keys()].filter(
    at => lines[at].free && marker.test(lines[at].text) && !isInsideBlock(lines, at, '')
  );
  if (starts.length === 0 && !isDatabricks) return undefined;

  return [isDatabricks ? 0 : -1, ...starts].flatMap((start, index) => {
    const header = lines[start]?.text ?? '';
    const body = lines.slice(start + 1, starts[index]);
    if (NOT_CODE.test(header)) return [];
    const saved = { firstLine: start + 2, lines: body.map(line => line.text) };
    const tags = /\btags=\[(.*?)\]/.exec(header)?.[1].match(/[\w-]+/g);
    const text = body.map((_, at) => uncommented(body, at)).join('\n');
    const metadata = { tags, language: /\blanguage(?:=|Id": *)"(\w+)"/.exec(header)?.[1] };
    const language = foreignCellLanguage(text, metadata, isDatabricks && DATABRICKS_METADATA);
    return [{ text, saved, silent: isSilentCell(metadata), language }];
  });
}

/** Whether a statement with this indent, put on line `at`, would cut a block in two. */
function isInsideBlock(lines: readonly Line[], at: number, indent: string): boolean {
  let next = at + 1;
  while (next < lines.length && !isStatement(lines[next])) next++;
  if (next === lines.length) return false;
  const deeper = indentOf(lines[next].text).length - indent.length;
  return deeper > 0 || (deeper === 0 && CONTINUES_BLOCK.test(lines[next].text));
}

/** A comment becomes a magic only where a statement could stand, so prose breaks nothing. */
function uncommented(lines: readonly Line[], at: number): string {
  const { text, free } = lines[at];
  const match = free ? COMMENTED_MAGIC.exec(text) : null;
  if (!match || isInsideBlock(lines, at, match[1])) return text;
  const [prefix, indent] = match;
  const before = lines.findLast((line, index) => index < at && isStatement(line))?.text;
  const fits =
    before === undefined
      ? indent === ''
      : !text.startsWith('%%', prefix.length) &&
        (/:\s*(#.*)?$/.test(before)
          ? indent.length > indentOf(before).length
          : indent === '' || indent === indentOf(before));
  return fits ? indent + text.slice(prefix.length) : text;
}
