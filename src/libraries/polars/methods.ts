/** The labels that each method of a frame or of groups takes, and the columns that it gives. */
import { wordSet } from '../../base/words';
import { byName, type CallUse, type Use } from '../../models/model';
import type { Value } from '../../models/value';
import { checkColumn, labelsIn, renaming } from '../shared/labels';
import { adding, dropping, SCHEMA, type Schema } from '../shared/schema';
import { columnsMadeBy, columnsReadBy, isPlainName } from './expressions';

const KEEPING = wordSet(
  `bottom_k cache cast clone collect drop_nans drop_nulls explode fill_nan fill_null filter gather_every
   head interpolate lazy limit rechunk remove reverse sample shift slice sort tail to_pandas top_k
   unique`
);

/** Methods whose positional arguments are columns or expressions, with keywords that are so too. */
const TAKING_COLUMNS = byName<readonly string[] | 'all'>({
  'agg group_by select with_columns': 'all',
  'drop_nulls unique': ['subset'],
  explode: ['columns'],
  'filter remove': [],
  get_column: ['name'],
  'partition_by sort': ['by']
});

/** Says whether every column that the value reads is there. */
export function checkColumns(use: Use, schema: Schema, value: Value | undefined): boolean {
  return columnsReadBy(value)
    .map(({ span, label }) => checkColumn(use, schema, span, label))
    .every(Boolean);
}

function checkArguments(call: CallUse, schema: Schema): boolean {
  const keywords = TAKING_COLUMNS.get(call.name);
  const results = (keywords ? call.args : []).map(({ keyword, value }) => {
    if (keyword && /^(filter|remove)$/.test(call.name))
      return checkColumn(call, schema, keyword, keyword.id);
    // Under a keyword, a list is a value.
    const names = keywords === 'all' ? !value.items : keywords!.includes(keyword?.id ?? '');
    return keyword && !names ? true : checkColumns(call, schema, value);
  });
  return results.every(Boolean);
}

/** The names of the columns that the arguments make, if all of them can be told. */
function outputs({ open, positional, args }: CallUse): string[] | undefined {
  const placed = open ? undefined : columnsMadeBy(positional);
  return (
    placed && [
      ...placed,
      ...args.flatMap(({ keyword }) =>
        keyword && keyword.id !== 'maintain_order' ? keyword.id : []
      )
    ]
  );
}

/** The columns that a method's arguments make, after checking those that they read. */
function checkedOutputs(call: CallUse, schema: Schema): string[] | undefined {
  return checkArguments(call, schema) && TAKING_COLUMNS.get(call.name) === 'all'
    ? outputs(call)
    : undefined;
}

/** Groups keep their keys where a frame keeps the names of its index. */
export function groupsMethod(call: CallUse, schema: Schema): Schema | undefined {
  const made = checkedOutputs(call, schema);
  return made && schema.indexNames && { columns: [...schema.indexNames, ...made], indexNames: [] };
}

/** Checks a call of a frame's method, and gives the columns of the frame or groups that it makes. */
export function frameMethod(call: CallUse, schema: Schema): Schema | undefined {
  const made = checkedOutputs(call, schema);
  if (KEEPING.has(call.name)) return schema;
  const strict = !call.argument('strict');
  switch (call.name) {
    case 'select':
      return made && { columns: made, indexNames: [] };
    case 'with_columns':
      return made && adding(schema, made);
    case 'group_by':
      return { ...schema, indexNames: made };
    case 'drop': {
      if (strict) for (const value of call.positional) checkColumns(call, schema, value);
      const labels = call.positional.flatMap(value => labelsIn(value) ?? [undefined]);
      return !call.open && labels.every(isPlainName) ? dropping(schema, labels) : undefined;
    }
    case 'rename': {
      const mapping = call.argument('mapping', 0);
      const known = (strict ? (mapping?.entries ?? []) : []).map(([key]) =>
        checkColumns(call, schema, key)
      );
      return known.every(Boolean) ? renaming(schema, mapping) : undefined;
    }
    default:
      return undefined;
  }
}

/** Checks the keys of `left.join(right, …)`. */
export function checkJoin(call: CallUse): void {
  const sides = [
    [call.receiver, 'left_on'],
    [call.argument('other', 0), 'right_on']
  ] as const;
  sides.every(([side, keyword]) => {
    const schema = side?.fact(SCHEMA);
    return !schema || checkColumns(call, schema, call.argument('on', 1) ?? call.argument(keyword));
  });
}
