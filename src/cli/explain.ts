import { CATALOGUE, describeDefault } from '../diagnostics/catalogue';
import { CODES, isCode } from '../diagnostics/defaults';
import { isKnownCode } from '../diagnostics/mypyCodes';
import { Refusal } from './refusal';

/** The reference entry of a code, for a terminal. */
export function explain(asked: string): string {
  const code = asked.replace(/^\[|\]$/g, '');
  if (!isCode(code)) {
    const cause = isKnownCode(code) ? 'is a code that only mypy reports' : 'is not an error code';
    throw new Refusal(`"${code}" ${cause}. The codes are: ${CODES.join(', ')}`);
  }
  const { title, explanation, examples } = CATALOGUE[code];
  const wrapped = explanation.replace(/(.{1,88})(?: |$)/g, '$1\n').trimEnd();
  const indented = (text: string): string => text.replace(/^(?=.)/gm, '    ');
  const shown = examples
    ? ['Wrong:', indented(examples.wrong), 'Right:', indented(examples.right)]
    : [];
  return `${[`${code}: ${title}`, describeDefault(code), wrapped, ...shown].join('\n\n')}\n`;
}
