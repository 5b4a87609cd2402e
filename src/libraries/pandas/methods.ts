/** The labels that each method of a frame takes, and the frame or series that it gives. */
import { nearName } from '../../base/nearName';
import { ITEMS, someItems } from '../../models/contents';
import { byName, type Argument, type CallUse } from '../../models/model';
import { Value } from '../../models/value';
import { UNKNOWN } from '../../types/create';
import type { Type } from '../../types/model';
import { fixedTuple } from '../../types/tuples';
import { TRUTHS } from '../shared/elements';
import { relabelled, renaming } from '../shared/labels';
import { rowsOf, someRows } from '../shared/rows';
import {
  adding,
  columnOfWords,
  filtered,
  mapElements,
  SCHEMA,
  type Schema
} from '../shared/schema';
import type { SeriesFacts } from '../shared/series';
import { exactLabels, mappedLabels } from './columnLabels';
import { joinedFrames } from './combining';
import { checkNumeric, converted, NEEDING_NUMBERS, reportText } from './dtypes';
import { effectOf, EFFECTS, REDUCING } from './effects';
import {
  acrossColumns,
  asFrame,
  asSeries,
  axisOf,
  columnOf,
  given,
  hasOnly,
  switchOf
} from './frames';
import { grouped } from './groups';
import { checkKeysOf, checkLabels, checkRows, listedLabels } from './labels';
import { checkExpression } from './queries';
import {
  melt,
  pivot,
  resetIndex,
  selectDtypes,
  setIndex,
  transposed,
  type Reshaping
} from './reshaping';
import { asArray, isPlainValue } from './series';
import { assigned, dropped } from './stores';

/** A parameter that takes labels: its name, its position, and whether an index's name will do. */
type LabelParameter = readonly [name: string, position?: number, orIndex?: boolean];

// prettier-ignore
const LABEL_PARAMETERS = byName<readonly LabelParameter[]>({
  'boxplot hist': [['column', 0], ['by', 1, true]],
  'drop_duplicates duplicated': [['subset', 0]],
  dropna: [['subset']],
  explode: [['column', 0]],
  'groupby sort_values': [['by', 0, true]],
  join: [['on', 1, true]],
  melt: [['id_vars', 0], ['value_vars', 1]],
  'nlargest nsmallest': [['columns', 1]],
  pivot: [['columns'], ['index'], ['values']],
  pivot_table: [['values', 0], ['index', 1, true], ['columns', 2, true]],
  pop: [['item', 0]],
  'resample rolling': [['on', undefined, true]],
  set_index: [['keys', 0]],
  value_counts: [['subset', 0, true]]
});

/** `groupby(["x", "x", "y"])` gives the group of each row, if there are as many rows or it names no column at all. */
function listsGroupOfEachRow(call: CallUse, { columns, length }: Schema): boolean {
  const keys = listedLabels(call.argument('by', 0)) ?? [];
  if (length !== undefined) return keys.length > 1 && keys.length === length;
  return keys.length > 1 && !keys.some(key => columns.includes(key) || nearName(key, columns));
}

/** `shift` is 1 where the frame is the first argument of a function, as of `pd.melt`. */
export function checkLabelParameters(call: CallUse, schema: Schema, shift = 0): boolean {
  if (axisOf(call) !== 'rows' || (call.name === 'groupby' && listsGroupOfEachRow(call, schema)))
    return true;
  return (LABEL_PARAMETERS.get(call.name) ?? [])
    .map(([keyword, position, orIndex]) =>
      checkLabels(
        call,
        schema,
        call.argument(keyword, position === undefined ? undefined : position + shift),
        orIndex
      )
    )
    .every(Boolean);
}

const drop: Reshaping = (call, schema) => {
  const axis = axisOf(call);
  const placed = call.argument('labels', 0);
  const [columns, rows] = [
    given(call, 'columns') ?? (axis === 'columns' ? placed : undefined),
    given(call, 'index') ?? (axis === 'rows' ? placed : undefined)
  ];
  const isStrict = !call.argument('errors') && !call.argument('level');
  if (!axis || call.positional.length > 1) return undefined;
  if (rows && isStrict)
    checkRows(call, schema, rows, label =>
      schema.columns.includes(String(label))
        ? 'to drop the column, write columns= before it'
        : undefined
    );
  const left = rows ? filtered(schema) : schema;
  if (!columns) return left;
  if (isStrict) checkLabels(call, schema, columns);
  const labels = listedLabels(columns, schema);
  return labels ? dropped(call, left, labels) : { ...left, uncertain: true, elements: undefined };
};

