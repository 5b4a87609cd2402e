/**
 * Finds the cells of a marimo notebook. Each is the body of a function in the file, and they share
 * their variables. They run in the order of their dependencies, whatever their order in the file.
 */
import { nameUseOf } from '../binding/nameUse';
import type { Stmt } from '../syntax/ast';
import { parseCell } from '../syntax/parse';
import { namesBoundBy } from '../syntax/scopes';
import { indentOf, isStatement, scanLines, type Line } from './scriptLines';
import { cellOfLines, type TextCell } from './textNotebook';

const APP = /^app\s*=\s*(?:marimo|mo)\.App\(/m;
/** A cell whose function is only a wrapper, one whose definition is the cell, and the first cell. */
const WRAPPED = /^@app\.cell\b/;
const DEFINITION = /^@app\.(?:function|class_definition)\b/;
const SETUP = /^with app\.setup\b/;

interface MarimoCell {
  readonly cell: TextCell;
  /** What marimo saw it read when it last saved the file. An edit by hand leaves these behind. */
  readonly parameters: readonly string[];
}

/** Nothing for a file that is not a marimo notebook. Lines end in `\n`. */
export function marimoCells(text: string): TextCell[] | undefined {
  if (!APP.test(text) || !/^import marimo\b/m.test(text)) return undefined;
  const lines = scanLines(text);
  const texts = lines.map(line => line.text);
  const tops = lines.flatMap((line, at) => (isStatement(line) && /^\S/.test(line.text) ? at : []));
  const topAfter = (at: number): number => tops.find(top => top > at) ?? lines.length;
  const setup: TextCell[] = [];
  const cells: MarimoCell[] = [];
  for (const top of tops) {
    const next = topAfter(top);
    const isDisabled = /\bdisabled\s*=\s*True/.test(texts.slice(top, next).join());
    if (SETUP.test(texts[top])) {
      setup.push(cellOfLines(texts, afterHeader(lines, top), next));
    } else if (DEFINITION.test(texts[top])) {
      const header = tops.find(at => at > top && !texts[at].startsWith('@')) ?? lines.length;
      cells.push({ cell: cellOfLines(texts, next, topAfter(header), isDisabled), parameters: [] });
    } else if (WRAPPED.test(texts[top]) && next < lines.length) {
      const start = afterHeader(lines, next);
      const end = beforeReturn(lines, start, topAfter(next));
      const signature = texts.slice(next, start).join('');
      const parameters = [...signature.matchAll(/[(,]\s*(\p{ID_Continue}+)/gu)].map(([, id]) => id);
      cells.push({ cell: cellOfLines(texts, start, end, isDisabled), parameters });
    }
  }
  return [...setup, ...inRunningOrder(cells)];
}

function afterHeader(lines: readonly Line[], header: number): number {
  let at = header + 1;
  while (at < lines.length && !lines[at].free) at++;
  return at;
}

/** marimo adds a `return` of the cell's variables, which is no part of the cell. */
function beforeReturn(lines: readonly Line[], start: number, end: number): number {
  const body = lines.slice(start, end);
  const indent = indentOf(body.find(isStatement)?.text ?? '');
  const last = body.findLastIndex(({ text }) => text.startsWith(`${indent}return`));
  const isReturn = last >= 0 && /^\s*return\b/.test(body[last].text);
  return isReturn && !body.slice(last + 1).some(isStatement) ? start + last : end;
}

function inRunningOrder(cells: readonly MarimoCell[]): TextCell[] {
  const bodies = cells.map(({ cell }) => parseCell(cell.text).body);
  const definers = new Map<string, number>();
  bodies.forEach((body, at) => {
    // A name that starts with an underscore belongs to its cell alone.
    for (const { id } of namesBoundBy(body).names) if (!id.startsWith('_')) definers.set(id, at);
  });
  const needs = cells.map(({ parameters }, at) => {
    const { mentioned, free } = nameUseOf(bodies[at]);
    const read = [...free, ...parameters.filter(name => mentioned.has(name))];
    return read.flatMap(name => definers.get(name) ?? []).sort((a, b) => b - a);
  });
  // Depth first, without recursion. A cycle, which marimo refuses to run, is cut where it closes.
  const seen = new Set<number>();
  const order: TextCell[] = [];
  for (const root of cells.keys()) {
    const trail = seen.has(root) ? [] : [root];
    for (let at = trail.at(-1); at !== undefined; at = trail.at(-1)) {
      seen.add(at);
      const need = needs[at].pop();
      if (need === undefined) order.push(cells[trail.pop()!].cell, ...forgetting(bodies[at]));
      else if (!seen.has(need)) trail.push(need);
    }
  }
  return order;
}

/** The annotation of a cell's own variable says nothing of another cell's of the same name. */
function forgetting(body: readonly Stmt[]): TextCell[] {
  const annotated = body.flatMap(each =>
    each.kind === 'AnnAssign' && each.target.kind === 'Name' ? each.target.id : []
  );
  const own = annotated.filter(id => id.startsWith('_'));
  return own.length > 0 ? [{ text: `del ${own.join(', ')}`, silent: true }] : [];
}
