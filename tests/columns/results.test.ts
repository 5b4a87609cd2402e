import { loadParser } from '../support/parser';
import { problemsOf } from './check';

beforeAll(loadParser);

const START = `
import json, numpy as np, pandas as pd, polars as pl
unknown = json.loads("")
df = pd.read_csv(unknown)`;

test.each([
  ['df.haed()', 'attr-defined haed'],
  ['df["a"].meen()', 'attr-defined meen'],
  ['df[unknown].meen()', 'attr-defined meen'],
  ['df.a.str.lower().str.lowr()', 'attr-defined lowr'],
  ['df["a"].str.contains("x", cse=False)', 'call-arg cse'],
  ['df.groupby("a").summ()', 'attr-defined summ'],
  ['df.groupby("a")["b"].sum().haed()', 'attr-defined haed'],
  ['df.loc[df.a > 1].haed()', 'attr-defined haed'],
  ['df.columns.tolsit()', 'attr-defined tolsit'],
  ['df[(df.a > 1) and (df.b > 1)]', 'operator df.a > 1'],
  ['df.a = df.a.fillna(0)\ndf.a.meen()', 'attr-defined meen'],
  ['np.log(df["a"]).haed()', 'attr-defined haed'],
  ['unknown.to_pandas().haed()', 'attr-defined haed']
])('%s is a mistake', (code, problem) => {
  expect(problemsOf(START, code)).toEqual([problem]);
});

test.each([
  'pd.read_pickle(input())["prices"].iterrows()',
  'df.index.year + 1',
  '(df.columns == "a").sum()',
  'df.loc[0, "a"].upper()',
  'df["a"].mean() > 1 and df["a"][0] > 1',
  'for i, row in df.iterrows(): print(i + 1, row["a"].upper())',
  'np.log(df["a"]).head()',
  'df.progress_apply(len)',
  'def label(): df.title = "x"\ndf.title.upper()',
  'unknown.register_dataframe_accessor("geo")\ndf.geo.centre()',
  'class Mine(pd.DataFrame):\n    def tidy(self): return self.dropna().tidy()',
  'pl.DataFrame(unknown)["a"].max() + 1'
])('%s is fine', code => {
  expect(problemsOf(START, code)).toEqual([]);
});