const rename: Reshaping = (call, schema) => {
  const axis = axisOf(call);
  const placed = call.argument('mapper', 0);
  const mapping = given(call, 'columns') ?? (axis === 'columns' ? placed : undefined);
  const rows =
    (given(call, 'index') ?? (axis === 'rows' ? placed : undefined))
      ? { ...schema, rowLabels: undefined }
      : schema;
  if (!axis || !mapping) return axis && rows;
  if (call.argument('errors')?.text === 'raise') checkKeysOf(call, schema, mapping);
  const labels = exactLabels(schema);
  const mapped = labels && mappedLabels(call, mapping, labels);
  return mapped ? relabelled(rows, mapped, call.here) : renaming(rows, mapping, call.here);
};

const assign: Reshaping = (call, schema) =>
  call.args.reduce((soFar, { keyword, value }) => {
    const frame = (): Argument[] => [
      { keyword: undefined, value: value.part(asFrame(call, call.type, soFar)) }
    ];
    const column =
      value.type.kind === 'function' ? value.part(call.call(value, frame(), 'once')) : value;
    return keyword ? assigned(call, soFar, keyword.id, column) : soFar;
  }, schema);

const astype: Reshaping = (call, schema) => {
  const dtype = call.argument('dtype', 0);
  const entries = dtype?.entries;
  checkKeysOf(call, schema, dtype);
  if (!dtype || call.argument('errors') || entries?.some(([key]) => key.text === undefined))
    return { ...schema, elements: undefined };
  return mapElements(schema, (elements, label) => {
    const wanted = entries ? entries.find(([key]) => key.text === label)?.[1] : dtype;
    return wanted ? converted(call, elements, wanted, label, wanted.span) : elements;
  });
};

const affixed: Reshaping = (call, schema) => {
  const part = call.args.length === 1 ? call.positional[0]?.text : undefined;
  if (part === undefined) return undefined;
  return {
    ...relabelled(
      schema,
      schema.columns.map(label => (call.name === 'add_prefix' ? part + label : label + part)),
      call.here
    )
  };
};

