/**
 * Tells when a file's new text differs from the last checked one only inside one function, and in
 * nothing that shows outside it. Then that body is the only unit that has to run.
 */
import { memoize } from '../base/lazy';
import type { Span } from '../base/span';
import { changeBetween } from '../base/textChange';
import { Clue, cluesIn, isAssignment, SWEEPING } from '../binding/clues';
import { enclosingClass } from '../binding/scope';
import { computesNames } from '../binding/selfAttributes';
import { assignmentsIn, hasTrivialBody, isGenerator } from '../binding/traversal';
import type { Definition, FunctionDeclaration, Scope } from '../declarations/home';
import { declaredClass } from '../declarations/meaning';
import { declaredSignature } from '../declarations/signatures';
import type { DeferredBody } from '../inference/flow/flow';
import type { FunctionDef, Stmt } from '../syntax/ast';
import type { ParsedText } from '../syntax/reparse';
import { walk } from '../syntax/walk';
import { typeKey } from '../types/key';
import { unlessFaulty } from './units';

export interface Revision {
  readonly replaced: DeferredBody;
  /** The new statements, under the old header and with the old surroundings. */
  readonly body: DeferredBody;
  /** How far the text after the function has moved. */
  readonly distance: number;
}

export function revisionOf(
  checked: ParsedText,
  bodies: readonly DeferredBody[],
  { text, parsed }: ParsedText
): Revision | undefined {
  const change = changeBetween(checked.text, text);
  const replaced = bodies.findLast(({ declaration }) => declaration.node.start <= change.start);
  if (!replaced || checked.parsed.problems.length) return undefined;
  const { declaration, flow } = replaced;
  if (isInGenericClass(declaration)) return undefined;
  const old = declaration.node;
  const found = functionAt(parsed.body, old.start);
  if (!found || found.body[0].start !== old.body[0].start) return undefined;
  if (change.start < old.body[0].start || codeAfter(found, text) !== codeAfter(old, checked.text))
    return undefined;

  const node = { ...old, body: found.body, end: found.end, source: found.source };
  const revised = { ...declaration, node };
  const face = unlessFaulty(() => faceOf(declaration));
  if (face === undefined || face !== unlessFaulty(() => faceOf(revised))) return undefined;
  const globals = { ...flow.globals, sourceOf: ({ start, end }: Span) => text.slice(start, end) };
  const body = { ...replaced, declaration: revised, flow: { ...flow, globals } };
  return { replaced, body, distance: change.distance };
}

/** A class's members are those of the latest text, whose type variables are not those of the old header. */
function isInGenericClass(definition: Definition): boolean {
  const cls = enclosingClass(definition);
  return !!cls && (declaredClass(cls).definition.typeParams.length > 0 || isInGenericClass(cls));
}

function codeAfter({ end }: Span, text: string): string {
  return text.slice(end).replace(/^(?:\s*#.*)*\s*/, '');
}

function functionAt(body: readonly Stmt[], offset: number): FunctionDef | undefined {
  const holder = body.findLast(({ start }) => start <= offset);
  if (holder?.kind === 'ClassDef') return functionAt(holder.body, offset);
  return holder?.kind === 'FunctionDef' && holder.start === offset ? holder : undefined;
}

const maySweep = memoize(
  ({ home }: Scope) => SWEEPING.some(clue => home.hasClue(Clue.within('*', clue))),
  () => true
);

/** All that the rest of the file learns from a body. Nothing if that is more than can be compared. */
function faceOf(declaration: FunctionDeclaration): string | undefined {
  const { node, scope } = declaration;
  let reachesOut = false;
  walk(node.body, part => void (reachesOut ||= part.kind === 'Global'));
  const first = enclosingClass(declaration) && node.params[0]?.name.id;
  if (reachesOut || (first && (setsAttributeOf(first, node) || computesNames(node))))
    return undefined;
  // Which names are called matters only to a function that could bind or set anything.
  const sweeps = maySweep(scope);
  const clues = [...cluesIn([node])].filter(clue => sweeps || !clue.startsWith(Clue.uses('')));
  const { returns } = declaredSignature(declaration).signature;
  const forms = [isGenerator(node), hasTrivialBody(node), hasTrivialBody(node, true)];
  return `${node.returns ? '' : typeKey(returns)} ${forms} ${clues.sort()}`;
}

/** Such an assignment gives the class a member, whose type may rest on any line of the body. */
function setsAttributeOf(name: string, { body }: FunctionDef): boolean {
  let sets = false;
  walk(body, part => {
    for (const { target } of isAssignment(part) ? assignmentsIn(part) : [])
      sets ||=
        target.kind === 'Attribute' && target.value.kind === 'Name' && target.value.id === name;
  });
  return sets;
}
