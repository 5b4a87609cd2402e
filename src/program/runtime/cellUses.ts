/** What a cell's syntax shows that it does with the variables of other cells. */
import { FILLING_METHODS } from '../../binding/clues';
import { assignmentsIn, opensScope } from '../../binding/traversal';
import type { Expr, Stmt } from '../../syntax/ast';
import { walk, type AnyNode } from '../../syntax/walk';
import type { BoundCell, Cell } from '../cell';

const SHOWING = /^(p?print|display|len|type|reveal_type|reveal_locals)$/;

const outsideUses = new WeakMap<BoundCell, ReadonlySet<string>>();

/** False where the cell only binds the name afresh, for which it also looks at the earlier binding. */
export function usesFromOutside({ bound }: Cell, name: string): boolean {
  if (!bound) return false;
  if (!outsideUses.has(bound)) outsideUses.set(bound, findOutsideUses(bound));
  const uses = outsideUses.get(bound)!;
  return !bound.symbols.has(name) || uses.has(name);
}

/** Of the names that the cell binds, those that it reads first. */
function findOutsideUses({ parsed, symbols }: BoundCell): Set<string> {
  const uses = new Set<string>();
  walk(parsed.body, node => {
    if (node.kind !== 'Name') return;
    const first = symbols.get(node.id)?.[0];
    const isRead = first?.name !== node || (first.kind === 'variable' && first.augmented);
    if (first && isRead && node.start < first.at) uses.add(node.id);
  });
  return uses;
}

/**
 * Whether the code may change what some collection holds, perhaps through another name: it stores
 * an item, fills a collection, or calls a function for its effect.
 */
export function mayChangeContents(body: readonly Stmt[]): boolean {
  let found = false;
  walk(body, node => {
    if (node.kind === 'Expr') found ||= node.value.kind === 'Call' && mayChange(node.value.func);
    else if (node.kind === 'Assign' || node.kind === 'AugAssign')
      found ||= assignmentsIn(node).some(({ target }) => target.kind === 'Subscript');
    return !found && node.kind !== 'FunctionDef';
  });
  return found;
}

export function mayChange(func: Expr): boolean {
  if (func.kind === 'Attribute') return FILLING_METHODS.has(func.attr.id);
  return func.kind === 'Name' && !SHOWING.test(func.id);
}

/** The expressions that a node puts under a name or into a collection. */
function storedBy(node: AnyNode): readonly Expr[] {
  if (node.kind === 'List' || node.kind === 'Tuple' || node.kind === 'Set') return node.items;
  if (node.kind === 'Dict') return node.entries.map(({ value }) => value);
  if (node.kind === 'Assign' || node.kind === 'AnnAssign') return node.value ? [node.value] : [];
  const fills =
    node.kind === 'Call' &&
    node.func.kind === 'Attribute' &&
    FILLING_METHODS.has(node.func.attr.id);
  return fills ? node.args.map(({ value }) => value) : [];
}

/** The names whose last value is also put somewhere else, as by `frames = [train, test]`. */
export function namesKeptElsewhere(body: readonly Stmt[]): Set<string> {
  const kept = new Set<string>();
  for (const statement of body) {
    walk([statement], node => {
      for (const value of storedBy(node)) if (value.kind === 'Name') kept.add(value.id);
      return !opensScope(node);
    });
    for (const { target } of assignmentsIn(statement))
      if (target.kind === 'Name') kept.delete(target.id);
  }
  return kept;
}

/** An import, as much of one as has been typed, a comment or nothing. */
const IMPORT_LINE = /^(#.*|i|im|imp|impo|impor|import( .*)?|f|fr|fro|from( .*)?|\s*)$/;

/** Whether an edit has done no more than to add imports and comments, which leaves every value as it was. */
export function onlyAddsImports(before: string, after: string): boolean {
  const [old, now] = [before.split('\n'), after.split('\n')];
  const code = (lines: string[]): string =>
    lines.filter(line => !IMPORT_LINE.test(line)).join('\n');
  const extendsLine = (line: string): boolean =>
    now.some(other => other === line || other.startsWith(`${line},`));
  return (
    code(old) === code(now) &&
    old.filter(line => /^(import|from) /.test(line)).every(extendsLine) &&
    !/"""|'''/.test(after)
  );
}
