/** From the kernel's description of a value to a type, and where that may take the static one's place. */
import type { SeenValue } from '../../base/observations';
import type { Importer } from '../../declarations/home';
import { tableKind, withLayout } from '../../inference/columns/tables';
import type { Binding } from '../../inference/flow/state';
import { findMember } from '../../relations/members';
import { instance, NONE, refined, UNKNOWN } from '../../types/create';
import { Holds, type Instance, type Type } from '../../types/model';
import { erasedInstance, instanceWith } from '../../types/transform';
import { fixedTuple } from '../../types/tuples';
import { membersOf, unionOf } from '../../types/unions';

/** Where the classes that the kernel names are found. */
export interface ClassSources {
  readonly importer: Importer;
  readonly global: (name: string) => Binding | undefined;
}

/** Classes whose name says nothing of what their instances can do. */
const UNTELLING = new Set(['type', 'object', 'function', 'module', 'super']);

export function observedType(seen: SeenValue, sources: ClassSources): Type {
  if (seen.module === 'builtins' && seen.name === 'NoneType') return NONE;
  const plain = instanceOfClass(seen, sources);
  // With attributes that its source does not show, the class would accuse working code.
  if (!plain || seen.attributes?.some(name => lacks(plain, name))) return UNKNOWN;
  const { cls } = plain;
  const anyOf = (kinds: readonly SeenValue[]): Type => {
    const types = kinds.map(kind => observedType(kind, sources));
    return !types.length || types.includes(UNKNOWN) ? UNKNOWN : unionOf(types, 'guessed');
  };
  if (seen.items) return fixedTuple(seen.items.map(anyOf));
  if (seen.args) {
    const filled = instanceWith(cls, seen.args.map(anyOf));
    // What a collection happens to hold is no promise of what it will be given.
    return filled.tuple || cls.name === 'frozenset'
      ? filled
      : refined(filled, { accepts: 'anything' });
  }
  if (seen.dtype && cls.fullName === 'numpy.ndarray') return arrayOf(plain, seen.dtype, sources);
  return withColumns(plain, seen);
}

function lacks({ cls }: Instance, name: string): boolean {
  return !cls.definition.incomplete && !findMember(cls, name) && !findMember(cls, '__getattr__');
}

function instanceOfClass(
  { module, name, replaced }: SeenValue,
  { importer, global }: ClassSources
): Instance | undefined {
  if (replaced || (module === 'builtins' && UNTELLING.has(name))) return undefined;
  if (module === '__main__') return instanceMadeBy(global(name)?.type);
  // Stubs often declare a class in its package, and not in the private module that defines it.
  for (const place of new Set([module, module.split('.')[0]])) {
    const found = /^\w+(\.\w+)*$/.test(place) ? importer.find(place) : 'missing';
    const made = typeof found === 'string' ? undefined : instanceMadeBy(found.member(name)?.type);
    if (made) return made;
  }
  return undefined;
}

function instanceMadeBy(type: Type | undefined): Instance | undefined {
  if (type?.kind !== 'class' || type.of.kind !== 'instance') return undefined;
  const isGeneric = type.form === 'bare' || type.of.holds & Holds.Variable;
  return isGeneric ? erasedInstance(type.of.cls) : type.of;
}

function arrayOf(array: Instance, dtype: string, sources: ClassSources): Type {
  const [wrapper, scalar] = ['dtype', dtype].map(name =>
    instanceOfClass({ module: 'numpy', name }, sources)
  );
  return wrapper && scalar && array.args.length === 2
    ? instance(array.cls, [array.args[0], instance(wrapper.cls, [scalar])])
    : array;
}

/** A frame with a second name may change through that, where no one follows its columns. */
function withColumns(flow: Type, { columns, indexNames = [], shared }: SeenValue): Type {
  return columns && !shared ? withLayout(flow, { columns, indexNames }) : flow;
}

/** What to use in place of `inferred`, if the value tells something that it leaves open. */
export function fillGap(inferred: Type, seen: SeenValue, sources: ClassSources): Type | undefined {
  if (!(inferred.holds & Holds.Dynamic) && !seen.columns) return undefined;
  const type = observedType(seen, sources);
  if (type.kind === 'dynamic') return undefined;
  const members = membersOf(inferred);
  if (members.some(member => member.kind === 'dynamic')) return type;
  if (type.kind !== 'instance') return undefined;
  const same = members.find(member => member.kind === 'instance' && member.cls === type.cls);
  if (same?.kind !== 'instance' || (inferred.kind === 'union' && !inferred.guessed))
    return undefined;
  if (seen.columns) return fillColumns(same, seen);
  const tellsMore = type.args.some(
    (arg, i) => arg.kind !== 'dynamic' && same.args[i]?.holds & Holds.Dynamic
  );
  return tellsMore ? type : undefined;
}

/** The columns of a frame whose class is settled, as by an annotation. */
export function fillColumns(type: Type, seen: SeenValue): Type | undefined {
  if (type.kind !== 'instance' || !seen.columns || seen.shared) return undefined;
  const isSame =
    type.cls.name === seen.name && tableKind(type)?.startsWith(seen.module.split('.')[0]);
  if (!isSame) return undefined;
  const known = type.refinement?.columns;
  if (!known) return withColumns(type, seen);
  // Cells may have run out of order, so a column that either side knows of is not accused.
  const columns = [...new Set([...known, ...seen.columns])];
  return columns.length > known.length ? withColumns(type, { ...seen, columns }) : undefined;
}

/** A built-in collection without what was seen in it. */
export function withoutContents(type: Type): Type | undefined {
  if (type.kind !== 'instance' || !type.refinement?.accepts) return undefined;
  const { cls, args } = type;
  if (args.every(arg => arg.kind === 'dynamic')) return undefined;
  return refined(erasedInstance(cls), type.refinement);
}
