/** pandas' options that are given as text. */
import { pythonText } from '../../base/pythonText';
import { byName, type CallUse } from '../../models/model';
import { Value } from '../../models/value';
import { attributeNames } from '../../relations/attributes';
import { findMember } from '../../relations/members';
import { membersOf } from '../../types/unions';
import { checkEncoding } from '../python/refusals';
import { partsOf } from '../shared/labels';
import { argumentFor, checkOption, literalChoices } from '../shared/options';
import { SCHEMA } from '../shared/schema';
import { seriesOf } from '../shared/series';
import { isAttached } from './attachments';
import { isFrameOrSeries, isPandas } from './classes';
import { REDUCING } from './effects';
import { isVersion3 } from './frames';

/** Parameters whose `Literal` pandas enforces, by function. */
const ENFORCED = byName<string>({
  'merge join': 'how',
  concat: 'join',
  dropna: 'how',
  'drop_duplicates duplicated nlargest nsmallest': 'keep',
  'sort_values sort_index': 'na_position',
  rank: 'method na_option',
  between: 'inclusive',
  'to_numeric astype': 'errors'
});

const MEANT = {
  full: 'outer',
  avg: 'mean',
  average: 'mean',
  histogram: 'hist',
  distinct: 'nunique',
  stdev: 'std',
  total: 'sum'
};
const JOINS = ['left', 'right', 'inner', 'outer', 'cross'];

function checkEnforced(call: CallUse): void {
  if (/\.(indexes|strings)\./.test(call.path)) return;
  for (const name of ENFORCED.get(call.name)?.split(' ') ?? []) {
    const declared = literalChoices(call.callee.type, name);
    // Its annotations of `merge` lag behind what it takes.
    const isJoin = name === 'how' && call.name !== 'dropna';
    const choices = isJoin
      ? [...JOINS, ...(isVersion3(call) ? ['left_anti', 'right_anti'] : [])]
      : declared;
    checkOption(call, argumentFor(call, name), {
      what: `"${name}"`,
      choices,
      meant: MEANT,
      accepts: text => text === 'asof' || (text === 'ignore' && !isVersion3(call))
    });
  }
}

/** A text names a method of the object, or for a frame or a series also a function of numpy. */
function checkFunctionNames(call: CallUse, receiver: Value): void {
  const functions = call.argument('func', 0);
  const named = functions
    ? (functions.entries?.map(([, how]) => how) ?? [functions])
    : call.args.map(({ value }) => (value.isA('builtins.tuple') ? value.items?.[1] : undefined));
  const holders = membersOf(receiver.type);
  const isGroups = holders.every(
    type => type.kind === 'instance' && type.cls.name.endsWith('GroupBy')
  );
  if (call.open || !(isGroups || holders.every(isFrameOrSeries))) return;
  const others = isGroups
    ? ['SeriesGroupBy', 'DataFrameGroupBy'].map(name => `pandas.core.groupby.${name}`)
    : ['pandas.Series', 'pandas.DataFrame'];
  for (const value of named.flatMap(each => partsOf(each) ?? [])) {
    if (value.text === undefined) continue;
    const objects = others.flatMap(path => call.instanceOf(path) ?? []);
    checkOption(call, value, {
      what: 'a function',
      // Listing them reads the whole of both classes.
      get choices() {
        return objects.flatMap(attributeNames).filter(name => !name.startsWith('_'));
      },
      accepts: text =>
        text.startsWith('_') ||
        objects.some(({ cls }) => findMember(cls, text)) ||
        isAttached(text, call.clues) ||
        (!isGroups && (call.namesIn('numpy')?.includes(text) ?? true)),
      meant: MEANT,
      raises: call.name === 'transform' ? 'ValueError' : 'AttributeError'
    });
  }
}

/** Version 3 no longer takes the first of each pair. Periods still go by `M`, `Q` and `Y`. */
const FREQUENCIES = byName({
  M: 'ME',
  Q: 'QE',
  'Y A': 'YE',
  AS: 'YS',
  BM: 'BME',
  BQ: 'BQE',
  SM: 'SME',
  H: 'h',
  BH: 'bh',
  T: 'min',
  S: 's',
  L: 'ms',
  U: 'us',
  N: 'ns'
});

function checkFrequency(call: CallUse): void {
  const { name, clues } = call;
  const value =
    name === 'resample'
      ? call.argument('rule', 0)
      : name === 'asfreq'
        ? call.argument('freq', 0)
        : /^(date_range|Grouper)$/.test(name)
          ? call.argument('freq')
          : undefined;
  const [, count, unit = '', anchor] = /^(\d*)([A-Z]+)(-[A-Z]{3})?$/.exec(value?.text ?? '') ?? [];
  const now = FREQUENCIES.get(unit);
  const mayBePeriods =
    name !== 'date_range' &&
    (/^pandas\._libs|period/.test(call.path) ||
      ['to_period', 'period_range', 'PeriodIndex'].some(each => clues.callsAny(each)));
  const rows = call.receiver?.fact(SCHEMA) ?? seriesOf(call.receiver);
  if (!value || !now || !isVersion3(call) || (mayBePeriods && rows?.rowLabels?.kind !== 'datetime'))
    return;
  const better = count + now + (anchor ?? '');
  call.report(value.span, {
    code: 'arg-type',
    message: `The frequency ${pythonText(value.text!)} was removed in pandas 3; use ${pythonText(better)}`,
    raises: 'ValueError',
    suggestion: call.respelt(value.span, value.text!, better),
    isExact: true
  });
}

function checkAxis(call: CallUse): void {
  const axis = call.argument('axis');
  const isAxis = axis?.integer === undefined || axis.integer === 0 || axis.integer === 1;
  const isTable =
    call.name === 'concat' ||
    (call.receiver !== undefined &&
      membersOf(call.receiver.type).every(isFrameOrSeries) &&
      (REDUCING.has(call.name) || /^(drop|dropna|apply)$/.test(call.name)));
  if (
    !isAxis &&
    isTable &&
    axis.integer > 1 &&
    (call.name !== 'apply' || isPandas(call.receiver!.type, 'DataFrame'))
  )
    call.report(axis.span, {
      code: 'arg-type',
      message: `There is no axis ${axis.integer}: the rows are 0 and the columns are 1`,
      raises: 'ValueError'
    });
}

export function checkOptions(call: CallUse): undefined {
  const { receiver, name, path } = call;
  if (!path.startsWith('pandas.')) return;
  checkEnforced(call);
  checkFrequency(call);
  checkAxis(call);
  if (/^(read_(csv|table|json)|to_csv)$/.test(name)) checkEncoding(call, call.argument('encoding'));
  if (receiver && /^(agg|aggregate|transform)$/.test(name)) checkFunctionNames(call, receiver);
}
