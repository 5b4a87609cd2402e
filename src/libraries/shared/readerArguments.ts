/** A reader's arguments as plain data, and what an argument that is not understood leaves unknown. */
import { byName, type CallUse } from '../../models/model';
import type { Value } from '../../models/value';
import type { FileTable, Label } from './fileTables';
import { partsOf } from './labels';

/** What an argument may change. `rows` takes in the types too, and `all` the columns as well. */
export type Effect = 'nothing' | 'types' | 'rows' | 'all';

/** Gives nothing for a value that is not known or not understood. */
export type Convert<T> = (value: Value) => T | undefined;

export const text: Convert<string> = value => value.text;
export const character: Convert<string> = ({ text }) =>
  text && /^[\t -~]$/.test(text) ? text : undefined;
export const truth: Convert<boolean> = ({ constant }) =>
  typeof constant === 'boolean' ? constant : undefined;
export const count: Convert<number> = ({ integer }) =>
  integer !== undefined && integer >= 0 ? integer : undefined;
export const label: Convert<Label> = value => text(value) ?? count(value);

/** For a list or a tuple, and for one item by itself. */
export function listOf<T>(convert: Convert<T>): Convert<T[]> {
  return value => {
    const items = (value.isA('builtins.range') ? value.items : partsOf(value))?.map(convert);
    return items?.every(item => item !== undefined) ? items : undefined;
  };
}

export function choice<T extends string>(...choices: T[]): Convert<T> {
  return value => choices.find(each => each === value.text);
}

/** For each effect, the parameters that have no more than that one. Any other may change all. */
export function effects(names: Partial<Record<Effect, string>>): ReadonlyMap<string, Effect> {
  return byName(
    Object.fromEntries(Object.entries(names).map(([effect, list]) => [list, effect as Effect]))
  );
}

export class ReaderArguments {
  private readonly unread: Set<string>;

  /** `positions` names the parameters that may be given in order, the path first. */
  constructor(
    private readonly call: CallUse,
    private readonly positions: readonly string[],
    private readonly effects: ReadonlyMap<string, Effect>
  ) {
    this.unread = new Set(call.args.map(({ keyword }, at) => keyword?.id ?? positions[at] ?? '*'));
    this.unread.delete(positions[0]);
    if (call.open) this.unread.add('*');
  }

  value(name: string): Value | undefined {
    return this.call.argument(
      name,
      this.positions.includes(name) ? this.positions.indexOf(name) : undefined
    );
  }

  /** `None` counts as left out, unless `convert` makes something of it. */
  take<T>(name: string, convert: Convert<T>): T | undefined {
    const value = this.value(name);
    const converted = value && convert(value);
    if (converted !== undefined || value?.constant === null) this.unread.delete(name);
    return converted;
  }

  /** Whether some argument that has not been taken may have this effect. */
  mayChange(effect: Effect): boolean {
    return [...this.unread].some(name => (this.effects.get(name) ?? 'all') === effect);
  }

  /** Without what the arguments that have not been taken may change. */
  settled(table: FileTable): FileTable {
    const keepsRows = !this.mayChange('rows');
    if (keepsRows && !this.mayChange('types')) return table;
    const columns = table.columns.map(({ label }) => ({ label }));
    return { ...table, columns, length: keepsRows ? table.length : undefined };
  }
}
