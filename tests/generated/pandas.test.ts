/** Columns, dtypes and rows against pandas 2 and 3. */
import { claimsOf, DESCRIBER } from '../support/claims';
import { expectAgreement } from '../support/generated';
import { lines, programsOf } from '../support/grammar';
import { loadParser } from '../support/parser';

beforeAll(loadParser);

const GRAMMAR = {
  D: ['a', 'b', 'c'],
  R: ['s', 't'],
  K: ['"k"', '"x"', '"y"', '"w"', '"z"', '"k"', '"x"'],
  N: ['0', '1', '2', '-1', '4'],
  H: ['"sum"', '"mean"', '"max"', '"count"', '"first"'],
  V: ['1', '2.5', '"p"', 'C', 'C', '[1, 2, 3]', 'None'],
  O: ['+', '*', '/', '>', '==', '-'],
  M: ['C > 1', 'C == "p"', 'C.notna()', '~C.isna()', 'C.isin([1, "p"])', '(C > 1) & C.notna()'],
  C: ['D[K]', 'D[K]', 'R', 'D.x'],
  G: ['D.groupby(K)', 'D.iloc[[0, -1, 0]].groupby([K, K])', 'D.groupby(K, as_index=False)'],
  E: lines(`
    C
    C O V
    2 O C
    M
    C[M]
    C[N:]
    C.astype(float)
    C.astype(int)
    C.astype(str)
    C.astype("category")
    C.fillna(V)
    C.dropna()
    C.ffill()
    C.round()
    C.cumsum()
    C.shift(1)
    C.sort_values()
    C.head(2)
    C.drop_duplicates()
    C.replace("p", 1)
    C.map({"p": 1})
    C.apply(lambda v: v * 2)
    C.apply(lambda v: v.upper())
    C.str.upper()
    C.str.len()
    C.str.contains("p")
    C.dt.year
    C.value_counts()
    C.rename(K)
    C.reset_index(drop=True)
    pd.to_numeric(C, errors="coerce")
    pd.to_datetime(C)
    pd.Series([1, 2, 3], index=["k", "x", "p"])
    pd.Series([1.5, None])
    D.iloc[:, N]
    D.iloc[N]
    D.loc[M, K]
    D.sum()
    D.mean()
    D.count(axis=1)
    D.max(numeric_only=True)
    D.pop(K)
    G[K].agg(H)
    G[K].mean()
    G.size()`),
  F: lines(`
    D
    D.copy()
    D[[K, K]]
    D[M]
    D[N:]
    D.head(2)
    D.loc[M, [K]]
    D.loc[[N]]
    D.loc[:, K:]
    D.iloc[N:, :N]
    D.iloc[:, [N]]
    D.T
    D * 2
    D.drop(columns=K)
    D.drop(K, axis=1)
    D.drop(K)
    D.drop(N)
    D.dropna()
    D.dropna(axis=1)
    D.dropna(subset=[K])
    D.fillna(0)
    D.fillna({K: 0})
    D.isna()
    D.astype({K: float})
    D.sort_values(K)
    D.sort_values(K, ignore_index=True)
    D.drop_duplicates(K)
    D.rename(columns={K: K})
    D.rename(columns=str.upper).rename(columns=lambda name: name.lower())
    D.add_prefix("p")
    D.assign(z=V)
    D.assign(z=lambda f: f[K], y=1)
    D.set_index(K)
    D.set_index([K, K])
    D.reset_index()
    D.reset_index(drop=True)
    D.select_dtypes("number")
    D.select_dtypes(exclude="number")
    D.describe()
    D.corr()
    D.query("x > 1")
    D.query("z == y")
    D.eval("z = x + y")
    D.melt(id_vars=K)
    D.pivot(index=K, columns=K, values=K)
    D.pivot_table(K, index=K)
    D.iloc[[0, -1, 0]].pivot_table(values=K, index=K, columns=K, aggfunc=H)
    D.merge(D, on=K)
    D.merge(D, on=K, how="outer", suffixes=("", "_r"), indicator=True)
    D.merge(D, left_on=K, right_on=K)
    pd.merge(D, D)
    D.join(D, rsuffix="_r")
    D.join(C)
    pd.concat([D, D])
    pd.concat([D, D], ignore_index=True)
    pd.concat([D, C], axis=1)
    pd.get_dummies(D)
    pd.get_dummies(D, columns=[K])
    G.sum()
    G.mean()
    G.count()
    G.head(1)
    G[[K]].max()
    G.agg({K: H})
    G.agg(z=(K, H))
    G[K].agg([H, "min"])
    C.to_frame()
    C.reset_index()
    C.value_counts().reset_index()
    pd.DataFrame(C)
    pd.DataFrame({"x": C, "y": V})
    pd.DataFrame([{"k": "p", "x": 1}, {"y": 2}])
    pd.DataFrame(np.ones((3, 2)), columns=[K, K])
    pd.DataFrame(np.ones((3, 2)))
    D.pipe(marked)
    marked(D)`),
  S: [
    ...Array<string>(8).fill('D = F'),
    ...Array<string>(4).fill('R = E'),
    ...lines(String.raw`
      D[K] = V
      D[K] = E
      D[K] += 1
      R *= 0.5
      D.x = V
      del D[K]
      D.loc[M, K] = V
      D.loc[N, K] = V
      D.iloc[0, 0] = V
      R[N] = V
      D[K].fillna("p", inplace=True)
      D.insert(0, K, V)
      D.columns = [K, K, K]
      D.columns = D.columns.str.upper()
      D.columns = [name + "_" for name in D.columns]
      D.index = ["k", "p", "q"]
      D.dropna(inplace=True)
      D.rename(columns={K: K}, inplace=True)
      D.set_index(K, inplace=True)
      R.sort_values(inplace=True)
      for _name in [K, K]:\n D[_name] = V
      if yes:\n D = F
      if K in D:\n R = D[K]
      m = D.values
      m = C.to_numpy()
      n = len(D)
      n = D.shape[1]
      n = C.sum()
      _ = C.mean()
      _ = C[K]
      _ = C[N]
      _ = D.loc[N, K]
      _ = D[K, K]
      unread(D)`)
  ]
};

const SETUP = `
import json
import numpy as np
import pandas as pd
yes = json.loads("true")
unread = eval("lambda frame: frame.insert(0, 'q', 1)")
def marked(frame):
    frame["z"] = frame["x"] * 2
    return frame`;

const START = `a = pd.DataFrame({"k": ["p", "q", "p"], "x": [1, 2, 3], "y": [0.5, None, 2.5], "w": ["1", "2", None]})
b = pd.DataFrame({"k": ["p", "r"], "x": [3, 4], "z": [True, False]})
c = a.copy()
s, t = a["x"].copy(), b["k"].copy()`;

describe.each([
  ['pandas 3', []],
  ['pandas 2', ['pandas-2']]
])('%s', (_, variants) => {
  test('what we state of frames and series is so', () => {
    const programs = programsOf(GRAMMAR, START, 7, 40);
    expectAgreement(
      { setup: SETUP, programs, describer: DESCRIBER, claimsOf, variants },
      { claims: 80, crashes: 0.3 }
    );
  }, 3_600_000);
});
