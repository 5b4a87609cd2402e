/** The columns of `merge`, `join` and `concat`. */
import { pythonText } from '../../base/pythonText';
import type { CallUse } from '../../models/model';
import { Value } from '../../models/value';
import { isSequence } from '../shared/arrays/operands';
import { joinElements, withGaps, type Elements } from '../shared/elements';
import { areAligned, counting, rowsOf } from '../shared/rows';
import {
  adding,
  elementsIn,
  mapElements,
  SCHEMA,
  widthOf,
  withFates,
  type Schema
} from '../shared/schema';
import { seriesOf } from '../shared/series';
import { asOneColumn } from './construction';
import { axisOf, given, hasOnly, switchOf } from './frames';
import { checkLabels, listedLabels } from './labels';

function schemaOfSide(value: Value | undefined): Schema | undefined {
  const series = seriesOf(value);
  return (
    value?.fact(SCHEMA) ??
    (typeof series?.name === 'string' ? asOneColumn(series, series.name) : undefined)
  );
}

const isExact = (schema: Schema | undefined): schema is Schema =>
  !!schema && widthOf(schema) !== undefined;

/** Both side by side. `shared` occur once, and any other label that both have gets a suffix. */
function sideBySide(
  call: CallUse,
  sides: readonly [Schema, Schema],
  shared: readonly string[],
  suffixes: readonly string[]
): Schema {
  const clashes = sides[0].columns.filter(
    label => sides[1].columns.includes(label) && !shared.includes(label)
  );
  const entries = sides.flatMap((side, at) =>
    side.columns
      .filter(label => !at || !shared.includes(label))
      .map(
        label =>
          [
            clashes.includes(label) ? label + suffixes[at] : label,
            shared.includes(label) ? {} : withGaps(elementsIn(side, label))
          ] as const
      )
  );
  const columns = entries.map(([label]) => label);
  const fates = new Map(sides.flatMap(side => [...(side.fates ?? [])]));
  const schema = {
    columns,
    elements: new Set(columns).size === columns.length ? new Map(entries) : undefined,
    fates
  };
  return withFates(schema, clashes, label => ({
    story: `after the ${call.name} ${call.here} it is ${suffixes.map(suffix => pythonText(label + suffix)).join(' or ')}`
  }));
}

function checkKeys(call: CallUse, sides: readonly (Schema | undefined)[], at: number): boolean {
  // A shared key that both frames lack is one mistake.
  return sides.every(
    (schema, side) =>
      !schema ||
      checkLabels(
        call,
        schema,
        given(call, 'on', at + 2) ?? given(call, side ? 'right_on' : 'left_on'),
        true
      )
  );
}

/** `left.merge(right, …)` and `pd.merge(left, right, …)`. */
export function merged(call: CallUse): Schema | undefined {
  const at = call.receiver ? 0 : 1;
  const [left, right] = [call.receiver ?? call.argument('left', 0), call.argument('right', at)].map(
    schemaOfSide
  );
  if (!checkKeys(call, [left, right], at) || call.open || call.positional.length > at + 3)
    return undefined;
  const [on, leftOn, rightOn] = [
    given(call, 'on', at + 2),
    given(call, 'left_on'),
    given(call, 'right_on')
  ];
  const usesIndex = ['left_index', 'right_index'].map(name => switchOf(call, name, false));
  const how = call.argument('how', at + 1);
  if (!isExact(left) || !isExact(right) || (how && how.text === undefined)) return undefined;
  const common = left.columns.filter(label => right.columns.includes(label));
  const isByIndex = usesIndex.every(Boolean) && !on && !leftOn && !rightOn;
  if (!isByIndex && usesIndex.some(uses => uses !== false)) return undefined;
  const isKeyless = isByIndex || how?.text === 'cross';
  const [leftKeys, rightKeys] = [leftOn, rightOn].map(own =>
    isKeyless ? [] : (on ?? own) ? listedLabels(on ?? own) : common
  );
  if (!isKeyless && leftKeys?.length === 0 && !on && !leftOn)
    return void call.report(call.span, {
      code: 'unknown-column',
      message: 'The frames have no column in common; name the keys with left_on and right_on',
      raises: 'ValueError'
    });
  if (
    !leftKeys?.every(key => left.columns.includes(key)) ||
    !rightKeys?.every(key => right.columns.includes(key))
  )
    return undefined;
  const suffixes = call.argument('suffixes')
    ? call.argument('suffixes')!.items?.map(({ constant }) => (constant === null ? '' : constant))
    : ['_x', '_y'];
  const indicator = call.argument('indicator') ? call.argument('indicator')!.constant : false;
  if (
    suffixes?.length !== 2 ||
    !suffixes.every(suffix => typeof suffix === 'string') ||
    indicator === undefined
  )
    return undefined;
  // Keys of different kinds are converted, to be compared.
  const kinds = (side: Schema, keys: readonly string[]) =>
    keys.map(key => elementsIn(side, key).kind).join();
  const isAlike = kinds(left, leftKeys) === kinds(right, rightKeys);
  const keys = [...leftKeys, ...rightKeys];
  const converted = (side: Schema): Schema =>
    mapElements(side, (elements, label) => (isAlike || !keys.includes(label) ? elements : {}));
  const schema = sideBySide(
    call,
    [converted(left), converted(right)],
    leftKeys.filter((key, i) => rightKeys[i] === key),
    suffixes
  );
  const rows = isByIndex || how?.text?.endsWith('anti') ? {} : counting(undefined);
  return {
    ...(indicator ? adding(schema, [indicator === true ? '_merge' : String(indicator)]) : schema),
    ...rows
  };
}

