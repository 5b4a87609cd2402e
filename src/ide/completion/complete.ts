/**
 * Completion. A marker takes the place of the word being typed, the line is repaired until it
 * parses, and the marker's place in the tree says what is wanted.
 */
import type {
  CellPosition,
  CompletionDetail,
  CompletionQuestion,
  Completions
} from '../../base/editorAnswers';
import { MAX_EXACT_KINDS } from '../../base/limits';
import type { Inspectable } from '../../program/inspectable';
import type { Call, Stmt } from '../../syntax/ast';
import { labelsOf } from '../../types/facts';
import { describe } from '../describe/hover';
import { occurrencesIn } from '../names/occurrences';
import { calleesOf, keywordSubject, lineagesOf } from '../names/subjects';
import { openKeywords } from '../typing/arguments';
import { cursorAt, wordStart, type Opening } from '../typing/cursor';
import { repair } from '../typing/repair';
import { nodesAt, occurrenceAt, textOfCell, typeOf, withView, type View } from '../view';
import {
  classMembers,
  moduleMembers,
  plainCandidate,
  visibleNames,
  type Candidate
} from './candidates';
import { importCandidates } from './imports';
import { valuesAt } from './values';

const MARKER = '_typed_here_';

export function completions(document: Inspectable, at: CellPosition): Completions | undefined {
  return withCandidates(document, at, (_, candidates, start) => ({
    start,
    end: at.offset,
    items: candidates.map(({ label, kind }) => ({
      label,
      kind: kind(candidates.length <= MAX_EXACT_KINDS)
    }))
  }));
}

export function completionDetail(
  document: Inspectable,
  question: CompletionQuestion
): CompletionDetail | undefined {
  return withCandidates(document, question, (view, candidates) => {
    const subject = candidates.find(({ label }) => label === question.label)?.subject?.();
    return subject && describe(view, question.label.replace(/=$/, ''), subject);
  });
}

function withCandidates<T>(
  document: Inspectable,
  { cellId, offset }: CellPosition,
  answer: (view: View, candidates: readonly Candidate[], start: number) => T
): T | undefined {
  const text = textOfCell(document, cellId);
  if (text === undefined || offset < 0 || offset > text.length) return undefined;
  const { open, inComment, lineStart } = cursorAt(text, offset);
  const string = open.at(-1)?.kind === 'bracket' ? undefined : open.at(-1);
  const start = string?.inside ?? wordStart(text, offset);
  const typed = text.slice(start, offset);
  if (inComment || (string ? typed.includes('\n') : /^\d/.test(typed))) return undefined;
  const ask = (find: (view: View) => Candidate[], repaired?: string): T | undefined =>
    withView(
      document,
      cellId,
      view => {
        const candidates = fitting(find(view), typed);
        return candidates.length ? answer(view, candidates, start) : undefined;
      },
      { text: repaired, focus: start }
    );
  const inImport = string ? undefined : importCandidates(text.slice(lineStart, start));
  if (inImport) return ask(inImport);
  const repaired = string
    ? markString(text, string, offset)
    : markWord(text, start, offset, open.at(-1));
  if (repaired === undefined) return undefined;
  return ask(
    view => (string ? stringCandidates(view, string) : wordCandidates(view, start)),
    repaired
  );
}

/** Those that begin as typed come before those that differ in case. Private names must be asked for. */
function fitting(candidates: readonly Candidate[], typed: string): Candidate[] {
  const byLabel = new Map<string, Candidate>();
  for (const candidate of candidates) {
    const { label } = candidate;
    const isHidden = label === MARKER || (!typed && label.startsWith('_') && candidate.subject);
    if (!isHidden && !byLabel.has(label) && label.toLowerCase().startsWith(typed.toLowerCase()))
      byLabel.set(label, candidate);
  }
  const differs = ({ label }: Candidate): number => Number(!label.startsWith(typed));
  return [...byLabel.values()].sort((a, b) => differs(a) - differs(b));
}

