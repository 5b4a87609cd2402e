/** What became of pandas' old names. */
import { exactly, removals } from '../shared/removals';

const both = (name: string): string => `pandas.DataFrame.${name} pandas.Series.${name}`;

export const advice = removals(
  {
    [both('append')]: 'use pd.concat([first, second])',
    [both('iteritems')]: exactly('items'),
    [both('ix')]: 'use "loc" for labels or "iloc" for positions',
    [both('as_matrix')]: exactly('to_numpy'),
    [both('sort')]: 'use "sort_values"',
    [both('mad')]: 'use (x - x.mean()).abs().mean()',
    [both('pad')]: exactly('ffill'),
    [both('backfill')]: exactly('bfill'),
    [both('get_value')]: 'use "at"',
    [both('set_value')]: 'assign through "at"',
    'pandas.DataFrame.applymap': exactly('map'),
    'pandas.Series.is_monotonic pandas.Index.is_monotonic': exactly('is_monotonic_increasing'),
    'pandas.Series.ravel': 'use "to_numpy"',
    'pandas.np': 'import numpy',
    'pandas.datetime': 'import datetime',
    'pandas.value_counts': 'use pd.Series(values).value_counts()',
    'pandas.scatter_matrix pandas.tools': 'it is in "pandas.plotting"',
    'pandas.io.json.json_normalize': 'use pd.json_normalize',
    'pandas.Int64Index pandas.Float64Index': 'use "Index" with a dtype'
  },
  {
    'fillna.method': 'use the method "ffill" or "bfill"',
    '*.error_bad_lines *.warn_bad_lines': 'use on_bad_lines="skip"',
    '*.delim_whitespace': 'use sep=r"\\s+"',
    '*.infer_datetime_format': 'leave it out',
    '*.date_parser': 'use date_format',
    'read_csv.squeeze': 'call squeeze("columns") on the result',
    'to_csv.line_terminator': exactly('lineterminator'),
    'read_excel.sheetname': exactly('sheet_name'),
    'groupby.axis': 'transpose the frame first',
    'date_range.closed': 'use inclusive'
  }
);
