import type { CellResult, Diagnostic, Reveal } from '../../src/diagnostics/results';
import { createProgram } from '../../src/program/program';
import { readAllCases, type Answer, type CaseCell } from '../support/cases';
import { checkFresh } from '../support/checker';
import { filesWithPackages } from '../support/packages';
import { loadParser } from '../support/parser';

// Programs with the same packages go together, because only a few libraries are kept in memory.
const cases = readAllCases().sort((a, b) => `${a.variants}`.localeCompare(`${b.variants}`));
const files = filesWithPackages(Object.assign({}, ...cases.map(({ files }) => files)));
const program = createProgram(files);

beforeAll(loadParser);

for (const { file, title, setup, cells } of cases)
  test(`${file}: ${title}`, () => {
    const results = checkFresh(program, setup, cells);
    const wrong = cells.flatMap((cell, i) => differences(file, cell, results[i]));
    if (wrong.length) throw Object.assign(new Error(wrong.join('\n')), { stack: '' });
  });

function differences(file: string, cell: CaseCell, result: CellResult): string[] {
  const { text } = cell;
  const lines = text.split('\n');
  const lineOf = (start: number) => text.slice(0, start).split('\n').length - 1;
  const found = [...result.diagnostics, ...result.reveals];
  return cell.answers.flatMap((answers, line) => {
    const extra = found.filter(({ start }) => lineOf(start) === line);
    const missing = answers.filter(answer => {
      const at = extra.findIndex(item => matches(answer, item, text));
      if (at >= 0) extra.splice(at, 1);
      return at < 0;
    });
    if (!missing.length && !extra.length) return [];
    return [
      `${file}:${cell.firstLine + line}: ${lines[line].trim()}`,
      ...missing.map(answer => `    wanted ${describeAnswer(answer)}`),
      ...extra.map(item => `    got    ${describeFound(item, text)}`)
    ];
  });
}

function matches(answer: Answer, item: Diagnostic | Reveal, text: string): boolean {
  if (answer.kind === 'reveal') return 'kind' in item && revealed(item) === answer.text;
  return (
    'code' in item &&
    item.severity === answer.kind &&
    answer.codes.includes(item.code) &&
    (answer.at === undefined || answer.at === text.slice(item.start, item.end)) &&
    answer.says.every(fragment => item.message.includes(fragment))
  );
}

function revealed(reveal: Reveal): string {
  return reveal.kind === 'type'
    ? reveal.type
    : reveal.variables.map(({ name, type }) => `${name}: ${type}`).join('; ');
}

function describeAnswer(answer: Answer): string {
  if (answer.kind === 'reveal') return answer.text;
  const at = answer.at === undefined ? [] : [`at \`${answer.at}\``];
  const says = answer.says.map(fragment => `says \`${fragment}\``);
  return [answer.kind, answer.codes.join('|'), ...at, ...says].join(' ');
}

function describeFound(item: Diagnostic | Reveal, text: string): string {
  if ('kind' in item) return revealed(item);
  return `${item.severity} ${item.code} at \`${text.slice(item.start, item.end)}\`: ${item.message}`;
}
