/** Adds imports to the cell that needs them, so that running that cell again is enough. */
import type { TextEdit } from '../../base/editorAnswers';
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

/** The edits that make the imports hold at an offset of the viewed cell. */
export function importEdits(view: View, wanted: readonly WantedImport[], at: number): TextEdit[] {
  const { text } = view;
  const [first] = view.parsed.body;
  const body = first?.kind === 'Isolated' && /^\s*%%/.test(text) ? first.body : view.parsed.body;
  const opening = body.findIndex(
    (statement, i) =>
      endOfLine(text, statement.end) >= at ||
      !(
        isImport(statement) ||
        (i === 0 && statement.kind === 'Expr' && statement.value.kind === 'Str')
      )
  );
  const leading = body.slice(0, opening < 0 ? body.length : opening);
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
