/** `frame.columns` as a sequence of texts, through the usual ways of picking and cleaning names. */
import { constantOf, typeOfConstant } from '../../models/constant';
import { exactItems, ITEMS } from '../../models/contents';
import type { AttributeUse, CallUse, SubscriptUse, Use } from '../../models/model';
import { Value } from '../../models/value';
import { known, UNKNOWN } from '../../types/create';
import type { Type } from '../../types/model';
import { textResult } from '../python/constants';
import { slicePositions } from '../python/lists';
import { textsOf } from '../shared/labels';
import { widthOf, type Schema } from '../shared/schema';
import { isPandas, memberOfClass } from './classes';
import { frameBehind, hasOnly, switchOf, VIEW } from './frames';
import { listedLabels } from './labels';

function holdingTexts(use: Use, type: Type, labels: readonly string[] | undefined): Type {
  return use.describe(type, ITEMS, labels && exactItems(labels.map(typeOfConstant)));
}

export function exactLabels(schema: Schema): readonly string[] | undefined {
  return widthOf(schema) === undefined ? undefined : schema.columns;
}

/** An index never changes, so it has the labels that the frame has now. */
export function columnsOf(use: Use, frame: Value, schema: Schema): Type {
  return holdingTexts(
    use,
    use.describe(use.type, VIEW, { frame: frame.type, through: 'columns' }),
    exactLabels(schema)
  );
}

function asIndex(use: Use, labels: readonly string[] | undefined): Type | undefined {
  const index = labels && (memberOfClass(use.type, 'Index') ?? use.instanceOf('pandas.Index'));
  return index && holdingTexts(use, index, labels);
}

export function labelsAttribute(use: AttributeUse): Type | undefined {
  const { receiver, name, type } = use;
  if (name === 'values' && frameBehind(receiver, 'columns'))
    return use.describe(type, VIEW, receiver.fact(VIEW));
  return name === 'str' && receiver.fact(ITEMS)
    ? use.describe(type, ITEMS, receiver.fact(ITEMS))
    : undefined;
}

export function labelsItem(use: SubscriptUse): Type | undefined {
  const { receiver, key } = use;
  const labels = isPandas(receiver.type, 'Index') ? textsOf(receiver.items) : undefined;
  const taken = labels && key.slice && slicePositions(key.slice, labels.length);
  if (taken)
    return asIndex(
      use,
      Array.from({ length: taken.count }, (_, i) => labels[taken.start + i * taken.step])
    );
  const label = key.integer === undefined ? undefined : labels?.at(key.integer);
  return label === undefined ? undefined : typeOfConstant(label);
}

/** One character or class, perhaps repeated: it means the same here as in Python, and takes no time. */
const PLAIN_PATTERN = /^(?:\[\^?(?:[^\\[\]]|\\[sWwdD.()-])+\]|\\[sWwdD.()]|[ \w,%-])\+?$/;

function cleaned(call: CallUse, label: string): string | undefined {
  const texts = call.positional.map(({ text }) => text);
  const isPattern = call.name === 'replace' ? switchOf(call, 'regex', false) : false;
  if (!hasOnly(call, 'regex') || isPattern === undefined) return undefined;
  if (!isPattern) {
    const result = textResult(call.name, label, texts);
    return typeof result === 'string' ? result : undefined;
  }
  const [pattern = '', by] = texts;
  const isPlain =
    texts.length === 2 &&
    by !== undefined &&
    PLAIN_PATTERN.test(pattern) &&
    /^[ -~]*$/.test(label + pattern) &&
    !by.includes('\\');
  try {
    return isPlain ? label.replace(new RegExp(pattern, 'g'), () => by) : undefined;
  } catch {
    // A range that is out of order is no pattern in Python either.
    return undefined;
  }
}

/** What a function makes of each label: `str.lower`, a lambda or a helper. */
export function mappedLabels(
  call: CallUse,
  mapper: Value,
  labels: readonly string[]
): string[] | undefined {
  if (mapper.type.kind !== 'function') return undefined;
  const method = /^builtins\.str\.(\w+)$/.exec(mapper.type.fullName)?.[1];
  const results = labels.map(label =>
    method
      ? textResult(method, label, [])
      : constantOf(
          call.call(mapper, [{ keyword: undefined, value: mapper.part(typeOfConstant(label)) }])
        )
  );
  return results.every(result => typeof result === 'string') ? results : undefined;
}

export function labelsMethod(call: CallUse, receiver: Value): Type | undefined {
  const labels = receiver.fact(ITEMS) && !call.open ? textsOf(receiver.items) : undefined;
  const [first] = call.positional;
  if (!labels) return undefined;
  if (!isPandas(receiver.type, 'Index')) {
    const results = labels.map(label => cleaned(call, label));
    return asIndex(call, results.every(result => result !== undefined) ? results : undefined);
  }
  if (/^to_?list$/.test(call.name))
    return holdingTexts(call, known('builtins.list', UNKNOWN), labels);
  const gone = call.name === 'drop' && call.args.length === 1 ? listedLabels(first) : undefined;
  if (gone)
    return asIndex(
      call,
      labels.filter(label => !gone.includes(label))
    );
  return call.name === 'map' && first
    ? asIndex(call, mappedLabels(call, first, labels))
    : undefined;
}