const evaluated: Reshaping = (call, schema) => {
  const made = checkExpression(call, schema);
  const assigns = /^\s*[\w`][^=<>!\n]*=(?!=)/.test(
    call.argument('expr', 0)?.text?.replace(/\(.*/s, '') ?? ''
  );
  return made && assigns ? { ...adding(schema, made), elements: undefined } : undefined;
};

/** Statistics of the columns that are numbers. */
const summarised: Reshaping = (call, schema) => {
  const isStrict =
    call.name !== 'describe' &&
    !call.open &&
    switchOf(call, 'numeric_only', false) === false &&
    call.positional.length < 3;
  const words = isStrict ? columnOfWords(schema) : undefined;
  if (words !== undefined)
    reportText(call, words, call.name, 'Leave it out, or pass numeric_only=True');
  const rows =
    call.name === 'describe'
      ? { rowLabels: { levels: 1, kind: 'text' } as const }
      : rowsOf(acrossColumns({ ...schema, uncertain: true }));
  return {
    columns: schema.columns,
    open: schema.open,
    numbered: schema.numbered,
    uncertain: true,
    ...rows
  };
};

/** The frame that each method gives. */
const RESHAPING = byName<Reshaping>({
  'add_prefix add_suffix': affixed,
  assign,
  astype,
  'corr cov describe': summarised,
  drop,
  eval: evaluated,
  join: joinedFrames,
  melt,
  'pivot pivot_table': pivot,
  rename,
  reset_index: resetIndex,
  select_dtypes: selectDtypes,
  set_index: setIndex,
  transpose: (_, schema) => transposed(schema)
});

/** The frame itself, after each method that always works in place. */
export const CHANGING = byName<Reshaping>({
  insert(call, schema) {
    const [at, label, value] = [
      call.argument('loc', 0)?.integer,
      call.argument('column', 1)?.text,
      call.argument('value', 2)
    ];
    if (label === undefined || !value || schema.columns.includes(label)) return undefined;
    const added = assigned(call, schema, label, value);
    return at === undefined
      ? { ...added, uncertain: true }
      : { ...added, columns: schema.columns.toSpliced(at, 0, label) };
  },
  pop(call, schema) {
    const labels = listedLabels(call.argument('item', 0), schema);
    return labels && dropped(call, schema, labels);
  },
  update: (_, schema) => ({ ...schema, elements: undefined }),
  '__setitem__ __delitem__ isetitem': () => undefined
});

const byEffect: Reshaping = (call, schema) => {
  const effect = effectOf(call);
  if (call.name === 'query') checkExpression(call, schema);
  // Across the columns, some of these drop or reorder them.
  if (effect && axisOf(call) !== 'rows')
    return {
      ...schema,
      uncertain: true,
      elements: undefined,
      ...(!axisOf(call) && someRows(schema)),
      ...(call.argument('ignore_index') && { ...rowsOf({}), open: true })
    };
  return (
    effect && {
      ...mapElements(schema, (elements, label) => effect.elements(elements, call, label)),
      ...effect.rows(schema, call)
    }
  );
};

function reduction(call: CallUse, schema: Schema): SeriesFacts | undefined {
  const axis = axisOf(call, 0);
  const numericOnly = switchOf(call, 'numeric_only', false);
  if (axis === 'columns')
    return {
      ...rowsOf(schema),
      name: null,
      elements: /^(any|all)$/.test(call.name) && call.args.length === 1 ? TRUTHS : {}
    };
  if (axis && numericOnly === false && NEEDING_NUMBERS.has(call.name) && call.positional.length < 2)
    checkNumeric(call, schema);
  const isWhole =
    numericOnly === false && !call.argument('bool_only') && call.positional.length < 2;
  return (
    axis && { ...acrossColumns(isWhole ? schema : { ...schema, uncertain: true }), name: null }
  );
}

/** Gives the function each row, as a series whose labels are the columns. */
function applied(call: CallUse, schema: Schema, type: Type): Type {
  const helper = call.argument('func', 0);
  if (
    helper?.type.kind !== 'function' ||
    axisOf(call, 1) !== 'columns' ||
    !hasOnly(call, 'func axis') ||
    call.positional.length > 2 ||
    schema.length === 0
  )
    return type;
  const row = asSeries(call, UNKNOWN, acrossColumns(schema), call.many);
  const result = call.call(helper, [{ keyword: undefined, value: helper.part(row) }]);
  return isPlainValue(result) && schema.length
    ? asSeries(call, type, { ...rowsOf(schema), name: null, elements: {} })
    : type;
}

function otherResult(call: CallUse, frame: Value, schema: Schema, type: Type): Type | undefined {
  const { name } = call;
  if (REDUCING.has(name)) return asSeries(call, type, reduction(call, schema));
  if (axisOf(call) === 'rows' && /^(groupby|rolling|resample)$/.test(name))
    return grouped(call, frame, type);
  if (name === 'apply') return applied(call, schema, type);
  if (name === 'duplicated') return asSeries(call, type, { ...rowsOf(schema), elements: TRUTHS });
  if (name === 'to_numpy') return asArray(call, frame, call.args.length > 0);
  if (name !== 'iterrows') return undefined;
  return call.describe(
    type,
    ITEMS,
    someItems(
      fixedTuple([UNKNOWN, asSeries(call, UNKNOWN, acrossColumns(schema), call.many)]),
      schema.length
    )
  );
}

export function frameMethod(call: CallUse, frame: Value, schema: Schema, type: Type): Type {
  const { name } = call;
  if (call.open) return type;
  const isSound = checkLabelParameters(call, schema);
  const other = otherResult(call, frame, schema, type);
  if (other) return other;
  const after =
    isSound || EFFECTS.has(name)
      ? (CHANGING.get(name) ?? RESHAPING.get(name) ?? byEffect)(call, schema)
      : undefined;
  const inPlace = CHANGING.has(name) || switchOf(call, 'inplace', false);
  if (inPlace) call.change(frame, SCHEMA, after);
  const popped = name === 'pop' ? listedLabels(call.argument('item', 0)) : undefined;
  if (popped && isSound)
    return asSeries(call, type, { ...columnOf(frame, schema, popped[0]), sources: undefined });
  // Some versions give the frame itself back from a change in place.
  return inPlace === false ? asFrame(call, type, after) : type;
}
