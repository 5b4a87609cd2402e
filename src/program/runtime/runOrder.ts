/**
 * Whether a cell ran on the values that it would get in page order. If it did not, what the kernel
 * saw may lack a column that the page has there, and must accuse nobody.
 */
import { assignmentsIn } from '../../binding/traversal';
import type { Expr } from '../../syntax/ast';
import { walk, type AnyNode } from '../../syntax/walk';
import { Cell, type BoundCell } from '../cell';
import { mayChange, usesFromOutside } from './cellUses';

interface Touched {
  /** The variables of other cells that it reads. */
  readonly used: readonly string[];
  /** Those that it binds, or may change in place. */
  readonly changed: ReadonlySet<string>;
}

function rootOf(expr: Expr): string | undefined {
  while (expr.kind === 'Attribute' || expr.kind === 'Subscript') expr = expr.value;
  return expr.kind === 'Name' ? expr.id : undefined;
}

function changedInPlace(node: AnyNode): Expr[] {
  if (node.kind === 'Delete') return [...node.targets];
  if (node.kind === 'Assign' || node.kind === 'AugAssign')
    return assignmentsIn(node).map(({ target }) => target);
  if (node.kind !== 'Expr' || node.value.kind !== 'Call') return [];
  const { func, args } = node.value;
  if (func.kind !== 'Attribute') return mayChange(func) ? args.map(({ value }) => value) : [];
  return mayChange(func) ||
    func.attr.id === 'pop' ||
    args.some(({ keyword }) => keyword?.id === 'inplace')
    ? [func.value]
    : [];
}

const touchedBy = new WeakMap<BoundCell, Touched>();

function touched(cell: Cell): Touched {
  const { bound } = cell;
  if (!bound) return { used: [], changed: new Set() };
  if (touchedBy.has(bound)) return touchedBy.get(bound)!;
  const names = new Set<string>();
  const changed = new Set(
    [...bound.symbols].filter(([, [first]]) => first.kind === 'variable').map(([name]) => name)
  );
  walk(bound.parsed.body, node => {
    if (node.kind === 'Name') names.add(node.id);
    for (const name of changedInPlace(node).map(rootOf)) if (name) changed.add(name);
    return node.kind !== 'FunctionDef';
  });
  const result = { used: [...names].filter(name => usesFromOutside(cell, name)), changed };
  touchedBy.set(bound, result);
  return result;
}

export function changes(cell: Cell, name: string): boolean {
  return touched(cell).changed.has(name);
}

const makesAfresh = (cell: Cell, name: string): boolean =>
  changes(cell, name) && !touched(cell).used.includes(name);

export class RunOrder {
  /** For each variable, the cells that have made or changed its present value, as they first ran. */
  private readonly makers = new Map<string, readonly string[]>();
  /** Variables that were worked out from others which were out of order. */
  private readonly spoilt = new Set<string>();

  clear(): void {
    this.makers.clear();
    this.spoilt.clear();
  }

  /** The cell is about to run. Says whether all that it uses is as the cells above it leave it. */
  note(cell: Cell, above: readonly Cell[]): boolean {
    const { used, changed } = touched(cell);
    const isInOrder = used.every(name => {
      const onPage = above
        .slice(
          Math.max(
            0,
            above.findLastIndex(other => makesAfresh(other, name))
          )
        )
        .filter(other => changes(other, name));
      const ran = this.makers.get(name);
      return !ran || (!this.spoilt.has(name) && ran.join() === onPage.map(({ id }) => id).join());
    });
    for (const name of changed) {
      const isFresh = makesAfresh(cell, name);
      this.makers.set(name, [
        ...new Set([...((!isFresh && this.makers.get(name)) || []), cell.id])
      ]);
      if (!isInOrder && cell.bound!.symbols.has(name)) this.spoilt.add(name);
      else if (isFresh) this.spoilt.delete(name);
    }
    return isInOrder;
  }
}
