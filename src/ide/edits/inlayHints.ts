/** Inlay hints: the inferred types of variables and results. */
import type { InlayHint } from '../../base/editorAnswers';
import { MAX_HINT_LENGTH } from '../../base/limits';
import { hasTrivialBody, isGenerator, opensScope } from '../../binding/traversal';
import { declaredSignature } from '../../declarations/signatures';
import { isAssignable } from '../../relations/assignability';
import type { Expr, FunctionDef, Name } from '../../syntax/ast';
import { walk } from '../../syntax/walk';
import { NONE } from '../../types/create';
import { Holds, type Type } from '../../types/model';
import { widen } from '../../types/transform';
import { typeText } from '../describe/signatures';
import type { Occurrence } from '../names/occurrences';
import { typeOf, type View } from '../view';
import { annotationChanges, spellAnnotation } from './annotations';

export function inlayHints(view: View): InlayHint[] {
  return view.occurrences
    .flatMap(occurrence => hintFor(view, occurrence) ?? [])
    .sort((a, b) => a.offset - b.offset);
}

function hintFor(view: View, { name, statement, scope }: Occurrence): InlayHint | undefined {
  if (statement.kind === 'FunctionDef' && statement.name === name && !statement.returns) {
    const type = inferredResult(view, statement);
    return type && hint(view, 'return', resultOffset(view, statement), type, true);
  }
  if (statement.kind !== 'Assign' || name.id === '_' || name.start >= statement.value.start)
    return undefined;
  const type = inferredVariable(view, name);
  const isAlone = statement.targets.length === 1 && statement.targets[0] === name;
  if (!type || ['class', 'module', 'none'].includes(type.kind)) return undefined;
  if (isAlone && isObvious(view, statement.value, type)) return undefined;
  // An annotation makes a field of a dataclass's attribute, and IPython's `x = !cmd` takes none.
  const isWritable =
    isAlone &&
    scope.kind !== 'class' &&
    !scope.outer.has(name.id) &&
    statement.value.kind !== 'Magic';
  return hint(view, 'variable', name.end, type, isWritable && staysOfType(view, name, type));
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

function hint(
  view: View,
  kind: InlayHint['kind'],
  offset: number,
  type: Type,
  isWritable: boolean
): InlayHint | undefined {
  if (type.kind === 'dynamic') return undefined;
  const prefix = kind === 'return' ? ' -> ' : ': ';
  const text = typeText(type);
  const label =
    prefix + (text.length > MAX_HINT_LENGTH ? `${text.slice(0, MAX_HINT_LENGTH)}…` : text);
  const annotation = isWritable ? spellAnnotation(view, type, offset) : undefined;
  const changes = annotation && annotationChanges(view, [{ offset, prefix, annotation }]);
  return { offset, kind, label, ...(changes && { changes }) };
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
  if (!(binding.type.holds & Holds.Placeholder)) return binding.type;
  const later = [flow!.state.bindings.get(name.id), ...[...view.reads.values()].reverse()];
  const filled = later.find(
    other =>
      other?.declaration === binding.declaration && !(other!.assigned.holds & Holds.Placeholder)
  );
  return (binding.declaration && filled?.assigned) ?? binding.type;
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
