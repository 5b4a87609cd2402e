/** statsmodels: the columns that a formula names. */
import { wordSet } from '../../base/words';
import type { CallUse, Model } from '../../models/model';
import { Value } from '../../models/value';
import { checkLengths } from '../shared/arrays/plainArrays';
import { checkColumn } from '../shared/labels';
import { SCHEMA, type Schema } from '../shared/schema';

const TOKEN =
  /Q\(\s*(["'])(.*?)\1\s*\)|"[^"]*"|'[^']*'|\.\s*\w+|\d[\w.]*|([\p{L}_][\p{L}\p{N}_]*)(\s*[(.=[])?/gu;
const BUILT_IN = wordSet(
  'True False None and or not in if else for lambda Treatment Poly Sum Helmert Diff int float str bool'
);

function checkFormula(call: CallUse, formula: Value, schema: Schema): void {
  let variables: string[] | undefined;
  if (/[`{]|\b(for|lambda)\b/.test(formula.text!)) return;
  for (const { 2: quoted, 3: bare, 4: after, index, 0: whole } of formula.text!.matchAll(TOKEN)) {
    const name = quoted ?? bare;
    if (name === undefined || after || BUILT_IN.has(name) || schema.columns.includes(name))
      continue;
    // A formula sees the caller's variables too.
    if ((variables ??= call.namesInSight()).includes(name)) continue;
    const start = index + whole.indexOf(name, quoted ? 2 : 0);
    if (!checkColumn(call, schema, formula.spanOfText(start, start + name.length), name, true))
      return;
  }
}

function call(use: CallUse): undefined {
  const takesFormula = use.path.startsWith('statsmodels.formula.') || use.name === 'from_formula';
  const formula = takesFormula ? use.argument('formula', 0) : undefined;
  const schema = (
    use.argument('data') ?? use.positional.slice(1).find(value => value.fact(SCHEMA))
  )?.fact(SCHEMA);
  if (formula?.text !== undefined && schema && !use.open) checkFormula(use, formula, schema);
  if (/^(OLS|WLS|GLS|GLM|Logit|Probit)$/.test(use.name))
    checkLengths(
      use,
      'endog and exog must have as many rows',
      use.argument('endog', 0),
      use.argument('exog', 1)
    );
}

export const model: Model = { call, touches: () => 'nothing' };
