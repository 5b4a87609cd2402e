/** The values that the code around the cursor asks for: literals, keys and columns. */
import { typedDictOf } from '../../relations/typedDicts';
import type { Call, Expr } from '../../syntax/ast';
import type { AnyNode } from '../../syntax/walk';
import { UNKNOWN } from '../../types/create';
import { labelsOf } from '../../types/facts';
import type { Instance, Type, TypedDictShape } from '../../types/model';
import { upperBound } from '../../types/queries';
import { membersOf } from '../../types/unions';
import { calleesOf } from '../names/subjects';
import { parameterFor } from '../typing/arguments';
import { bindingAt, flowAt, typeOf, type View } from '../view';

export type Value = string | bigint;

/** `path` leads from a statement down to the expression that is being typed. */
export function valuesAt(view: View, path: readonly AnyNode[]): Value[] {
  const literals = instancesIn(expectedAt(view, path)).flatMap(({ literal, fresh, cls }) =>
    literal !== undefined && !fresh && /^builtins\.(str|int)$/.test(cls.fullName)
      ? [literal as Value]
      : []
  );
  return [...keysAt(view, path), ...(literals.length ? literals : labelsAt(view, path))];
}

function instancesIn(types: readonly Type[]): Instance[] {
  return types
    .flatMap(type => membersOf(type.kind === 'variable' ? upperBound(type) : type))
    .filter(member => member.kind === 'instance');
}

function shapesIn(types: readonly Type[]): TypedDictShape[] {
  return instancesIn(types).flatMap(type => typedDictOf(type) ?? []);
}

function itemTypes(types: readonly Type[], key: Expr | undefined): Type[] {
  return shapesIn(types).flatMap(
    ({ items }) => (key?.kind === 'Str' && items.get(key.value)?.type) || []
  );
}

function parameterTypes(view: View, call: Call, value: AnyNode): Type[] {
  const index = call.args.findIndex(arg => arg.value === value);
  if (index < 0) return [];
  return calleesOf(view, typeOf(view, call.func))
    .flatMap(callee => callee.signatures)
    .flatMap(
      sig => parameterFor(sig, call.args.slice(0, index), call.args[index].keyword?.id)?.type ?? []
    );
}

function targetTypes(view: View, target: Expr): Type[] {
  if (target.kind === 'Subscript') return itemTypes([typeOf(view, target.value)], target.index);
  const type = target.kind === 'Name' ? bindingAt(view, target)?.annotation : typeOf(view, target);
  return type ? [type] : [];
}

/** The types that the last node of the path should have. */
function expectedAt(view: View, path: readonly AnyNode[]): Type[] {
  const [node, parent] = [path.at(-1)!, path.at(-2)];
  const outer = (): Type[] => expectedAt(view, path.slice(0, -1));
  switch (parent?.kind) {
    case 'Call':
      return parameterTypes(view, parent, node);
    case 'Assign':
      return node === parent.value ? parent.targets.flatMap(each => targetTypes(view, each)) : [];
    case 'AnnAssign':
      return node === parent.value ? targetTypes(view, parent.target) : [];
    case 'Return':
      return [flowAt(view, parent.start).function?.result ?? []].flat();
    case 'Compare':
      return parent.operands.filter(other => other !== node).map(other => typeOf(view, other));
    case 'Conditional':
    case 'ValuePattern':
    case 'OrPattern':
      return outer();
    case 'Match':
      return node === parent.subject ? [] : [typeOf(view, parent.subject)];
    case 'Subscript':
      return node === parent.index ? keyTypes([typeOf(view, parent.value)]) : [];
    case 'List':
    case 'Tuple':
    case 'Set':
      return path.at(-3)?.kind === 'Compare' ? outer() : argumentTypes(outer(), 0);
    case 'Dict': {
      const entry = parent.entries.find(({ value }) => value === node);
      return entry
        ? [...itemTypes(outer(), entry.key), ...argumentTypes(outer(), 1)]
        : keyTypes(outer());
    }
    default:
      return [];
  }
}

function argumentTypes(types: readonly Type[], index: number): Type[] {
  return instancesIn(types).flatMap(({ args }) => args[index] ?? []);
}

function keyTypes(types: readonly Type[]): Type[] {
  return argumentTypes(
    instancesIn(types).filter(({ args }) => args.length === 2),
    0
  );
}

function keysAt(view: View, path: readonly AnyNode[]): string[] {
  const [node, parent] = [path.at(-1)!, path.at(-2)];
  const keysOf = (types: readonly Type[]): string[] =>
    shapesIn(types).flatMap(({ items }) => [...items.keys()]);
  if (parent?.kind === 'Subscript' && parent.index === node)
    return keysOf([typeOf(view, parent.value)]);
  if (parent?.kind === 'Call' && parent.args[0]?.value === node) {
    const { func } = parent;
    const takesKey = func.kind === 'Attribute' && /^(get|pop|setdefault)$/.test(func.attr.id);
    return takesKey ? keysOf([typeOf(view, func.value)]) : [];
  }
  // Until its first colon is typed, a dictionary reads as a set.
  const keys = parent?.kind === 'Dict' ? parent.entries.map(({ key }) => key) : [];
  if (parent?.kind !== 'Set' && !keys.includes(node as Expr)) return [];
  return keysOf(expectedAt(view, path.slice(0, -1))).filter(
    name => !keys.some(key => key?.kind === 'Str' && key.value === name)
  );
}

/** What the value that is subscripted holds, or else what a model expects here. */
function labelsAt(view: View, path: readonly AnyNode[]): readonly string[] {
  const node = path.at(-1)!;
  const offered = view.choices.filter(({ start, end }) => node.start <= start && end <= node.end);
  if (offered.length) return [...new Set(offered.flatMap(({ texts }) => texts()))];
  const labelsOfValue = (expr: Expr): string[] => labelsOf(view.values.get(expr) ?? UNKNOWN);
  for (let i = path.length - 2; i >= 0; i--) {
    const [parent, child] = [path[i], path[i + 1]];
    if (parent.kind === 'Subscript' && child === parent.index) return labelsOfValue(parent.value);
    if (parent.kind === 'Call' && child !== parent.func) {
      const { func, args } = parent;
      const data = args.filter(arg => arg.keyword?.id === 'data').map(arg => arg.value);
      return [...(func.kind === 'Attribute' ? [func.value] : []), ...data].flatMap(labelsOfValue);
    }
    if (!['List', 'Tuple', 'Set', 'Dict', 'Slice'].includes(parent.kind)) break;
  }
  return [];
}
