/** The fixes for one diagnostic. */
import type { FixQuestion, QuickFix, TextEdit } from '../../base/editorAnswers';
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

function fixesIn(view: View, diagnostic: Diagnostic, passed: Passed): QuickFix[] {
  const { start, end, code, suggestion } = diagnostic;
  const spelling = suggestion
    ? [
        fix(view, 'spelling', `Change to "${suggestion.replace(/^"(.*)"$/, '$1')}"`, [
          { start, end, text: suggestion }
        ])
      ]
    : [];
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

function importFixes(view: View, { start, end, code }: Diagnostic): QuickFix[] {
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
    .slice(0, MAX_IMPORT_FIXES);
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
