/** Python confirms the answers of the programs marked `--- run`: accused lines raise, and no others. */
import * as path from 'node:path';
import { readAllCases, type Case } from '../support/cases';
import { runPrograms, type Raised, type Runnable } from '../support/python';

const cases = readAllCases().filter(({ runs }) => runs);
const outcomes = new Map<Case, Raised[]>();

for (const each of cases)
  test(`Python runs ${each.file}: ${each.title}`, () => {
    const wrong = disagreements(each, outcomeOf(each));
    if (wrong.length) throw Object.assign(new Error(wrong.join('\n')), { stack: '' });
  });

/** All programs with the same packages run in one process, when the first of them is wanted. */
function outcomeOf(wanted: Case): Raised[] {
  if (!outcomes.has(wanted)) {
    const batch = cases.filter(({ variants = [] }) => `${variants}` === `${wanted.variants ?? []}`);
    const results = runPrograms(batch.map(runnable), wanted.variants);
    batch.forEach((each, i) => outcomes.set(each, results[i]));
  }
  return outcomes.get(wanted)!;
}

function runnable({ cells, files, setup }: Case): Runnable {
  const roots = [path.posix.dirname(setup.path), ...setup.environment.packageFolders];
  const within = (file: string) =>
    file.slice(roots.find(root => file.startsWith(root))!.length + 1);
  return {
    cells: cells.map(({ text }) => text),
    files: Object.fromEntries(Object.entries(files).map(([file, text]) => [within(file), text]))
  };
}

function disagreements({ file, cells }: Case, raised: Raised[]): string[] {
  const accused = cells.flatMap(({ answers }, cell) =>
    answers.flatMap((marks, line) =>
      marks.some(({ kind }) => kind === 'error') ? [{ cell, line }] : []
    )
  );
  const passesThrough = ({ places }: Raised, { cell, line }: (typeof accused)[number]) =>
    places.some(place => place.cell === cell && place.first <= line && line <= place.last);
  const show = (cell: number, line: number) =>
    `${file}:${cells[cell].firstLine + line}: ${cells[cell].text.split('\n')[line].trim()}`;
  return [
    ...accused
      .filter(place => !raised.some(each => passesThrough(each, place)))
      .map(({ cell, line }) => `${show(cell, line)}\n    is accused, but does not raise`),
    ...raised
      .filter(each => !accused.some(place => passesThrough(each, place)))
      .map(
        ({ error, places: [at] }) => `${at ? show(at.cell, at.first) : file}\n    raises ${error}`
      )
  ];
}
