/** The labels that each method of a frame or of groups takes, and the columns that it gives. */
import { wordSet } from '../../base/words';
import { byName, type CallUse, type Use } from '../../models/model';
import type { Value } from '../../models/value';
import { checkColumn, labelsIn, renaming } from '../shared/labels';
import {
  adding,
  dropping,
  filtered,
  SCHEMA,
  selecting,
  widthOf,
  withFates,
  type Schema
} from '../shared/schema';
import { columnsMadeBy, columnsReadBy, isPlainName } from './expressions';

const KEEPING = wordSet('cache clone collect lazy rechunk reverse sort');
const FILTERING = wordSet(
  'bottom_k drop_nans drop_nulls filter gather_every head limit remove sample slice tail top_k unique'
);
/** These keep the labels, and little else. */
const CONVERTING = wordSet('cast explode fill_nan fill_null interpolate shift to_pandas');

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
  return call.name === 'agg' && made && schema.indexNames
    ? { columns: [...schema.indexNames, ...made], indexNames: [] }
    : undefined;
}

/** Checks a call of a frame's method, and gives the columns of the frame or groups that it makes. */
export function frameMethod(call: CallUse, schema: Schema): Schema | undefined {
  const made = checkedOutputs(call, schema);
  if (KEEPING.has(call.name)) return schema;
  if (FILTERING.has(call.name)) return filtered(schema);
  if (CONVERTING.has(call.name)) return { ...schema, elements: undefined, length: undefined };
  const strict = !call.argument('strict');
  switch (call.name) {
    case 'select':
      return (
        made && { ...selecting(schema, made, call.here), elements: undefined, length: undefined }
      );
    case 'with_columns':
      return made ? adding(schema, made) : undefined;
    case 'join':
      return joinedTables(call, schema);
    case 'with_row_index': {
      const label = call.argument('name', 0) ? call.argument('name', 0)!.text : 'index';
      return label === undefined ? undefined : { ...schema, columns: [label, ...schema.columns] };
    }
    case 'unpivot': {
      const kept = call.argument('index') ? labelsIn(call.argument('index')) : [];
      const names = ['variable', 'value'].map(name =>
        call.argument(`${name}_name`) ? call.argument(`${name}_name`)!.text : name
      );
      checkColumns(call, schema, call.argument('on', 0));
      return checkColumns(call, schema, call.argument('index')) &&
        kept?.every(isPlainName) &&
        names.every(name => name !== undefined)
        ? { columns: [...kept, ...names], indexNames: [] }
        : undefined;
    }
    case 'pivot':
    case 'to_dummies':
      if (call.name === 'pivot') checkColumns(call, schema, call.argument('on', 0));
      return { columns: [], open: true, indexNames: [] };
    case 'group_by':
      return { ...schema, indexNames: made };
    case 'drop': {
      if (strict) for (const value of call.positional) checkColumns(call, schema, value);
      const labels = call.positional.flatMap(value => labelsIn(value) ?? [undefined]);
      return !call.open && labels.every(isPlainName)
        ? withFates(dropping(schema, labels), labels, () => ({
            story: `it was dropped ${call.here}`
          }))
        : undefined;
    }
    case 'rename': {
      const mapping = call.argument('mapping', 0);
      const known = (strict ? (mapping?.entries ?? []) : []).map(
        ([key, label]) => key.text === label.text || checkColumns(call, schema, key)
      );
      return known.every(Boolean) ? renaming(schema, mapping, call.here) : undefined;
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

/** Columns that the right frame shares with the left get a suffix. Its keys are left out. */
function joinedTables(call: CallUse, left: Schema): Schema | undefined {
  const right = call.argument('other', 0)?.fact(SCHEMA);
  const [how, suffix] = [call.argument('how', 2), call.argument('suffix')];
  const [way, ending] = [how ? how.text : 'inner', suffix ? suffix.text : '_right'];
  if (way === 'semi' || way === 'anti') return filtered(left);
  const keys =
    way === 'cross' || way === 'full'
      ? []
      : labelsIn(call.argument('on', 1) ?? call.argument('right_on'));
  const leftKeys = call.argument('left_on') ? labelsIn(call.argument('left_on')) : [];
  const isPlain =
    /^(inner|left|full|cross)$/.test(way ?? '') &&
    !call.argument('coalesce') &&
    !call.open &&
    leftKeys;
  if (
    !isPlain ||
    !right ||
    !keys ||
    ending === undefined ||
    widthOf(left) === undefined ||
    widthOf(right) === undefined
  )
    return undefined;
  const added = right.columns
    .filter(label => !keys.includes(label))
    .map(label => (left.columns.includes(label) ? label + ending : label));
  return { columns: [...left.columns, ...added], indexNames: [] };
}
