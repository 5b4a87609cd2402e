/** Methods that move labels between the index and the columns, or make columns of values. */
import type { CallUse } from '../../models/model';
import { Value } from '../../models/value';
import { someOf, type Elements } from '../shared/elements';
import { partsOf } from '../shared/labels';
import { counting, rowsOf, type Rows } from '../shared/rows';
import {
  dropping,
  elementsIn,
  mapElements,
  SCHEMA,
  selecting,
  widthOf,
  withFates,
  type Schema
} from '../shared/schema';
import { seriesOf } from '../shared/series';
import { checkNumeric } from './dtypes';
import { acrossColumns, ANY_COLUMNS, given, hasOnly, switchOf } from './frames';
import { checkLabels, listedLabels } from './labels';

export type Reshaping = (call: CallUse, schema: Schema) => Schema | undefined;

/** The rows of a result whose index is made of these columns. */
export function indexedBy(schema: Schema, keys: readonly string[]): Rows {
  const { kind, dtype } = keys.length === 1 ? elementsIn(schema, keys[0]) : {};
  const labels =
    kind === 'text' || kind === 'datetime' ? kind : dtype === 'int64' ? 'integer' : undefined;
  return { length: undefined, indexNames: keys, rowLabels: { levels: keys.length, kind: labels } };
}

export function becameIndex(call: CallUse, schema: Schema, keys: readonly string[]): Schema {
  return withFates(schema, keys, () => ({
    story: `it became the index ${call.here}; reset_index() makes it a column again`
  }));
}

export const setIndex: Reshaping = (call, schema) => {
  const keys = listedLabels(call.argument('keys', 0));
  const drops = switchOf(call, 'drop', true);
  if (!keys || drops === undefined) return undefined;
  const rows = {
    ...rowsOf(call.argument('append') ? {} : indexedBy(schema, keys)),
    length: schema.length
  };
  return { ...(drops ? becameIndex(call, dropping(schema, keys), keys) : schema), ...rows };
};

export const resetIndex: Reshaping = (call, schema) => {
  const { columns, indexNames, rowLabels, length } = schema;
  if (call.positional.length || !hasOnly(call, 'drop inplace name')) return undefined;
  const drops = switchOf(call, 'drop', false);
  if (drops) return { ...schema, ...counting(length) };
  // An index without names gives "index" or "level_0" and so on, by how many levels it has.
  const isPlain =
    indexNames?.length === 0 && rowLabels?.levels === 1 && widthOf(schema) !== undefined;
  const added = isPlain ? [columns.includes('index') ? 'level_0' : 'index'] : indexNames;
  if (drops === undefined || !added?.length)
    return { ...schema, open: true, uncertain: true, ...counting(length) };
  return { ...schema, columns: [...added, ...columns], ...counting(length) };
};

export const melt: Reshaping = (call, schema) => {
  const at = call.receiver ? 0 : 1;
  const kept = given(call, 'id_vars', at) ? listedLabels(given(call, 'id_vars', at)) : [];
  const [variable, value] = [given(call, 'var_name', at + 2), given(call, 'value_name', at + 3)];
  // Without a name of its own, the new column takes that of the columns, which `pivot` sets.
  const names = [
    variable ? variable.text : schema.open ? undefined : 'variable',
    value ? value.text : 'value'
  ];
  if (!kept || !names.every(name => name !== undefined) || call.argument('ignore_index'))
    return undefined;
  const melted = schema.columns.filter(label => !kept.includes(label));
  const long = mapElements({ columns: [...kept, ...names], ...counting(undefined) }, (_, label) =>
    kept.includes(label) ? someOf(elementsIn(schema, label)) : {}
  );
  return withFates(long, melted, () => ({ story: `melt turned it into rows ${call.here}` }));
};

