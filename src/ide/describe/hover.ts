/** Hovers, and the details of a completion, which read the same. */
import type { CompletionDetail, Documentation, Hover } from '../../base/editorAnswers';
import { MAX_SHOWN_OVERLOADS } from '../../base/limits';
import type { ShownFacts } from '../../base/shownFacts';
import type { Expr } from '../../syntax/ast';
import { withoutFacts } from '../../types/create';
import { printShaped, shownFacts } from '../../types/facts';
import type { Signature, Type } from '../../types/model';
import { isClass } from '../../types/queries';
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

export function hoverAt(view: View, offset: number): Hover | undefined {
  const occurrence = occurrenceAt(view, offset);
  const closed =
    occurrence?.name.end === offset || !occurrence ? closedAt(view, offset) : undefined;
  if (closed)
    return {
      start: closed.start,
      end: closed.end,
      code: valueCode(view.values.get(closed) ?? view.types.get(closed)!),
      ...tableOf(view.values.get(closed))
    };
  const subject = occurrence && subjectOf(view, occurrence);
  if (!subject || (subject.type.kind === 'dynamic' && subject.type.reason === 'error'))
    return undefined;
  const { name } = occurrence;
  const call = callNaming(view, name);
  const detail = describe(view, name.id, subject, call && view.chosen.get(call));
  return { start: name.start, end: name.end, ...detail, ...tableOf(subject.value) };
}

/** The call, subscript or display whose closing bracket is at the offset. */
function closedAt(view: View, offset: number): Expr | undefined {
  const node = nodesAt(view.parsed.body, offset).at(-1) as Expr | undefined;
  const closes = node?.end === offset + 1 && ')]}'.includes(view.text[offset]);
  return closes && view.types.has(node) && view.types.get(node)!.kind !== 'dynamic'
    ? node
    : undefined;
}

function valueCode(type: Type, value = type): string {
  const { facts } = shownFacts(value);
  return printShaped(value) ?? typeText(withoutFacts(type)) + (facts ? `  # ${facts}` : '');
}

function tableOf(value: Type | undefined): Pick<ShownFacts, 'table'> {
  const table = value && shownFacts(value).table;
  return table ? { table } : {};
}

export function describe(
  view: View,
  name: string,
  subject: Subject,
  chosen?: Signature
): CompletionDetail {
  const { type, observed } = subject;
  const isDefinition =
    type.kind === 'class'
      ? type.form !== 'subclass'
      : type.kind === 'function' &&
        (type.name !== '' || type.signatures[0].params.some(param => param.name));
  const callee = isDefinition || standsForFunction(type) ? calleesOf(view, type).at(0) : undefined;
  const code = callee
    ? calleeCode(view, callee.constructs ? callee : { ...callee, name }, chosen)
    : plainCode(name, type, subject.value);
  return { code, ...documentationFor(view, subject, callee), ...(observed && { observed }) };
}

/** Stubs describe some functions as objects of a private protocol, which means nothing to a reader. */
function standsForFunction(type: Type): boolean {
  if (type.kind !== 'instance') return false;
  const { name, evidence, definition } = type.cls;
  return name.startsWith('_') && evidence !== 'user' && definition.isProtocol;
}

function plainCode(name: string, type: Type, value?: Type): string {
  if (type.kind === 'module') return `module ${type.module.name}`;
  if (type.kind === 'variable' && type.info.category === 'self' && type.info.bound)
    return plainCode(name, type.info.bound);
  const denoted = type.kind === 'instance' ? type.refinement?.denotes : undefined;
  if (denoted && denoted.kind !== 'dynamic') return `type ${name} = ${typeText(denoted)}`;
  return isClass(type, 'typing._SpecialForm')
    ? `special form ${name}`
    : `${name}: ${valueCode(propertyValue(type), value)}`;
}

function propertyValue(type: Type): Type {
  const getter = type.kind === 'instance' ? type.refinement?.accessors?.getter : undefined;
  return getter?.signatures[0].returns ?? type;
}

/** That of the name, or else of its value. A class without a docstring has that of its `__init__`. */
export function documentationFor(
  view: View,
  subject: Subject | undefined,
  callee: Callee | undefined
): Documentation {
  const origins = [
    ...(subject?.origins ?? []),
    callee ? callee.origin : subject && originOfType(view, subject.type),
    callee?.constructs && writtenFunction(view, callee)
  ];
  let found: Documentation = {};
  for (const origin of origins)
    if (!found.docstring) found = { ...documentationOf(view, origin), ...found };
  return found;
}

function calleeCode(view: View, callee: Callee, chosen: Signature | undefined): string {
  const { name, signatures, constructs } = callee;
  const fitting = signatures[indexOfSignature(signatures, chosen)];
  const ordered = [...new Set(fitting ? [fitting, ...signatures] : signatures)];

  const lines = ordered.slice(0, MAX_SHOWN_OVERLOADS).map((sig, i) => {
    const parts = { ...signatureParts(view, sig), ...(constructs && { result: '' }) };
    const head = `${constructs ? 'class' : parts.isAsync ? 'async def' : 'def'} ${name}`;
    return i === 0 ? signatureBlock(head, parts) : signatureLine(head, parts).label;
  });
  const more = ordered.length - lines.length;
  return [...lines, ...(more ? [`# and ${more} more`] : [])].join('\n');
}
