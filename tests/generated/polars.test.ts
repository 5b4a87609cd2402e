/** Columns against polars, eager and lazy. */
import { claimsOf, DESCRIBER } from '../support/claims';
import { expectAgreement } from '../support/generated';
import { lines, programsOf } from '../support/grammar';
import { loadParser } from '../support/parser';

beforeAll(loadParser);

const GRAMMAR = {
  D: ['a', 'b', 'c'],
  K: ['"k"', '"x"', '"y"', '"z"'],
  E: lines(`
    K
    pl.col(K)
    pl.col(K, K)
    pl.col(K).alias(K)
    pl.col(K).max()
    (pl.col(K) + pl.col(K)).alias(K)
    2 * pl.col(K)
    pl.col(K).name.suffix("_s")
    pl.col(K).sum().over(K)
    pl.len()
    pl.all()
    pl.lit(1).alias(K)
    pl.when(pl.col(K) > 1).then(1).otherwise(0).alias(K)`),
  H: ['"inner"', '"left"', '"full"', '"semi"', '"right"'],
  F: lines(`
    D
    D.select(E, E)
    D.select(z=E)
    D.with_columns(E)
    D.with_columns(y=pl.col(K) > 1)
    D.filter(pl.col(K) > 1)
    D.filter(x=1)
    D.sort(K)
    D.head(1)
    D[1:]
    D[[K]]
    D.unique(K)
    D.drop(K)
    D.drop_nulls()
    D.fill_null(0)
    D.rename({K: K})
    D.group_by(K).agg(E)
    D.group_by(K).len()
    D.join(D, on=K, how=H)
    D.join(D, left_on=K, right_on=K, suffix="_b")
    D.join(D, how="cross")
    D.with_row_index()
    D.unpivot(index=K)
    D.to_dummies(K)
    D.lazy().select(E).collect()
    D.lazy().with_columns(E).drop(K).collect()
    pl.concat([D, D])`),
  S: [
    ...Array<string>(6).fill('D = F'),
    'D.insert_column(0, pl.Series("q", [1, 2, 3]))',
    '_ = D[K]',
    'if yes:\n D = F'
  ]
};

test('what we state of the frames of polars is so', () => {
  const setup = 'import json\nimport polars as pl\nyes = json.loads("true")';
  const start =
    'a = pl.DataFrame({"k": [1, 2, 1], "x": [1, 2, 3], "y": [4, None, 6]})\nb = pl.DataFrame({"k": [1, 3], "z": [7, 8]})\nc = a.clone()';
  const programs = programsOf(GRAMMAR, start, 8, 40);
  expectAgreement(
    { setup, programs, describer: DESCRIBER, claimsOf },
    { claims: 30, crashes: 0.3 }
  );
}, 3_600_000);
