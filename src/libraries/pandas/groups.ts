/** Groups of a frame's rows, and what is made of them. */
import type { CallUse, Use } from '../../models/model';
import { Value } from '../../models/value';
import type { Type } from '../../types/model';
import type { Elements } from '../shared/elements';
import { checkColumn, textsOf } from '../shared/labels';
import { counting } from '../shared/rows';
import { dropping, elementsIn, filtered, SCHEMA, type Schema } from '../shared/schema';
import { memberOfClass } from './classes';
import { checkNumeric, isCertainlyText, NEEDING_NUMBERS, numbers, reportText } from './dtypes';
import { reduced, REDUCING } from './effects';
import { asFrame, asSeries, frameBehind, switchOf, VIEW, type View } from './frames';
import { checkKeysOf, listedLabels } from './labels';
import { becameIndex, indexedBy } from './reshaping';

export function grouped(call: CallUse, frame: Value, type: Type): Type {
  const schema = frame.fact(SCHEMA);
  const labels = call.name === 'groupby' ? listedLabels(call.argument('by', 0)) : undefined;
  const keys = labels?.every(label => schema?.columns.includes(label)) ? labels : undefined;
  return call.describe(type, VIEW, {
    frame: frame.type,
    through: call.name,
    keys,
    asIndex: switchOf(call, 'as_index', true)
  });
}

/** The columns that groups see. */
export function schemaOfGroups(groups: Value): Schema | undefined {
  const schema = frameBehind(groups, 'groupby')?.fact(SCHEMA);
  const picked = groups.fact(VIEW)?.picked;
  return (
    schema &&
    (picked === undefined ? schema : { ...schema, columns: [picked].flat(), open: undefined })
  );
}

/** `groups["a"]`, `groups.a` and `groups[["a", "b"]]`. */
export function pickFromGroups(
  use: Use,
  groups: Value,
  schema: Schema,
  picked: string | readonly string[] | undefined,
  type: Type
): Type {
  const isThere = [picked ?? []]
    .flat()
    .every(
      label =>
        schema.columns.indexOf(label) === schema.columns.lastIndexOf(label) &&
        (schema.open || schema.columns.includes(label))
    );
  const own = typeof picked === 'string' ? (memberOfClass(type, 'SeriesGroupBy') ?? type) : type;
  return picked === undefined || !isThere
    ? own
    : use.describe(own, VIEW, { ...groups.fact(VIEW)!, picked });
}

type Made = readonly (readonly [label: string, elements: Elements])[];

function made(call: CallUse, schema: Schema, label: string, how: string | undefined): Elements {
  const elements = elementsIn(schema, label);
  if (how && NEEDING_NUMBERS.has(how) && isCertainlyText(call, elements))
    reportText(call, label, how);
  return how ? reduced(how, elements) : {};
}

/** The columns of `agg({"a": "sum"})`, `agg(total=("a", "sum"))` and, for one column, `agg(["min", "max"])`. */
function aggregated(call: CallUse, schema: Schema, single: string | undefined): Made | undefined {
  const functions = call.argument('func', 0);
  if (functions && single !== undefined) {
    const names = functions.isA('builtins.list') ? textsOf(functions.items) : undefined;
    return names?.map(how => [how, made(call, schema, single, how)]);
  }
  if (functions) {
    checkKeysOf(call, schema, functions);
    const { entries } = functions;
    const isFlat = entries?.every(
      ([key, how]) => key.text !== undefined && how.text !== undefined && REDUCING.has(how.text)
    );
    return isFlat
      ? entries!.map(([key, how]) => [key.text!, made(call, schema, key.text!, how.text)])
      : undefined;
  }
  return call.args.map(({ keyword, value }) => {
    const [source, how] = value.isA('builtins.tuple') ? (value.items ?? []) : [];
    if (source?.text !== undefined) checkColumn(call, schema, source.span, source.text);
    const label = single ?? source?.text;
    return [
      keyword!.id,
      label === undefined
        ? {}
        : made(call, schema, label, single === undefined ? how?.text : value.text)
    ];
  });
}

function reducedColumns(call: CallUse, schema: Schema, view: View, how: string): Made | undefined {
  // In `groups[["key", "a"]]` the key is aggregated like any column; otherwise it is the index only.
  const values = view.picked ? schema : dropping(schema, view.keys ?? []);
  const isPlain = call.args.length === (call.name === how ? 0 : 1);
  if (
    isPlain &&
    NEEDING_NUMBERS.has(how) &&
    (view.keys || view.picked) &&
    !checkNumeric(
      call,
      values,
      how,
      typeof view.picked === 'string' ? 'Convert it to numbers first' : undefined
    )
  )
    return undefined;
  return values.columns.map(label => [
    label,
    isPlain ? reduced(how, elementsIn(schema, label)) : {}
  ]);
}

export function groupsMethod(call: CallUse, groups: Value, schema: Schema, type: Type): Type {
  const view = groups.fact(VIEW)!;
  const whole = groups.part(view.frame).fact(SCHEMA)!;
  const { keys, asIndex, picked } = view;
  const single = typeof picked === 'string' ? picked : undefined;
  const isAggregate = /^agg(regate)?$/.test(call.name);
  const how = isAggregate ? call.argument('func', 0)?.text : call.name;
  if (call.open) return type;
  if (/^(head|tail|filter)$/.test(call.name) && single === undefined && !call.argument('dropna'))
    return asFrame(call, type, filtered(schema));
  const isReduced = how !== undefined && (REDUCING.has(how) || how === 'first' || how === 'last');
  const columns = isReduced
    ? reducedColumns(call, schema, view, how)
    : isAggregate
      ? aggregated(call, schema, single)
      : undefined;
  if (!keys || asIndex === undefined) return type;
  const rows = indexedBy(whole, keys);
  if (call.name === 'size' && asIndex)
    return asSeries(call, type, { ...rows, name: single ?? null, elements: numbers('int64') });
  if (!columns) return type;
  if (isReduced && single !== undefined && asIndex)
    return asSeries(call, type, { ...rows, name: single, elements: columns[0][1] });
  const isSure = !isReduced || (call.args.length === (isAggregate ? 1 : 0) && !schema.uncertain);
  const labels = columns.map(([label]) => label);
  const result: Schema = {
    columns: labels,
    elements: new Map(columns),
    uncertain: isSure ? undefined : true,
    numbered: schema.numbered,
    open: isReduced ? schema.open : undefined
  };
  if (asIndex) return asFrame(call, type, becameIndex(call, { ...result, ...rows }, keys));
  // Versions differ on whether a list of functions heeds `as_index`.
  if (!isReduced && call.argument('func', 0)?.isA('builtins.list')) return type;
  return asFrame(call, type, {
    ...result,
    columns: [...keys.filter(key => !labels.includes(key)), ...labels],
    ...counting(undefined)
  });
}
