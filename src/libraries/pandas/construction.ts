/** The columns of a frame that is made from Python's own values. */
import type { CallUse } from '../../models/model';
import type { Value } from '../../models/value';
import { keysIn, labelsIn } from '../shared/labels';
import type { Schema } from '../shared/schema';
import { isPandas } from './classes';

const isSequence = (value: Value): boolean =>
  value.isA('builtins.list') || value.isA('builtins.tuple');

function constructed(call: CallUse, data: Value | undefined): Schema | undefined {
  const given = call.argument('columns', 2);
  const columns =
    !given || given.constant === null
      ? keysIn(data, call)
      : given.text === undefined
        ? labelsIn(given)
        : undefined;
  const index = call.argument('index', 1);
  // A series among the data, or an `Index`, may bring a name for the index.
  const parts = data?.entries?.map(([, value]) => value) ?? (data ? [data] : []);
  const unnamed = index
    ? index.isA('builtins.list')
    : parts.every(part => isSequence(part) || part.constant !== undefined);
  return columns && { columns, indexNames: unnamed ? [] : undefined };
}

/** What a call of `DataFrame` or one of its `from_` forms gives. */
export function madeSchema(call: CallUse): Schema | undefined {
  const { callee, receiver, name } = call;
  const data = call.argument('data', 0);
  const isFrameClass = (value: Value | undefined): boolean =>
    value?.type.kind === 'class' && isPandas(value.type.of, 'DataFrame');
  const converts =
    isFrameClass(receiver) && /^from_(dict|records)$/.test(name) && call.args.length === 1;
  const keys = converts ? keysIn(data, call) : undefined;
  const schema = call.open
    ? undefined
    : isFrameClass(callee)
      ? constructed(call, data)
      : keys && { columns: keys };
  // A frame that starts empty takes its columns from whatever is put into it.
  return schema?.columns.length ? schema : undefined;
}
