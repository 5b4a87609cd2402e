/** The two formats for people: with the source line marked, and a line each as mypy prints them. */
import { coverageLines, totalCoverage } from '../../base/coverage';
import { MAX_NAMED_PARTS } from '../../base/limits';
import { plural } from '../../base/plural';
import { valueLines } from '../../base/shownFacts';
import type { Severity } from '../../diagnostics/results';
import { distinctPackages, type UnseenPackage } from '../../diagnostics/unseenPackages';
import {
  count,
  failsRun,
  uncheckedParts,
  type FileReport,
  type Message,
  type Place,
  type Revealed,
  type RunReport
} from '../report';
import { plain, widthOf, type Paint, type Style } from '../terminal';

const SEVERITY_STYLE: Readonly<Record<Severity, Style>> = {
  error: 'red',
  warning: 'yellow',
  note: 'blue'
};
/** Characters shown of a long line: before the span, and from its start. */
const SHOWN_BEFORE = 100;
const SHOWN_AFTER = 120;

export function readableMessages(report: FileReport, paint: Paint): string {
  return lines(
    inOrder(report).flatMap(item => {
      const cell = item.cell === undefined ? '' : `cell ${item.cell}:`;
      const where = paint('bold', `${plain(report.shown)}:${cell}${item.line}:${item.column}:`);
      if (!('code' in item)) {
        const [first, ...rest] = revealLines(item);
        return [`${where} ${paint('blue', 'note:')} ${first}`, ...rest];
      }
      const [first, ...details] = item.message.split('\n');
      return [
        `${where} ${headline(item, first, paint)}`,
        ...excerpt(item, paint),
        ...details.map(detail => `${' '.repeat(gutterWidth(item))} = ${plain(detail)}`)
      ];
    })
  );
}

export function oneLineMessages(report: FileReport, paint: Paint, showColumns: boolean): string {
  return lines(
    inOrder(report).flatMap(item => {
      // `cell_3` is nbQA's spelling, which people's scripts already parse.
      const cell = item.cell === undefined ? '' : `cell_${item.cell}:`;
      const where = `${plain(report.shown)}:${cell}${item.line}:${showColumns ? `${item.column}:` : ''}`;
      return 'code' in item
        ? [`${where} ${headline(item, item.message.replace(/\s*\n\s*/g, ' '), paint)}`]
        : revealLines(item).map(text => `${where} ${paint('blue', 'note:')} ${text}`);
    })
  );
}

/** Says which file or cells were left alone, and why. */
export function skipNotes({ shown, skipped, notes }: FileReport): string {
  const all = skipped ? [{ message: `Skipped: ${skipped}` }] : notes;
  return lines(
    all.map(({ cell, line, message }) =>
      plain(`${shown}:${cell ? `cell ${cell}:` : ''}${line ? `${line}:` : ''} note: ${message}`)
    )
  );
}

export function coverageText(files: readonly FileReport[]): string {
  const [headline, ...causes] = coverageLines(
    totalCoverage(files.flatMap(file => file.coverage ?? []))
  );
  return lines([headline, ...causes.map(cause => plain(`  ${cause}`))]);
}

export function fixesText(files: readonly FileReport[], isOnlyShown: boolean): string {
  const counts = files.flatMap(file => file.fixed || []);
  if (counts.length === 0) return 'Nothing was found to fix\n';
  const total = plural(
    counts.reduce((a, b) => a + b),
    'problem'
  );
  return `${isOnlyShown ? 'Would fix' : 'Fixed'} ${total} in ${plural(counts.length, 'file')}\n`;
}

