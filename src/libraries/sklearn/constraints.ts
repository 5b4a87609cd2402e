/** The options that an estimator or a scorer takes, from the tables of the installed version. */
import type { Installed } from '../../models/installed';
import type { Use } from '../../models/model';
import type { Expr } from '../../syntax/ast';
import type { ClassInfo } from '../../types/model';
import {
  assignedValue,
  classBody,
  keysWritten,
  perEnvironment,
  textsWritten,
  type Option
} from '../shared/options';

/** The texts of `[StrOptions({"a", "b"}), callable]`. Nothing if it may take others. */
function textsAllowed(constraints: Expr): string[] | undefined {
  const texts: string[] = [];
  for (const item of constraints.kind === 'List' ? constraints.items : [constraints]) {
    const inner =
      item.kind === 'Call' && item.func.kind === 'Name' && item.func.id === 'Hidden'
        ? item.args[0].value
        : item;
    const callee = inner.kind === 'Call' && inner.func.kind === 'Name' ? inner.func.id : undefined;
    const options =
      inner.kind === 'Call' && callee === 'StrOptions' ? inner.args[0].value : undefined;
    if (options?.kind === 'Set' && options.items.every(({ kind }) => kind === 'Str'))
      texts.push(...textsWritten([options]));
    else if (
      callee
        ? !/^(Interval|HasMethods)$/.test(callee)
        : inner.kind === 'Name'
          ? !/^(callable|dict|list|tuple|Real|Integral)$/.test(inner.id)
          : inner.kind !== 'Constant' &&
            !(inner.kind === 'Str' && /^(array-like|boolean)$/.test(inner.value))
    )
      return undefined;
  }
  return texts;
}

export function choicesOf(installed: Installed, cls: ClassInfo, parameter: string): string[] {
  for (const { cls: base } of cls.definition.mro) {
    if (!base.fullName.startsWith('sklearn.')) continue;
    const body =
      classBody(installed.source(base.fullName.slice(0, -base.name.length - 1)), base.name)?.body ??
      [];
    const table = assignedValue(body, '_parameter_constraints');
    const entry =
      table?.kind === 'Dict'
        ? table.entries.find(({ key }) => key?.kind === 'Str' && key.value === parameter)
        : undefined;
    const changes = body.filter(({ kind }) => kind !== 'FunctionDef');
    // A later statement of the class may change the entry.
    if (textsWritten(changes).filter(text => text === parameter).length > (entry ? 1 : 0))
      return [];
    if (entry) return textsAllowed(entry.value) ?? [];
  }
  return [];
}

const scorers = perEnvironment(installed => {
  const listed = keysWritten(
    assignedValue(installed.source('sklearn.metrics._scorer'), '_SCORERS')
  );
  const averaged = ['precision', 'recall', 'f1', 'jaccard'].flatMap(name =>
    ['', '_macro', '_micro', '_samples', '_weighted'].map(way => name + way)
  );
  return listed.length ? [...listed, ...averaged] : [];
});

const MEANT = {
  mode: 'most_frequent',
  average: 'mean',
  mse: 'neg_mean_squared_error',
  mean_squared_error: 'neg_mean_squared_error',
  rmse: 'neg_root_mean_squared_error',
  mae: 'neg_mean_absolute_error',
  mean_absolute_error: 'neg_mean_absolute_error',
  log_loss: 'neg_log_loss',
  auc: 'roc_auc',
  acc: 'accuracy'
};

export function optionOf(
  { installed }: Use,
  cls: ClassInfo | undefined,
  parameter: string
): Option {
  const choices =
    parameter === 'scoring' ? scorers(installed) : cls ? choicesOf(installed, cls, parameter) : [];
  return {
    what: `"${parameter}"`,
    choices,
    meant: MEANT,
    accepts: text => parameter === 'scoring' && text === 'loss'
  };
}
