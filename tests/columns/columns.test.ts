import { CATALOGUE } from '../../src/diagnostics/catalogue';
import { loadParser } from '../support/parser';
import { diagnosticsOf, problemsOf } from './check';

beforeAll(loadParser);

const START = `
import json, pandas as pd, polars as pl
unknown = json.loads("")
df = pd.DataFrame({"shop": ["a"], "revenue": [1.0], "day": [3]})
towns = pd.DataFrame([["a", "x"]], columns=["shop", "town"])
p = pl.DataFrame({"shop": ["a"], "revenue": [1.0]})`;

/** Cells are divided by `---`. */
const check = (code: string) => problemsOf(START, ...code.split('\n---\n'));

test.each([
  // Where labels are checked
  'df[«"revnue"»]',
  'df.«revnue».mean()',
  'df[["shop", «"revnue"»]]["revenue"]',
  'df.loc[df.day > 1, «"revnue"»]',
  'df.groupby(["shop", «"week"»])',
  'df.groupby("shop")[«"revnue"»]',
  'df.groupby("shop").agg(total=(«"revnue"», "sum"))',
  'df.sort_values(by=«"revnue"»)',
  'df.drop(columns=[«"revnue"»])',
  'df.merge(towns, on=«"shpo"»)',
  'pd.merge(df, towns, left_on="shop", right_on=«"day"»)',
  'df.plot.bar(x=«"dya"»)',
  'del df[«"dya"»]',
  // What they are followed through
  'df[df.day > 1].copy().dropna().sort_values("day").head()[«"revnue"»]',
  'df[df["shop"].isin(["a"])][«"revnue"»]',
  'df[["shop"]][«"day"»]',
  'df.assign(tax=1)[["tax", «"txa"»]]',
  'df.rename(columns={"day": "date"})[["date", «"day"»]]',
  'df.drop("day", axis=1)[«"day"»]',
  'df.groupby("shop").sum()[«"shop"»]',
  'df.set_index("shop").sort_values("shop").reset_index()[["shop", «"shpo"»]]',
  'df["tax"] = 1\n---\ndf[["tax", «"txa"»]]',
  'df.loc[df.day > 1, "late"] = 1\ndf[["late", «"ltae"»]]',
  'df.insert(0, "id", 1)\ndf[["id", «"key"»]]',
  'del df["day"]\ndf[«"day"»]',
  'df.columns = ["a", "b", "c"]\ndf[["a", «"day"»]]',
  'print(df, len(df)); display(df); df.plot(); df\n---\ndf[«"revnue"»]',
  'df.fillna(0, inplace=True)\ndf[«"revnue"»]',
  'def show(df): df["new"] = 1\ndf[«"new"»]',
  'def show(): print(df, df["day"])\ndf[«"new"»]',
  'def make():\n    local = pd.DataFrame({"a": [1]})\n    return local[«"b"»]',
  'typed: pd.DataFrame = df.copy()\ntyped[«"revnue"»]',
  'for _ in range(3):\n    df[«"revnue"»]',
  // polars
  'p[«"revnue"»]',
  'p.select("shop", pl.col(«"revnue"») * 2).select("revenue")',
  'p.select(pl.col.«revnue»)',
  'p.filter((pl.col("revenue") > 1) & (pl.col(«"dya"») > 1))',
  'p.select(pl.col("revenue").sum().over(«"shpo"»))',
  'p.with_columns((pl.col("revenue") * 2).alias("a"), b=pl.col("shop")).sort("a", "b", «"c"»)',
  'p.group_by("shop").agg(pl.col("revenue").sum()).select("shop", "revenue", «"sum"»)',
  'p.rename({"shop": "s"}).drop("revenue").select("s", «"revenue"»)',
  'p.join(p, on=«"shpo"»)'
])('%j names a missing column', marked => {
  const label = /«(.*)»/.exec(marked)![1];
  expect(check(marked.replace(/[«»]/g, ''))).toEqual([`unknown-column ${label}`]);
});

test.each([
  'same = df\nsame["new"] = 1',
  'df = same = df.copy()\nsame["new"] = 1',
  'frames = [df]\nframes[0]["new"] = 1',
  'for each in (df, towns): each["new"] = 1',
  'unknown(df)',
  'unknown(frames=[df])',
  'def grow(frame): frame["new"] = 1\ngrow(df)',
  'def grow(): df["new"] = 1\ngrow()',
  'grow = lambda: df.insert(0, "new", 1)\ngrow()',
  'df.pipe(unknown)',
  'df[unknown] = 1',
  'df.loc[:, unknown] = 1',
  'df = df.assign(**unknown)',
  'df.rename(columns={"day": "new"}, inplace=True)',
  'df = df.rename(columns=eval(""))',
  'df = df.add_prefix(input())',
  'df = df + towns',
  'df.columns = unknown',
  'df = pd.DataFrame()',
  'if unknown: df["new"] = 1',

  '%timeit df["new"] = 1'
])('after %j the columns are unknown', code => {
  expect(check(`${code}\n---\ndf["new"]`)).toEqual([]);
});

test.each([
  'def later(): return df["new"]',
  'later = lambda: df["new"]',
  'try:\n    df["new"]\nexcept KeyError:\n    pass',
  'if "new" in df: df["new"]',
  'if "new" not in df.columns: raise KeyError\ndf["new"]',
  'for i in range(2):\n    if i: df["new"]\n    df["new"] = 1',
  'groups = df.groupby("shop")\ndf["new"] = 1\ngroups["new"]',
  'df.drop(columns=["new"], errors="ignore")',
  'df.drop(0)["day"]',
  'df.sample(3, replace=True).groupby(["x", "x", "y"])',
  'pd.DataFrame({"a": unknown}).groupby("level")',
  'df.index.name = "id"\ndf.sort_values("id")',
  'df.set_index(["shop", "day"]).loc["a", "monday"]',
  'p.select(pl.col("*"), pl.col("^r.*$"))',
  'p.with_columns(pl.col("shop").name.suffix("_2")).select("shop_2")',
  'p.with_row_index().select("index")'
])('%j is fine', code => {
  expect(check(code)).toEqual([]);
});

test('a line that is being typed takes only the columns of the frames that it names', () => {
  const found = check('df["new"] = (\n---\ndf["new"], towns["twon"]');
  expect(found.filter(problem => !problem.startsWith('syntax'))).toEqual(['unknown-column "twon"']);
});

test.each([
  ['df["revnue"]', "no column 'revnue'; did you mean 'revenue'?", '"revenue"'],
  [`f"{df['revnue']}"`, "did you mean 'revenue'?", "'revenue'"],
  ['df.revnue', "did you mean 'revenue'?", 'revenue'],
  ['df.shpe', "no column or attribute 'shpe'; did you mean 'shape'?", 'shape'],
  ['df["profit"]', "it has 'shop', 'revenue', 'day'", undefined],
  ['df["net pay"] = 1\ndf.net_pay', "did you mean 'net pay'?", undefined],
  [`df["'); x('\\n"] = 1\ndf['"); x(\\'\\n']`, `did you mean '\\'); x(\\'\\n'?`, `'\\'); x(\\'\\n'`]
])('the message and the fix for %j', (code, message, suggestion) => {
  const [found] = diagnosticsOf(START, code);
  expect(found.message).toContain(message);
  expect(found.suggestion).toBe(suggestion);
});

test("the catalogue's examples", () => {
  const { wrong, right } = CATALOGUE['unknown-column'].examples!;
  expect(problemsOf(wrong)).toEqual(['unknown-column "revnue"']);
  expect(problemsOf(right)).toEqual([]);
});