/** With one column of values and one of headings, the result's columns have one level. */
export const pivot: Reshaping = (call, schema) => {
  const at = call.receiver ? 0 : 1;
  const isTable = call.name === 'pivot_table';
  const [values, index, columns] = ['values', 'index', 'columns'].map((name, i) =>
    given(call, name, isTable ? at + i : undefined)
  );
  const how = call.argument('aggfunc', at + 3);
  const keys = listedLabels(index);
  const named = listedLabels(values);
  if (isTable && !how && keys && (values ? named : !columns))
    checkNumeric(
      call,
      named ? { ...schema, columns: named } : dropping(schema, keys),
      'mean',
      'Name other values, or another aggfunc'
    );
  if (!keys || (how && how.text === undefined) || call.argument('margins')) return undefined;
  const rows = indexedBy(schema, keys);
  // A column with nothing but missing values is left out.
  if (!columns)
    return isTable && named
      ? becameIndex(call, { columns: named, uncertain: true, ...rows }, keys)
      : undefined;
  return values?.text !== undefined && listedLabels(columns)?.length === 1
    ? { ...ANY_COLUMNS, ...rows }
    : undefined;
};

export function dummies(call: CallUse): Schema | undefined {
  const data = call.argument('data', 0);
  const [schema, series] = [data?.fact(SCHEMA), seriesOf(data)];
  if (!schema) return series && { ...ANY_COLUMNS, ...rowsOf(series) };
  const named = given(call, 'columns');
  if (named) checkLabels(call, schema, named);
  const encoded = named && listedLabels(named);
  const stays = (label: string): boolean =>
    named
      ? !!encoded && !encoded.includes(label)
      : /^(number|boolean)$/.test(elementsIn(schema, label).kind ?? '');
  return call.open
    ? undefined
    : {
        ...dropping(
          schema,
          schema.columns.filter(label => !stays(label))
        ),
        open: true,
        uncertain: true
      };
}

/** Whether a column is of the dtypes that are named, if that is sure. */
function isOfDtype({ kind, dtype }: Elements, wanted: Value): boolean | undefined {
  const answers = (partsOf(wanted) ?? [undefined]).map(part => {
    const name =
      part?.text ??
      (part?.type.kind === 'class' && part.type.of.kind === 'instance'
        ? part.type.of.cls.name
        : undefined);
    if (!kind || kind === 'duration') return undefined;
    if (name === 'number') return kind === 'number';
    if (name === 'category') return kind === 'category';
    if (/^(object|O|str|string)$/.test(name ?? ''))
      return kind === 'text' || kind === 'datetime' ? undefined : false;
    return /^(int|float)64$/.test(name ?? '')
      ? kind !== 'number'
        ? false
        : dtype
          ? dtype === name
          : undefined
      : undefined;
  });
  return answers.includes(true) ? true : answers.includes(undefined) ? undefined : false;
}

export const selectDtypes: Reshaping = (call, schema) => {
  const [include, exclude] = [given(call, 'include', 0), given(call, 'exclude', 1)];
  const verdict = (label: string): boolean | undefined => {
    const elements = elementsIn(schema, label);
    const [isIn, isOut] = [
      include ? isOfDtype(elements, include) : true,
      exclude ? isOfDtype(elements, exclude) : false
    ];
    return isIn === false || isOut ? false : isIn && isOut === false ? true : undefined;
  };
  const kept = selecting(
    schema,
    schema.columns.filter(label => verdict(label) !== false),
    call.here
  );
  const isSure = schema.columns.every(label => verdict(label) !== undefined);
  return {
    ...kept,
    open: schema.open,
    uncertain: isSure ? schema.uncertain : true,
    elements: isSure ? kept.elements : undefined
  };
};

export function transposed(schema: Schema): Schema | undefined {
  const { known, partly, levels } = schema.rowLabels ?? {};
  const rows = rowsOf(acrossColumns(schema));
  if (levels !== 1) return undefined;
  const columns = known?.filter(label => typeof label === 'string');
  // The index's name would become that of the columns.
  return columns && columns.length === known!.length && schema.indexNames?.length === 0
    ? { columns, uncertain: partly, ...rows }
    : { ...ANY_COLUMNS, ...rows };
}