export function closingLine(run: RunReport, paint: Paint): string {
  const { files, known, errorOnWarning } = run;
  const [errors, warnings] = [count(files, 'error'), count(files, 'warning')];
  const skipped = files.filter(file => file.skipped).length;
  const checked = plural(files.length - skipped, 'source file');
  const failing = files.filter(file => file.messages.some(message => failsRun(message, run)));
  const unchecked = uncheckedParts(run);

  const found = [
    errors > 0 && plural(errors, 'error'),
    warnings > 0 && errorOnWarning && plural(warnings, 'warning')
  ].filter(Boolean);
  const verdict = unchecked.length > 0 ? 'Incomplete' : 'Success';
  const unseen = distinctPackages(files.flatMap(file => file.unseen ?? []));
  const packages = (cause: UnseenPackage['why']): string[] =>
    unseen.filter(({ why }) => why === cause).map(({ name }) => name);
  const text = [
    failing.length > 0
      ? `Found ${found.join(' and ')} in ${plural(failing.length, 'file')} (checked ${checked})`
      : `${verdict}: no ${warnings > 0 ? 'errors' : 'issues'} found in ${checked}`,
    warnings > 0 && failing.length === 0 && plural(warnings, 'warning'),
    skipped > 0 && `${plural(skipped, 'file')} skipped`,
    known > 0 && `${known} hidden by the baseline`,
    named('packages not found', packages('not-found')),
    named('packages not read', packages('not-read')),
    named('not checked', unchecked)
  ];
  const style =
    failing.length + unchecked.length > 0 ? 'red' : unseen.length > 0 ? 'yellow' : 'green';
  return `${paint(style, plain(text.filter(Boolean).join('; ')))}\n`;
}

function named(heading: string, names: readonly string[]): string | false {
  const more = names.length - MAX_NAMED_PARTS;
  const first = names.slice(0, MAX_NAMED_PARTS).join(', ');
  return names.length > 0 && `${heading}: ${first}${more > 0 ? ` and ${more} more` : ''}`;
}

function lines(texts: readonly string[]): string {
  return texts.map(text => `${text}\n`).join('');
}

function inOrder({ messages, reveals }: FileReport): (Message | Revealed)[] {
  return [...messages, ...reveals].sort((a, b) => (a.cell ?? 0) - (b.cell ?? 0) || a.line - b.line);
}

function headline({ severity, code }: Message, text: string, paint: Paint): string {
  return `${paint(SEVERITY_STYLE[severity], `${severity}:`)} ${plain(text)}  ${paint('dim', `[${code}]`)}`;
}

function revealLines(reveal: Revealed): string[] {
  if ('type' in reveal) return valueLines(`Revealed type is "${reveal.type}"`, reveal).map(plain);
  if (reveal.locals.length === 0) return ['There are no locals to reveal'];
  const rows = reveal.locals
    .flatMap(variable => valueLines(`    ${variable.name}: ${variable.type}`, variable))
    .map(plain);
  return ['Revealed local types are:', ...rows];
}

function gutterWidth({ line }: Place): number {
  return Math.max(4, String(line).length);
}

/** The source line, and under it a mark as wide as the span. */
function excerpt(message: Message, paint: Paint): string[] {
  const characters = [...message.source];
  const start = message.column - 1;
  const last = Math.min(characters.length, start + SHOWN_AFTER);
  const end = message.endLine === message.line ? Math.min(message.endColumn - 1, last) : last;
  const piece = (from: number, to: number): string =>
    plain(characters.slice(from, to).join('').replaceAll('\t', '    '));
  const before =
    start > SHOWN_BEFORE ? `…${piece(start - SHOWN_BEFORE / 2, start)}` : piece(0, start);
  const after = piece(start, last) + (last < characters.length ? '…' : '');
  const mark = '^'.padEnd(widthOf(piece(start, end)), '~');
  const gutter = (label: string): string =>
    paint('dim', `${label.padStart(gutterWidth(message))} |`);
  return [
    `${gutter(String(message.line))} ${before}${after}`,
    `${gutter('')} ${' '.repeat(widthOf(before))}${paint(SEVERITY_STYLE[message.severity], mark)}`
  ];
}
