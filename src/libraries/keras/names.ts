/** The names of activations, optimisers, losses and metrics, from the installed version. */
import type { Use } from '../../models/model';
import type { Option } from '../shared/options';

function namesOf(use: Use, module: string): string[] {
  return (use.namesIn(`keras.${module}`) ?? []).filter(
    name => !/^(_|get$|(de)?serialize$)/.test(name)
  );
}

/** Others can be registered, so only a slip is reported. */
export function activationOption(use: Use): Option {
  return {
    what: 'an activation',
    choices: namesOf(use, 'activations'),
    accepts: text => /^[A-Z]\w*(LU|max)$/.test(text),
    partial: true
  };
}

export function optimiserOption(use: Use): Option {
  const choices = namesOf(use, 'optimizers')
    .filter(name => /^[A-Z]/.test(name))
    .map(name => name.toLowerCase());
  return { what: 'an optimizer', choices, accepts: text => choices.includes(text.toLowerCase()) };
}

const SHORT_NAMES =
  /^(bce|kld|mae|mse|mape|msle|log_?cosh|kl_divergence|kullback_leibler_divergence|huber(_loss)?)$/i;

export function lossOption(use: Use): Option {
  const meant = {
    cross_entropy: 'categorical_crossentropy'
  };
  return {
    what: 'a loss',
    choices: namesOf(use, 'losses'),
    accepts: text => SHORT_NAMES.test(text) || /^(ce|crossentropy)$/.test(text),
    meant
  };
}

export function metricOption(use: Use): Option {
  const names = namesOf(use, 'metrics');
  const bare = (name: string): string => name.toLowerCase().replaceAll('_', '');
  const accepts = (text: string): boolean =>
    SHORT_NAMES.test(text) ||
    /^(acc|ce|crossentropy)$/i.test(text) ||
    names.some(name => bare(name) === bare(text));
  return {
    what: 'a metric',
    choices: names.length ? ['accuracy', ...names] : [],
    accepts,
    partial: true
  };
}
