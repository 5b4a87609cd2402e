/** The fixes for one diagnostic. */
import type { FixQuestion, QuickFix, Repair, TextEdit } from '../../base/editorAnswers';
import { MAX_IMPORT_FIXES } from '../../base/limits';
import type { Diagnostic } from '../../diagnostics/results';
import type { Inspectable } from '../../program/inspectable';
import { pathOf } from '../names/occurrences';
import { endOfLine, startOfLine } from '../typing/cursor';
import { occurrenceAt, withView, type View } from '../view';
import { annotationChanges, chooseAnnotations, takesAnnotation, typesFor } from './annotations';
import { annotateFunction, passedTo, type Passed } from './functionAnnotations';
import { ignoreEdit } from './ignores';
import { importEdits, importLine } from './imports';
import { inferredVariable } from './inlayHints';
import { missingImports } from './missingImports';
import { Trial, type Problem } from './trial';
import { isWellKnown } from './wellKnownImports';

/** Hiding these would pass off an unchecked cell as a sound one, or defeat their purpose. */
const NEVER_IGNORED = new Set(['syntax', 'limit', 'internal', 'unused-ignore']);

export function quickFixes(document: Inspectable, question: FixQuestion): QuickFix[] {
  const { cellId, start, end, code } = question;
  const named = withView(document, cellId, view => occurrenceAt(view, start));
  const diagnostic = document
    .result(cellId)
    .diagnostics.find(each => each.start === start && each.end === end && each.code === code);
  if (!diagnostic) return [];
  let passed: Passed = new Map();
  if (code === 'no-untyped-def' && named?.statement.kind === 'FunctionDef') {
    const callee = named.name.id === '__init__' ? pathOf(named.scope).at(-1) : undefined;
    passed = passedTo({ document, cellId }, named.statement, callee ?? named.name.id);
  }
  return withView(document, cellId, view => fixesIn(view, diagnostic, passed)) ?? [];
}

function fix(view: View, kind: QuickFix['kind'], title: string, edits: TextEdit[]): QuickFix {
  return { kind, title, changes: [{ cellId: view.cellId, edits }] };
}

/** For each diagnostic that has one, the best fix that needs no one to choose it. */
export function repairs(document: Inspectable): Repair[] {
  // An import at a name's first use serves the later ones.
  const imported = new Set<string>();
  return document.cellTexts().flatMap(({ id: cellId, text }) =>
    document.result(cellId).diagnostics.flatMap(diagnostic => {
      const { start, end, code } = diagnostic;
      const name = text.slice(start, end);
      const mayImport = wantsKnownImport(text, diagnostic);
      if (mayImport && imported.has(name)) return [];
      // Trying an import costs a check, so only one that could be certain is tried.
      const imports = mayImport
        ? withView(document, cellId, view => importFixes(view, diagnostic))
        : [];
      if (imports?.length) imported.add(name);
      const fixes = [...(imports ?? []), ...replacements(cellId, diagnostic)];
      const fix =
        fixes.find(each => each.certainty === 'certain') ?? fixes.find(each => each.certainty);
      return fix ? { cellId, start, end, code, fix } : [];
    })
  );
}

function wantsKnownImport(text: string, { start, end, code, suggestion }: Diagnostic): boolean {
  return (
    code === 'name-defined' &&
    isWellKnown(text.slice(start, end), text[end], suggestion !== undefined)
  );
}

/** The fixes that the diagnostic itself spells out. */
function replacements(cellId: string, { start, end, suggestion, isExact }: Diagnostic): QuickFix[] {
  if (!suggestion) return [];
  const title = `Change to "${suggestion.replace(/^"(.*)"$/, '$1')}"`;
  const changes = [{ cellId, edits: [{ start, end, text: suggestion }] }];
  return [{ kind: 'spelling', title, changes, certainty: isExact ? 'certain' : 'likely' }];
}

function fixesIn(view: View, diagnostic: Diagnostic, passed: Passed): QuickFix[] {
  const { start, end, code } = diagnostic;
  const spelling = replacements(view.cellId, diagnostic);
  const imports = importFixes(view, diagnostic);
  // A plain word such as `count` is more likely a slip than a function of `itertools`.
  const isPlainWord = /^[a-z_]+(?![\w.(])/.test(view.text.slice(start, end + 1));
  const ignore = NEVER_IGNORED.has(code) ? undefined : ignoreEdit(view, diagnostic);
  return [
    ...(isPlainWord ? [...spelling, ...imports] : [...imports, ...spelling]),
    ...annotationFixes(view, diagnostic, passed),
    ...(ignore ? [fix(view, 'ignore', `Add "# type: ignore[${code}]"`, [ignore])] : [])
  ];
}

function importFixes(view: View, diagnostic: Diagnostic): QuickFix[] {
  const { start, end, code } = diagnostic;
  const occurrence = occurrenceAt(view, start);
  const isUnbound = ['name-defined', 'used-before-def', 'hidden-state'].includes(code);
  if (!isUnbound || occurrence?.role !== 'variable') return [];
  const dotted = /^(?:\.\p{ID_Continue}+)*/u.exec(view.text.slice(end))![0].split('.').slice(1);
  const trial = new Trial(view.document);
  // Mistakes on other lines that the import only brings to light are no reason to withhold it.
  const spoils = (problem: Problem): boolean =>
    problem.cellId === view.cellId &&
    (problem.start === problem.end ||
      (problem.severity === 'error' &&
        problem.start <= endOfLine(view.text, start) &&
        problem.end > startOfLine(view.text, start)));
  const remains = (problem: Problem): boolean =>
    problem.cellId === view.cellId && problem.start === start && problem.code === code;
  return missingImports(view, occurrence.name.id, dotted)
    .map(wanted => {
      const edits = importEdits(view, [{ ...wanted, at: start }]);
      return fix(view, 'import', `Add "${importLine(wanted)}"`, edits);
    })
    .filter(({ changes }) => {
      const outcome = trial.outcomeOf(changes);
      return outcome && !outcome.added.some(spoils) && !outcome.kept.some(remains);
    })
    .slice(0, MAX_IMPORT_FIXES)
    .map((each, rank) =>
      rank === 0 && wantsKnownImport(view.text, diagnostic)
        ? { ...each, certainty: 'certain' }
        : each
    );
}

function annotationFixes(view: View, { start, code }: Diagnostic, passed: Passed): QuickFix[] {
  const occurrence = occurrenceAt(view, start);
  if (!occurrence) return [];
  const { name, statement } = occurrence;
  if (code === 'no-untyped-def' && statement.kind === 'FunctionDef') {
    const changes = annotateFunction(view, statement, passed);
    return changes.length ? [{ kind: 'annotation', title: `Annotate "${name.id}"`, changes }] : [];
  }
  const type =
    code === 'var-annotated' && takesAnnotation(occurrence) && inferredVariable(view, name);
  if (!type) return [];
  const slot = { offset: name.end, prefix: ': ', types: typesFor(type) } as const;
  return chooseAnnotations(view, [slot]).map(insertion => ({
    kind: 'annotation',
    title: `Annotate as "${insertion.text}"`,
    changes: annotationChanges(view, [insertion])
  }));
}