export function joinedFrames(call: CallUse, left: Schema): Schema | undefined {
  const right = schemaOfSide(call.argument('other', 0));
  const suffixes = ['lsuffix', 'rsuffix'].map(name =>
    call.argument(name) ? call.argument(name)!.text : ''
  );
  if (
    !isExact(left) ||
    !isExact(right) ||
    call.positional.length > 3 ||
    !suffixes.every(suffix => suffix !== undefined)
  )
    return undefined;
  const clash = left.columns.find(label => right.columns.includes(label));
  if (clash !== undefined && !suffixes.some(Boolean))
    return void call.report(call.span, {
      code: 'unknown-column',
      message: `Both frames have a column ${pythonText(clash)}; give lsuffix or rsuffix`,
      raises: 'ValueError'
    });
  // A key that gets a suffix may come back under its own name too.
  const keys = given(call, 'on', 1) ? listedLabels(given(call, 'on', 1)) : [];
  return keys?.every(key => left.columns.includes(key) && !right.columns.includes(key))
    ? sideBySide(call, [left, right], [], suffixes)
    : undefined;
}

function stacked(call: CallUse, parts: readonly Schema[]): Schema {
  const columns = [...new Set(parts.flatMap(part => part.columns))];
  const lengths = parts.map(({ length }) => length);
  const length = lengths.every(each => each !== undefined)
    ? lengths.reduce((a, b) => a + b)
    : undefined;
  const held = (label: string): Elements => {
    const each = parts.map(part =>
      part.columns.includes(label) ? elementsIn(part, label) : undefined
    );
    const joined = each.filter(elements => elements !== undefined).reduce(joinElements);
    return each.includes(undefined) || joined.kind === 'category'
      ? {}
      : joined.kind === 'datetime'
        ? {}
        : joined;
  };
  const isUncertain = parts.some(part => part.uncertain) || !!call.argument('sort');
  const kinds = new Set(
    parts.map(({ rowLabels }) => (rowLabels?.levels === 1 ? rowLabels.kind : undefined))
  );
  const ignores = switchOf(call, 'ignore_index', false);
  const rows = ignores
    ? counting(length)
    : ignores === false && kinds.size === 1 && kinds.has('integer')
      ? { length, rowLabels: { levels: 1, kind: 'integer' } as const }
      : { length };
  const flags = {
    open: parts.some(part => part.open) || undefined,
    numbered: parts.some(part => part.numbered) || undefined,
    uncertain: isUncertain || undefined
  };
  return {
    ...mapElements({ columns, ...flags }, (_, label) =>
      flags.open || isUncertain ? {} : held(label)
    ),
    ...rows
  };
}

export function concatenated(call: CallUse): Schema | undefined {
  const whole = call.argument('objs', 0);
  const values = whole && isSequence(whole) ? whole.items : undefined;
  if (
    !values?.length ||
    call.open ||
    call.positional.length > 1 ||
    !hasOnly(call, 'objs axis ignore_index sort')
  )
    return undefined;
  if (axisOf(call) === 'rows') {
    const parts = values.map(value => value.fact(SCHEMA));
    return parts.every(
      part => part !== undefined && new Set(part.columns).size === part.columns.length
    )
      ? stacked(call, parts as Schema[])
      : undefined;
  }
  const parts = values.map(schemaOfSide);
  if (axisOf(call) !== 'columns' || call.argument('ignore_index') || !parts.every(isExact))
    return undefined;
  const isAligned = parts.every(part => areAligned(part, parts[0])) && !call.argument('sort');
  const entries = parts.flatMap(part =>
    part.columns.map(
      label =>
        [label, isAligned ? elementsIn(part, label) : withGaps(elementsIn(part, label))] as const
    )
  );
  const columns = entries.map(([label]) => label);
  return {
    columns,
    elements: new Set(columns).size === columns.length ? new Map(entries) : undefined,
    ...(isAligned && { ...rowsOf(parts[0]), indexNames: undefined })
  };
}
