/** Hovers, and the details of a completion, which read the same. */
import type { CompletionDetail, Documentation, Hover } from '../../base/editorAnswers';
import type { Expr } from '../../syntax/ast';
import type { Signature, Type } from '../../types/model';
import { membersOf } from '../../types/unions';
import { originOfType } from '../names/origins';
import { documentationOf } from '../names/sources';
import {
  calleesOf,
  callNaming,
  subjectOf,
  writtenFunction,
  type Callee,
  type Subject
} from '../names/subjects';
import { nodesAt, occurrenceAt, type View } from '../view';
import {
  indexOfSignature,
  signatureBlock,
  signatureLine,
  signatureParts,
  typeText
} from './signatures';

const MAX_OVERLOADS = 6;
const MAX_COLUMNS = 40;

export function hoverAt(view: View, offset: number): Hover | undefined {
  const occurrence = occurrenceAt(view, offset);
  const closed =
    occurrence?.name.end === offset || !occurrence ? closedAt(view, offset) : undefined;
  if (closed)
    return { start: closed.start, end: closed.end, code: valueCode(view.types.get(closed)!) };
  const subject = occurrence && subjectOf(view, occurrence);
  if (!subject || (subject.type.kind === 'dynamic' && subject.type.reason === 'error'))
    return undefined;
  const { name } = occurrence;
  const call = callNaming(view, name);
  const detail = describe(view, name.id, subject, call && view.chosen.get(call));
  return { start: name.start, end: name.end, ...detail };
}

/** The call, subscript or display whose closing bracket is at the offset. */
function closedAt(view: View, offset: number): Expr | undefined {
  const node = nodesAt(view.parsed.body, offset).at(-1) as Expr | undefined;
  const closes = node?.end === offset + 1 && ')]}'.includes(view.text[offset]);
  return closes && view.types.has(node) && view.types.get(node)!.kind !== 'dynamic'
    ? node
    : undefined;
}

export function columnsOf(type: Type): readonly string[] {
  return membersOf(type).flatMap(member =>
    member.kind === 'instance' ? (member.refinement?.columns ?? []) : []
  );
}

function valueCode(type: Type): string {
  const columns = columnsOf(type);
  if (!columns.length) return typeText(type);
  const shown = columns.slice(0, MAX_COLUMNS).map(column => JSON.stringify(column));
  if (columns.length > shown.length) shown.push(`and ${columns.length - shown.length} more`);
  const lines = shown.join(', ').replace(/(.{60,}?",) /g, '$1\n#   ');
  return `${typeText(type)}\n# columns: ${lines}`;
}

export function describe(
  view: View,
  name: string,
  subject: Subject,
  chosen?: Signature
): CompletionDetail {
  const { type, observed } = subject;
  const own = originOfType(view, type);
  const [callee] = own && type.kind !== 'module' ? calleesOf(view, type) : [];
  const named = [...subject.origins, own].map(origin => documentationOf(view, origin));
  const documentation = merged([...named, ...(callee ? [calleeDocumentation(view, callee)] : [])]);
  const isClassName = type.kind === 'class' && type.form !== 'subclass';
  const code =
    type.kind === 'module'
      ? `module ${type.module.name}`
      : callee && (isClassName || type.kind === 'function')
        ? calleeCode(view, isClassName ? callee : { ...callee, name }, chosen)
        : type.kind === 'instance' && type.refinement?.denotes
          ? `type ${name} = ${typeText(type.refinement.denotes)}`
          : `${name}: ${valueCode(propertyValue(type))}`;
  return { code, ...documentation, ...(observed && { observed }) };
}

function propertyValue(type: Type): Type {
  const getter = type.kind === 'instance' ? type.refinement?.accessors?.getter : undefined;
  return getter?.signatures[0].returns ?? type;
}

function merged(all: readonly Documentation[]): Documentation {
  return Object.assign({}, ...all.toReversed()) as Documentation;
}

/** A class without a docstring has that of its `__init__`. */
export function calleeDocumentation(view: View, callee: Callee): Documentation {
  const own = documentationOf(view, callee.origin);
  if (own.docstring || !callee.constructs) return own;
  return { ...documentationOf(view, writtenFunction(view, callee)), ...own };
}

function calleeCode(view: View, callee: Callee, chosen: Signature | undefined): string {
  const { name, signatures, constructs } = callee;
  const fitting = signatures[indexOfSignature(signatures, chosen)];
  const ordered = [...new Set(fitting ? [fitting, ...signatures] : signatures)];
  const head = `${constructs ? 'class' : 'def'} ${name}`;
  const lines = ordered.slice(0, MAX_OVERLOADS).map((sig, i) => {
    const parts = { ...signatureParts(view, sig), ...(constructs && { result: '' }) };
    return i === 0 ? signatureBlock(head, parts) : signatureLine(head, parts).label;
  });
  const more = ordered.length - lines.length;
  return [...lines, ...(more ? [`# and ${more} more`] : [])].join('\n');
}
