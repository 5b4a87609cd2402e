/** Signature help for the call that is being typed. */
import type { CellPosition, SignatureHelp } from '../../base/editorAnswers';
import type { Inspectable } from '../../program/inspectable';
import { isAssignable } from '../../relations/assignability';
import type { Argument, Call, Stmt } from '../../syntax/ast';
import { parseCell } from '../../syntax/parse';
import { KEYWORDS } from '../../syntax/tokens';
import { walk } from '../../syntax/walk';
import type { Parameter, Signature } from '../../types/model';
import { replaceVariables, unknownFor } from '../../types/transform';
import { documentationFor } from '../describe/hover';
import { indexOfSignature, signatureLine, signatureParts } from '../describe/signatures';
import { calledSubject, calleesOf } from '../names/subjects';
import { textOfCell, typeOf, withView, type View } from '../view';
import { openKeywords, parameterFor, parameterNamed } from './arguments';
import { cursorAt, endOfLine, wordStart, type Opening } from './cursor';
import { repair } from './repair';

/** The argument that the cursor is in. */
interface Slot {
  readonly bracket: number;
  readonly start: number;
  readonly keyword: string | undefined;
  /** What has been typed of it, if that may be the start of a keyword. */
  readonly word: string;
}

export function signatureHelp(
  document: Inspectable,
  { cellId, offset }: CellPosition
): SignatureHelp | undefined {
  const text = textOfCell(document, cellId) ?? '';
  const opening = cursorAt(text, offset).open.findLast(each => opensCall(text, each));
  if (!opening) return undefined;
  const bracket = opening.inside - 1;
  const start = opening.commas.at(-1) ?? opening.inside;
  const argument = text.slice(start, endOfLine(text, offset)).replace(/^(?:\s|#.*)*/, '');
  const [, word = '', equals] = /^(\p{ID_Continue}*)(\s*=(?!=))?/u.exec(argument)!;
  const slot = { bracket, start, word, keyword: equals ? word : undefined };
  const holds = (body: readonly Stmt[]): boolean => callAt(body, text, bracket) !== undefined;
  const repaired = holds(parseCell(text).body)
    ? text
    : (repair(text, { cut: offset, fillers: [''], resume: offset }, holds) ??
      repair(text, { cut: start, fillers: [''], resume: offset }, holds) ??
      repair(text, { cut: opening.inside, fillers: [''], resume: offset }, holds));
  return withView(document, cellId, view => helpIn(view, slot), { text: repaired, focus: bracket });
}

function opensCall(text: string, { opener, inside }: Opening): boolean {
  const end = text.slice(0, inside - 1).replace(/[ \t]+$/, '').length;
  const word = text.slice(wordStart(text, end), end);
  const isHeader = /\b(?:def|class)\s+$/.test(text.slice(0, end - word.length).slice(-16));
  return (
    opener === '(' && !isHeader && (word ? !KEYWORDS.has(word) : /[)\]]/.test(text[end - 1] ?? ''))
  );
}

function callAt(body: readonly Stmt[], text: string, bracket: number): Call | undefined {
  let found: Call | undefined;
  walk(body, node => {
    if (node.kind === 'Call' && node.func.end <= bracket && bracket < node.end)
      if (/^[\s)]*$/.test(text.slice(node.func.end, bracket))) found = node;
    return node.start <= bracket;
  });
  return found;
}

function activeParameter(sig: Signature, call: Call, slot: Slot): Parameter | undefined {
  if (slot.keyword !== undefined) return parameterNamed(sig, slot.keyword);
  const earlier = call.args.filter(arg => arg.end <= slot.start);
  const positional = !earlier.some(arg => arg.keyword) && parameterFor(sig, earlier, undefined);
  return (
    positional ||
    (openKeywords(sig, earlier).find(param => param.name.startsWith(slot.word)) ??
      sig.params.find(param => param.category === 'keywords'))
  );
}

function accepts(view: View, sig: Signature, args: readonly Argument[], slot: Slot): boolean {
  return args.every((arg, i) => {
    const param = parameterFor(sig, args.slice(0, i), arg.keyword?.id);
    // A bare word at the cursor may yet become a keyword.
    const isUnfinished = arg.start >= slot.start && typeOf(view, arg.value).kind === 'dynamic';
    if (arg.star || isUnfinished) return true;
    const wanted = param && replaceVariables(param.type, variable => unknownFor(variable));
    return wanted !== undefined && isAssignable(typeOf(view, arg.value), wanted);
  });
}

function helpIn(view: View, slot: Slot): SignatureHelp | undefined {
  const call = callAt(view.parsed.body, view.text, slot.bracket);
  const callees = call ? calleesOf(view, typeOf(view, call.func)) : [];
  if (!call || !callees.length) return undefined;
  const { func } = call;
  const written = func.kind === 'Name' ? func.id : func.kind === 'Attribute' ? func.attr.id : '';
  const all = callees.flatMap(callee => callee.signatures);
  const actives = all.map(sig => activeParameter(sig, call, slot));
  const signatures = callees.flatMap(callee => {
    const documentation = documentationFor(
      view,
      callees.length === 1 ? calledSubject(view, call) : undefined,
      callee
    );
    return callee.signatures.map(sig => {
      const active = sig.params.indexOf(actives[all.indexOf(sig)]!);
      const parts = signatureParts(view, sig);
      const line = signatureLine((parts.isAsync ? 'async ' : '') + (written || callee.name), parts);
      return { ...line, ...documentation, ...(active >= 0 && { activeParameter: active }) };
    });
  });
  const chosen = indexOfSignature(all, view.chosen.get(call));
  const fits = all.map(sig => accepts(view, sig, call.args, slot));
  const best = [
    actives[chosen] && fits[chosen] ? chosen : -1,
    fits.findIndex((fit, i) => fit && actives[i]),
    fits.indexOf(true),
    actives.findIndex(Boolean)
  ].find(index => index >= 0);
  return { bracket: slot.bracket, signatures, activeSignature: best ?? 0 };
}
