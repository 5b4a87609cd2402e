/** One code cell, with what its units of work last gave. */
import type { Declaration, Home, Scope } from '../declarations/home';
import type { Binding } from '../inference/flow/state';
import type { ParsedCell, ParsedSource } from '../syntax/ast';
import type { ClassDefinition, ClassInfo, Facts } from '../types/model';
import { Bodies, type BodyUnit } from './bodyUnits';
import type { ClassFingerprint } from './fingerprints';
import type { Reader } from './ledger';
import { NO_OUTPUT, type UnitOutput } from './units';

/** A cell's top level, or one of its function bodies, which wait for later cells. */
export type Unit = TopUnit | BodyUnit<Cell>;

interface TopUnit extends Reader {
  readonly cell: Cell;
  readonly kind: 'top';
  output: UnitOutput;
}

export interface Exported<T> {
  readonly value: T;
  readonly fingerprint: string;
}

/** A class's identity, which outlives the runs of its cell. */
export interface ClassHandle {
  readonly cls: ClassInfo;
  readonly cell: Cell;
  /** Absent while the cell does not define the class. */
  definition: ClassDefinition | undefined;
  fingerprint: ClassFingerprint;
  /** What other cells are given in place of the definition `of`. */
  view?: { readonly of: ClassDefinition; readonly definition: ClassDefinition };
}

/** What is known of a cell from its syntax alone. */
export interface BoundCell {
  readonly parsed: ParsedCell;
  readonly symbols: ReadonlyMap<string, readonly Declaration[]>;
  readonly scope: Scope | undefined;
  readonly clues: ReadonlySet<string>;
}

/** What a cell's top level leaves to the other cells. */
export interface Leavings {
  readonly exports: Map<string, Exported<Binding>>;
  readonly assignments: Map<string, Exported<readonly Binding[]>>;
  readonly objects: Map<string, Exported<Facts>>;
}

export function noLeavings(): Leavings {
  return { exports: new Map(), assignments: new Map(), objects: new Map() };
}

export class Cell {
  order = -1;
  bound: BoundCell | undefined;
  /** The reading of the text that was checked: an automagic's, unless a variable has its name. */
  source: ParsedSource | undefined;
  home: Home | undefined;
  /** The scope of the top level's last run. */
  scope: Scope | undefined;
  readonly top: TopUnit = {
    cell: this,
    kind: 'top',
    state: 'dirty',
    reads: new Map(),
    output: NO_OUTPUT
  };
  readonly bodies: Bodies<Cell> = new Bodies(this);
  /** The bindings that the cell leaves behind. */
  exports: ReadonlyMap<string, Exported<Binding>> = new Map();
  /** Every binding that it makes on the way, for the functions of earlier cells. */
  assignments: ReadonlyMap<string, Exported<readonly Binding[]>> = new Map();
  /** The facts that it leaves to each object that it changes, by id. */
  objects: ReadonlyMap<string, Exported<Facts>> = new Map();
  readonly classes = new Map<string, ClassHandle>();

  constructor(
    readonly id: string,
    public text: string,
    public silent: boolean
  ) {}

  get units(): Unit[] {
    return [this.top, ...this.bodies.units];
  }
}

/** For each name, the cells that have something to do with it, in the notebook's order. */
export class CellIndex {
  private readonly cells = new Map<string, Cell[]>();

  get(name: string): readonly Cell[] {
    return this.cells.get(name) ?? [];
  }

  names(): IterableIterator<string> {
    return this.cells.keys();
  }

  /** Where the first cell at or after `order` is, or would be. */
  position(name: string, order: number): number {
    const cells = this.get(name);
    let low = 0;
    let high = cells.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (cells[middle].order < order) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  add(name: string, cell: Cell): void {
    if (!this.cells.has(name)) this.cells.set(name, []);
    this.cells.get(name)!.splice(this.position(name, cell.order), 0, cell);
  }

  remove(name: string, cell: Cell): void {
    const cells = this.cells.get(name)!;
    cells.splice(cells.indexOf(cell), 1);
    if (!cells.length) this.cells.delete(name);
  }

  /** Adds and removes `cell` as its names change from `before` to `after`, and tells each name that did. */
  update(cell: Cell, before: Names, after: Names, changed?: (name: string) => void): void {
    for (const name of before.keys()) {
      if (after.has(name)) continue;
      this.remove(name, cell);
      changed?.(name);
    }
    for (const name of after.keys()) {
      if (before.has(name)) continue;
      this.add(name, cell);
      changed?.(name);
    }
  }

  resort(): void {
    for (const cells of this.cells.values())
      if (cells.length > 1) cells.sort((a, b) => a.order - b.order);
  }
}

type Names = ReadonlyMap<string, unknown> | ReadonlySet<string>;
