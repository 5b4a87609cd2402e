/** Adds imports to the cell that needs them, so that running that cell again is enough. */
import type { TextEdit } from '../../base/editorAnswers';
import { mayChangePaths } from '../../program/searchPaths';
import type { Stmt } from '../../syntax/ast';
import { endOfLine, startOfLine } from '../typing/cursor';
import type { View } from '../view';

export interface WantedImport {
  readonly module: string;
  /** Absent to import the module itself. */
  readonly name?: string;
  readonly alias?: string;
}

export function importLine({ module, name, alias }: WantedImport): string {
  const line = name ? `from ${module} import ${name}` : `import ${module}`;
  return alias ? `${line} as ${alias}` : line;
}

function isImport(statement: Stmt): boolean {
  return (statement.kind === 'Import' || statement.kind === 'ImportFrom') && !statement.synthetic;
}

/** An import, and the offset in the viewed cell by which it has to hold. */
export interface NeededImport extends WantedImport {
  readonly at: number;
}

/** The edits that add the imports to the viewed cell. */
export function importEdits(view: View, needed: readonly NeededImport[]): TextEdit[] {
  const [first] = view.parsed.body;
  const isWrapped = first?.kind === 'Isolated' && /^\s*%%/.test(view.text);
  const body = isWrapped ? first.body : view.parsed.body;
  const byPlace = new Map<number, WantedImport[]>();
  const written = new Set<string>();
  for (const wanted of needed.toSorted((a, b) => a.at - b.at)) {
    if (written.has(importLine(wanted))) continue;
    written.add(importLine(wanted));
    const place = statementsBefore(view, body, wanted.at);
    byPlace.set(place, [...(byPlace.get(place) ?? []), wanted]);
  }
  return [...byPlace].flatMap(([place, wanted]) => editsAt(view, body, place, wanted));
}

/** How many statements go first: an import may work only after another, a new path or an install. */
function statementsBefore({ text }: View, body: readonly Stmt[], at: number): number {
  const prepares = (statement: Stmt, i: number): boolean => {
    if (isImport(statement)) return true;
    if (statement.kind === 'FunctionDef' || statement.kind === 'ClassDef') return false;
    const isDocstring = i === 0 && statement.kind === 'Expr' && statement.value.kind === 'Str';
    const source = text.slice(statement.start, statement.end);
    return isDocstring || mayChangePaths(source) || /\b(?:install|import)\b/.test(source);
  };
  return body.findLastIndex((each, i) => endOfLine(text, each.end) < at && prepares(each, i)) + 1;
}

function editsAt(
  view: View,
  body: readonly Stmt[],
  place: number,
  wanted: readonly WantedImport[]
): TextEdit[] {
  const { text } = view;
  const leading = body.slice(0, place);
  const edits: TextEdit[] = [];
  const lines: string[] = [];
  for (const module of new Set(wanted.map(each => each.module))) {
    const own = wanted.filter(each => each.module === module);
    lines.push(...own.filter(each => !each.name).map(importLine));
    const names = [...new Set(own.flatMap(each => each.name ?? []))].sort().join(', ');
    const last = leading
      .filter(statement => statement.kind === 'ImportFrom')
      .find(({ level, path }) => !level && path.map(({ id }) => id).join('.') === module)
      ?.names.at(-1);
    const end = (last?.alias ?? last?.name)?.end;
    if (names && end !== undefined) edits.push({ start: end, end, text: `, ${names}` });
    else if (names) lines.push(importLine({ module, name: names }));
  }
  if (!lines.length) return edits;
  const lineBreak = text.includes('\r\n') ? '\r\n' : '\n';
  const topLine = text.slice(startOfLine(text, (leading.at(-1) ?? body.at(0))?.start ?? 0));
  const indent = /^[ \t]*(?:>>> )?/.exec(topLine)![0];
  const block = lines.map(line => indent + line).join(lineBreak);
  if (leading.length) {
    const end = endOfLine(text, leading.at(-1)!.end);
    const merged = edits.findIndex(edit => edit.start === end);
    const before = merged < 0 ? '' : edits.splice(merged, 1)[0].text;
    return [...edits, { start: end, end, text: before + lineBreak + block }];
  }
  // A cell magic must stay first, and so must a file's `#!` line and licence.
  const header =
    view.flow.home.cellId === undefined ? /^(?:\s*(?:%%|#).*\r?\n)*/ : /^(?:\s*%%.*\r?\n)*/;
  const start = header.exec(text)![0].length;
  return [{ start, end: start, text: block + lineBreak }];
}
