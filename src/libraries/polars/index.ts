/** polars: the columns of its frames, eager and lazy, through the expressions that read and make them. */
import { wordSet } from '../../base/words';
import type { CallUse, Model, SubscriptUse, Use } from '../../models/model';
import { factOf } from '../../types/facts';
import type { Type } from '../../types/model';
import { membersOf } from '../../types/unions';
import { keysIn, labelsIn, partsOf } from '../shared/labels';
import { explainOption } from '../shared/options';
import { SCHEMA, withSeen, type Schema } from '../shared/schema';
import {
  expressionAttribute,
  expressionCall,
  expressionOperator,
  isPlainName
} from './expressions';
import { checkColumns, checkJoin, frameMethod, groupsMethod } from './methods';
import { schemaRead } from './reading';

/** A subclass is not one: it may treat labels in its own way. `to_pandas` gives pandas' frame. */
function isTable(type: Type, names = /Frame$|GroupBy$/): boolean {
  return (
    type.kind === 'instance' &&
    /^(polars|pandas)\./.test(type.cls.fullName) &&
    names.test(type.cls.name)
  );
}

const isFrame = (type: Type): boolean => isTable(type, /Frame$/);

function asTable(use: Use, schema: Schema | undefined): Type | undefined {
  const table = schema && membersOf(use.type).find(member => isTable(member));
  return table && use.describe(table, SCHEMA, schema);
}

/** The columns of a frame that is made from Python's own values, or from a frame of pandas. */
function madeColumns(call: CallUse): readonly string[] | undefined {
  const { callee, name } = call;
  const data = call.argument('data', 0);
  if (name === 'from_pandas')
    return call.args.length === 1 ? data?.fact(SCHEMA)?.columns : undefined;
  if (
    !(callee.type.kind === 'class' && isFrame(callee.type.of)) &&
    !/^from_(dicts?|records)$/.test(name)
  )
    return undefined;
  const schema = call.argument('schema', 1);
  return !schema
    ? keysIn(data, call)
    : schema.isA('builtins.dict')
      ? keysIn(schema, call)
      : labelsIn(schema);
}

function call(use: CallUse): Type | undefined {
  const { receiver, name } = use;
  const schema = receiver?.fact(SCHEMA);
  if (receiver && isFrame(receiver.type) && name === 'join') checkJoin(use);
  if (schema)
    return asTable(use, (isFrame(receiver!.type) ? frameMethod : groupsMethod)(use, schema));
  const read = schemaRead(use);
  if (read) return asTable(use, read);
  const columns = receiver || use.open ? undefined : madeColumns(use);
  // A frame that starts empty takes its columns from whatever is put into it.
  return columns?.length ? asTable(use, { columns, indexNames: [] }) : expressionCall(use);
}

/** `frame["a"]`, `frame[["a", "b"]]`, `frame[rows, "a"]` and `frame[1:3]`. */
function subscript(use: SubscriptUse): Type | undefined {
  const { receiver, key } = use;
  const schema = isFrame(receiver.type) ? receiver.fact(SCHEMA) : undefined;
  if (!schema) return undefined;
  const { slice } = key;
  if (slice)
    return [slice.lower, slice.upper].some(bound => bound.isA('builtins.str'))
      ? undefined
      : asTable(use, schema);
  const sound = (partsOf(key) ?? []).map(part => checkColumns(use, schema, part)).every(Boolean);
  const columns = key.isA('builtins.list') ? labelsIn(key) : undefined;
  return sound && columns?.length && columns.every(isPlainName)
    ? asTable(use, { columns, indexNames: [] })
    : undefined;
}

/** Methods that change the columns of their frame, or hand it on. */
const CHANGING = wordSet('pipe insert_column replace_column drop_in_place __setitem__');

export const model: Model = {
  call,
  touches: use => (CHANGING.has(use.name) || use.argument('in_place') ? undefined : 'nothing'),
  explain: (use, faults) => explainOption(use, faults),
  attribute: expressionAttribute,
  subscript,
  operator: expressionOperator,
  observed(seen, type, maker) {
    const schema = isFrame(type) && withSeen(factOf(type, SCHEMA), seen);
    return schema ? maker.describe(type, SCHEMA, schema) : undefined;
  }
};
