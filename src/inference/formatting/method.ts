/** `"{} of {name}".format(...)`, where the text is written out. */
import { didYouMean, nearName } from '../../base/nearName';
import { plural } from '../../base/plural';
import type { Call } from '../../syntax/ast';
import type { Arg } from '../calls/outcome';
import { report, type Flow } from '../flow/flow';
import { checkSpecification } from './values';

/**
 * A doubled brace, a `\N{…}` escape (the parser leaves those undecoded), or a field: its name, what
 * follows the name, and its specification.
 */
const FIELD = /\{\{|\}\}|\\N\{[^{}]*\}|\{([^{}.[!:]*)([^{}:]*)(?::((?:[^{}]|\{[^{}]*\})*))?\}/gu;

export function checkFormatCall(
  flow: Flow,
  { func, args: written }: Call,
  args: readonly Arg[]
): void {
  if (func.kind !== 'Attribute' || func.value.kind !== 'Str') return;
  if (written.some(arg => arg.star)) return;
  const text = func.value;
  const positional = args.filter(arg => !arg.keyword);
  const named = new Map(args.flatMap(arg => (arg.keyword ? [[arg.keyword.id, arg] as const] : [])));
  let next = 0;
  for (const [field, name, access, spec = ''] of text.value.matchAll(FIELD)) {
    if (field === '{{' || !field.startsWith('{')) continue;
    const index = !name ? next++ : /^\d+$/.test(name) ? Number(name) : undefined;
    next += spec.split('{}').length - 1;
    const arg = index === undefined ? named.get(name) : positional[index];
    if (!arg) {
      const message =
        index === undefined
          ? `The format string has a field "${name}" that no argument fills${didYouMean(nearName(name, named.keys()))}`
          : `The format string needs more than the ${plural(positional.length, 'positional argument')} given`;
      return report(flow, text, 'str-format', message);
    }
    if (!access) checkSpecification(flow, arg, spec);
  }
}