function markWord(text: string, start: number, offset: number, opening: Opening | undefined) {
  const resume = offset + /^\p{ID_Continue}*/u.exec(text.slice(offset))![0].length;
  const endings = opening?.opener === '(' ? ['=0'] : opening?.opener === '{' ? [':0'] : [];
  const fillers = ['', ...endings].map(ending => MARKER + ending);
  const marked = text.slice(0, start) + MARKER;
  const holds = (body: readonly Stmt[]): boolean =>
    occurrencesIn(body, marked).some(
      ({ name, statement }) => name.start === start && statement.kind !== 'Opaque'
    );
  return repair(text, { cut: start, fillers, resume }, holds);
}

function markString(text: string, { inside, opener, closer }: Opening, offset: number) {
  const tail = text.slice(offset).split('\n', 1)[0];
  const isClosed = tail.split(closer).length % 2 === 0;
  const resume = isClosed ? offset + tail.indexOf(closer) + closer.length : offset;
  const cut = wordStart(text, inside - opener.length);
  const marker = text.slice(cut, inside).replace(/[ft]/i, 'u') + MARKER + closer;
  const holds = (body: readonly Stmt[]): boolean => nodesAt(body, inside).at(-1)?.kind === 'Str';
  return repair(text, { cut, fillers: [marker, `${marker}:0`], resume }, holds);
}

function stringCandidates(view: View, { inside, closer }: Opening): Candidate[] {
  // A quoted annotation holds a name.
  const occurrence = occurrenceAt(view, inside);
  if (occurrence) return visibleNames(view, occurrence);
  return valuesAt(view, nodesAt(view.parsed.body, inside))
    .filter(value => typeof value === 'string')
    .map(value => plainCandidate(escaped(value, closer[0]), 'value'));
}

function escaped(value: string, quote: string): string {
  const text = JSON.stringify(value).slice(1, -1);
  return quote === '"' ? text : text.replaceAll('\\"', '"').replaceAll("'", "\\'");
}

function wordCandidates(view: View, start: number): Candidate[] {
  const occurrence = occurrenceAt(view, start);
  switch (occurrence?.role) {
    case 'attribute': {
      const receiver = typeOf(view, occurrence.node.value);
      if (receiver.kind === 'module') return moduleMembers(view, receiver);
      const lineages = lineagesOf(view, occurrence.node);
      // What `None` has is of no interest in an optional value.
      const wanted = lineages.filter(([cls]) => lineages.length === 1 || cls.name !== 'NoneType');
      // Only a class that answers unknown names has its labels as attributes.
      const answers = wanted.flat().some(cls => cls.definition.member('__getattr__'));
      const value = answers ? view.values.get(occurrence.node.value) : undefined;
      return classMembers(view, receiver, wanted.flat(), value && labelsOf(value));
    }
    case 'keyword':
      return keywordCandidates(view, occurrence.call, start);
    case 'variable': {
      const path = nodesAt(view.parsed.body, start);
      const isNewName = occurrence.isBinding && !/Assign|Delete/.test(occurrence.statement.kind);
      if (isNewName && path.at(-1)?.kind !== 'CapturePattern') return [];
      const call = path.at(-2);
      const isArgument = call?.kind === 'Call' && call.args.some(arg => arg.start === start);
      const values = valuesAt(view, path).map(value =>
        plainCandidate(typeof value === 'string' ? JSON.stringify(value) : String(value), 'value')
      );
      return [
        ...values,
        ...(isArgument ? keywordCandidates(view, call, start) : []),
        ...visibleNames(view, occurrence)
      ];
    }
    default:
      return [];
  }
}

function keywordCandidates(view: View, call: Call, start: number): Candidate[] {
  const callees = calleesOf(view, typeOf(view, call.func));
  const given = call.args.filter(arg => arg.start < start || (arg.keyword && arg.start > start));
  return callees
    .flatMap(callee => callee.signatures)
    .flatMap(sig => openKeywords(sig, given))
    .map(({ name }) => ({
      ...plainCandidate(`${name}=`, 'parameter'),
      subject: () => keywordSubject(view, callees, name)
    }));
}
