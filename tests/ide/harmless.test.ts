/**
 * Every edit that is offered for the notebooks in `programs` is made in turn. Python must then
 * print the same, and the checker find nothing new. The packages are those of `.venv`.
 */
import * as fs from 'node:fs';
import * as path from 'node:path';
import type { CellEdits } from '../../src/base/editorAnswers';
import type { Snapshot } from '../../src/base/observations';
import { occurrencesIn } from '../../src/ide/names/occurrences';
import { editorService } from '../../src/ide/service';
import type { DocumentSetup } from '../../src/program/api';
import { createProgram } from '../../src/program/program';
import { parseCell } from '../../src/syntax/parse';
import { cellsOf, checkFresh, codesOf, finish, setupOf } from '../support/checker';
import { filesWithPackages, realEnvironment } from '../support/packages';
import { askPython } from '../support/python';
import { withChanges } from './editor';

const PROGRAMS = path.join(__dirname, 'programs');
const SETUP = setupOf({ environment: realEnvironment() });
const STRICT: DocumentSetup = { ...SETUP, settings: { commandLine: { mode: 'strict' } } };
const program = createProgram(filesWithPackages());

function run(notebooks: string[][]): { output: string; seen: Snapshot['values'][] }[] {
  return askPython('record_runs.py', notebooks);
}

/** One offer. Where the user is asked, each answer is a version, and one of them has to be right. */
interface Offer {
  readonly title: string;
  readonly versions: string[][];
}

function open(texts: string[], setup = SETUP) {
  const document = program.open(setup);
  const cells = cellsOf(texts);
  document.setCells(cells);
  finish(document);
  const offer = (title: string, ...answers: (readonly CellEdits[])[]): Offer[] =>
    answers[0].length ? [{ title, versions: answers.map(each => withChanges(cells, each)) }] : [];
  return { document, cells, offer, service: editorService(document) };
}

function renames(texts: string[]): Offer[] {
  const { cells, service, offer } = open(texts);
  return cells.flatMap(({ id: cellId, text }) =>
    occurrencesIn(parseCell(text).body, text)
      .filter(({ isBinding }) => isBinding)
      .flatMap(({ name }) => {
        const answer = service.rename({ cellId, offset: name.start, newName: 'fresh' });
        if ('refused' in answer) return [];
        const ticked = answer.doubts.flatMap(({ change }) => change ?? []);
        return offer(`rename ${name.id}`, answer.changes, [...answer.changes, ...ticked]);
      })
  );
}

function hints(texts: string[]): Offer[] {
  const { cells, service, offer } = open(texts);
  return cells.flatMap(({ id: cellId }) =>
    service
      .inlayHints(cellId)
      .flatMap(({ offset, label }) => offer(label, service.hintChanges({ cellId, offset })))
  );
}

function fixes(texts: string[], kind: string, setup = SETUP): Offer[] {
  const { document, cells, service, offer } = open(texts, setup);
  const problems = cells.flatMap(({ id: cellId }) =>
    document.result(cellId).diagnostics.map(each => ({ cellId, ...each }))
  );
  // An import is added where the name is first missed.
  return (kind === 'import' ? problems.slice(0, 1) : problems)
    .flatMap(problem => service.quickFixes(problem))
    .flatMap(fix => (fix.kind === kind ? offer(fix.title, fix.changes) : []));
}

/** Each import is taken out, to see what is offered in its place. */
function imports(texts: string[]): Offer[] {
  return texts[0]
    .split('\n')
    .flatMap(line => fixes(texts.with(0, texts[0].replace(line, '')), 'import'));
}

function fromTheRun(texts: string[], seen: Snapshot['values'][]): Offer[] {
  const { document, cells, service, offer } = open(texts);
  return cells.flatMap(({ id: cellId, text }, run) => {
    document.runtime!.learn({ kind: 'queued', cellId, run, text });
    document.runtime!.learn({ kind: 'ended', cellId, run, values: seen[run] });
    finish(document);
    return offer(`annotate ${cellId}`, service.annotationsFromRun(cellId)!);
  });
}

const problemsOf = (texts: string[]) => checkFresh(program, SETUP, cellsOf(texts)).flatMap(codesOf);

test.each(fs.readdirSync(PROGRAMS))('no edit that is offered for %s does harm', file => {
  const texts = fs
    .readFileSync(path.join(PROGRAMS, file), 'utf8')
    .trim()
    .split(/\r?\n# %%\r?\n/);
  const [{ output, seen }] = run([texts]);
  expect(output).not.toContain('RAISED');
  expect(problemsOf(texts)).toEqual([]);

  const annotations = [hints(texts), fixes(texts, 'annotation', STRICT), fromTheRun(texts, seen)];
  const kinds = [renames(texts), imports(texts), ...annotations];
  expect(kinds.map(offers => offers.length)).not.toContain(0);
  const versions = [
    ...new Set(kinds.flat().flatMap(each => each.versions.map(v => JSON.stringify(v))))
  ];
  const runs = run(versions.map(version => JSON.parse(version)));
  const outputOf = (version: string[]) => runs[versions.indexOf(JSON.stringify(version))].output;
  const harmful = kinds
    .flat()
    .filter(each => !each.versions.some(v => outputOf(v) === output && !problemsOf(v).length))
    .map(({ title, versions }) => [title, ...versions.map(v => outputOf(v).split('\n').at(-2))]);
  expect(harmful).toEqual([]);

  const written = annotations.flat().flatMap(each => each.versions.flat());
  expect(written.filter(text => /-> Any\b|\b_[A-Za-z]/.test(text))).toEqual([]);
});

test('the run decides among the types that the checker guesses, which no hint writes', () => {
  const texts = ['import pandas as pd\ndf = pd.DataFrame({"a": [1]})', 'col = df[df.columns[0]]'];
  const written = (offers: Offer[]) => offers.map(({ versions }) => versions[0][1]);
  expect(written(fromTheRun(texts, run([texts])[0].seen))).toContain(
    'col: pd.Series = df[df.columns[0]]'
  );
  expect(written(hints(texts)).filter(text => text.includes('|'))).toEqual([]);
});
