/** Inlay hints: the inferred types of variables and results. */
import type { CellEdits, InlayHint } from '../../base/editorAnswers';
import { MAX_HINT_LENGTH } from '../../base/limits';
import { hasTrivialBody, isGenerator, opensScope } from '../../binding/traversal';
import { declaredSignature } from '../../declarations/signatures';
import { isAssignable } from '../../relations/assignability';
import type { Expr, FunctionDef, Name } from '../../syntax/ast';
import { walk } from '../../syntax/walk';
import { NONE, withoutFacts } from '../../types/create';
import { Holds, type Type } from '../../types/model';
import { withoutPromoted } from '../../types/queries';
import { widen } from '../../types/transform';
import { typeText } from '../describe/signatures';
import type { Occurrence } from '../names/occurrences';
import { wordPattern } from '../names/references';
import { typeOf, type View } from '../view';
import {
  annotationChanges,
  chooseAnnotations,
  spellingsOf,
  takesAnnotation,
  typesFor,
  type Slot
} from './annotations';
import { shapeHints } from './shapeHints';

interface Hinted extends Pick<Slot, 'offset' | 'prefix'> {
  readonly type: Type;
  /** Absent where no annotation can stand. */
  readonly slot: Slot | undefined;
  /** Other code may put more into the collection than its first value shows. */
  readonly mayGrow?: boolean;
}

/** A hint shows what would be written. Only where that is likely to differ is it tried beforehand. */
export function inlayHints(view: View): InlayHint[] {
  const all = hintedIn(view);
  const growing = all.flatMap(({ slot, mayGrow }) => (mayGrow && slot) || []);
  const tried = chooseAnnotations(view, growing);
  const types = all.map(({ offset, prefix, type, slot, mayGrow }): InlayHint => {
    const [written] = mayGrow
      ? tried.filter(each => each.slot === slot)
      : slot
        ? spellingsOf(view, slot)
        : [];
    const text = typeText(written?.type ?? type);
    const label =
      prefix + (text.length > MAX_HINT_LENGTH ? `${text.slice(0, MAX_HINT_LENGTH)}…` : text);
    const kind = prefix === ': ' ? 'variable' : 'return';
    return { offset, kind, label, isWritable: written !== undefined };
  });
  return [...types, ...shapeHints(view)].sort((a, b) => a.offset - b.offset);
}

/** Writes the hint at an offset. Empty if there is none, or if any annotation would add a problem. */
export function hintChanges(view: View, offset: number): CellEdits[] {
  const slots = hintedIn(view).flatMap(each => (each.offset === offset && each.slot) || []);
  return annotationChanges(view, chooseAnnotations(view, slots));
}

function hintedIn(view: View): Hinted[] {
  return view.occurrences
    .flatMap(occurrence => hintFor(view, occurrence) ?? [])
    .filter(({ type }) => type.kind !== 'dynamic')
    .sort((a, b) => a.offset - b.offset);
}

function hinted(offset: number, prefix: Slot['prefix'], type: Type, isWritable: boolean): Hinted {
  const slot = isWritable ? { offset, prefix, types: typesFor(type) } : undefined;
  return { offset, prefix, type, slot };
}

function hintFor(view: View, occurrence: Occurrence): Hinted | undefined {
  const { name, statement } = occurrence;
  if (statement.kind === 'FunctionDef' && statement.name === name && !statement.returns) {
    const type = inferredResult(view, statement);
    return type && hinted(resultOffset(view, statement), ' -> ', type, true);
  }
  if (statement.kind !== 'Assign' || name.id === '_' || name.start >= statement.value.start)
    return undefined;
  const type = inferredVariable(view, name);
  const isAlone = statement.targets.length === 1 && statement.targets[0] === name;
  if (!type || ['class', 'module', 'none'].includes(type.kind)) return undefined;
  if (isAlone && isObvious(view, statement.value, type)) return undefined;
  const isWritable =
    takesAnnotation(occurrence) && !isOneOfSeveral(widen(type)) && staysOfType(view, name, type);
  return { ...hinted(name.end, ': ', type, isWritable), mayGrow: mayGrow(view, name, type) };
}

/** The value has just one of these classes, and an annotation would allow only what they all have. */
function isOneOfSeveral(type: Type): boolean {
  if (type.kind !== 'union' || !type.guessed?.some(Boolean)) return false;
  return withoutPromoted(type).filter(member => member.kind !== 'none').length > 1;
}

function mayGrow({ document }: View, name: Name, type: Type): boolean {
  if (type.kind !== 'instance' || !type.refinement?.accepts) return false;
  const change = new RegExp(`${wordPattern(name.id).source}(?:\\.|\\[.*=| *[+|]=)`, 'u');
  return document.cellTexts().some(({ text }) => change.test(text));
}

/** An annotation is a promise, so it would turn a later value of another type into an error. */
function staysOfType(view: View, name: Name, type: Type): boolean {
  const { flow } = view.writes.get(name)!;
  const own = (flow.scope.symbols.get(name.id) ?? [])
    .filter(other => other.name.start > name.start)
    .flatMap(other => view.writes.get(other.name)?.binding ?? []);
  const later = flow.scope.kind === 'module' ? flow.globals.after(name.id) : [];
  return [...own, ...later].every(
    other => other.annotation || isAssignable(other.type, widen(type))
  );
}

/** A literal or the call of a plain class names its own type. */
function isObvious(view: View, value: Expr, type: Type): boolean {
  if (type.kind === 'instance' && type.refinement?.denotes) return true;
  if (value.kind === 'Call')
    return (
      type.kind === 'instance' && !type.args.length && typeOf(view, value.func).kind === 'class'
    );
  const literal = value.kind === 'Unary' ? value.operand : value;
  return ['Int', 'Float', 'Str', 'FString', 'Constant'].includes(literal.kind);
}

/** The type of an unannotated variable. An empty collection has the type that its fills give it. */
export function inferredVariable(view: View, name: Name): Type | undefined {
  const { binding, flow } = view.writes.get(name) ?? {};
  if (!binding || binding.annotation) return undefined;
  if (!(binding.type.holds & Holds.Placeholder)) return withoutFacts(binding.type);
  const later = [flow!.state.bindings.get(name.id), ...[...view.reads.values()].reverse()];
  const filled = later.find(
    other =>
      other?.declaration === binding.declaration && !(other!.assigned.holds & Holds.Placeholder)
  );
  return (binding.declaration && filled?.assigned) ?? withoutFacts(binding.type);
}

/** What would follow `->`. */
export function inferredResult(view: View, node: FunctionDef): Type | undefined {
  const declaration = view.writes.get(node.name)?.binding.declaration;
  if (declaration?.kind !== 'function') return undefined;
  let returnsValue = isGenerator(node);
  walk(node.body, child => {
    returnsValue ||= child.kind === 'Return' && child.value !== undefined;
    return !opensScope(child);
  });
  const isSketch = hasTrivialBody(node, true) && node.body.at(-1)?.kind !== 'Pass';
  if (!returnsValue && !isSketch) return NONE;
  const { returns } = declaredSignature(declaration).signature;
  return node.isAsync && !isGenerator(node) && returns.kind === 'instance'
    ? returns.args[2]
    : returns;
}

export function resultOffset({ text }: View, node: FunctionDef): number {
  return text.lastIndexOf(')', node.colon) + 1;
}
