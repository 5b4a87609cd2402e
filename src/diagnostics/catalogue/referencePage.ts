import type { Code } from '../codes';
import { CATALOGUE, describeDefault } from './index';

/** The text of `docs/error-codes.md`. */
export function referencePage(): string {
  const codes = Object.keys(CATALOGUE) as Code[];
  const blocks = [
    '# Error codes',
    '<!-- Generated from src/diagnostics/catalogue by "npm run docs:codes". -->',
    "Codes are mypy's wherever mypy has one. `nbtypecheck --explain CODE` prints an entry, and\n" +
      '[Configuration](configuration.md) says how to turn a code on or off.',
    codes.map(code => `- [\`${code}\`](#${code}): ${CATALOGUE[code].title}`).join('\n'),
    ...codes.flatMap(section)
  ];
  return `${blocks.join('\n\n')}\n`;
}

function section(code: Code): string[] {
  const { title, explanation, examples } = CATALOGUE[code];
  const fenced = (text: string): string => `\`\`\`python\n${text}\n\`\`\``;
  return [
    `## ${code}`,
    `**${title}.** ${describeDefault(code)}`,
    explanation,
    ...(examples ? ['Wrong:', fenced(examples.wrong), 'Right:', fenced(examples.right)] : [])
  ];
}
