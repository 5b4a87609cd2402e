/** From the kernel's description of a value to a type, and where that may take the static one's place. */
import type { SeenValue } from '../../base/observations';
import type { Importer } from '../../declarations/home';
import { newObject } from '../../inference/flow/objects';
import type { Binding } from '../../inference/flow/state';
import { instanceAt } from '../../inference/values/use';
import { modelOf } from '../../libraries/registry';
import type { Maker } from '../../models/model';
import { findMember } from '../../relations/members';
import { NONE, refined, UNKNOWN, withoutFacts } from '../../types/create';
import { Holds, type Instance, type Type } from '../../types/model';
import { erasedInstance, instanceMadeBy, instanceWith } from '../../types/transform';
import { fixedTuple } from '../../types/tuples';
import { membersOf, unionOf } from '../../types/unions';

/** Where the classes that the kernel names are found. */
export interface ClassSources {
  readonly importer: Importer;
  /** Starts the id of each object that only the kernel has told us of. */
  readonly owner: string;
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
  return withoutFacts(withSeenFacts(plain, seen, sources, '') ?? plain);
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

/** What to use in place of `inferred`, if the value of this name tells something that it leaves open. */
export function fillGap(
  inferred: Type,
  seen: SeenValue,
  sources: ClassSources,
  name: string
): Type | undefined {
  if (!(inferred.holds & Holds.Dynamic) && !seen.columns && !seen.shape) return undefined;
  const type = observedType(seen, sources);
  if (type.kind === 'dynamic') return undefined;
  const members = membersOf(inferred);
  if (members.some(member => member.kind === 'dynamic'))
    return withSeenFacts(type, seen, sources, name) ?? type;
  if (type.kind !== 'instance') return undefined;
  const same = members.find(member => member.kind === 'instance' && member.cls === type.cls);
  if (same?.kind !== 'instance' || (inferred.kind === 'union' && !inferred.guessed))
    return undefined;
  if (seen.columns) return withSeenFacts(same, seen, sources, name);
  const tellsMore = type.args.some(
    (arg, i) => arg.kind !== 'dynamic' && same.args[i]?.holds & Holds.Dynamic
  );
  return withSeenFacts(same, seen, sources, name) ?? (tellsMore ? type : undefined);
}

/** What its library's model makes of a value whose class is settled. One with a second name may change through that. */
export function withSeenFacts(
  type: Type,
  seen: SeenValue,
  { importer, owner }: ClassSources,
  name: string
): Type | undefined {
  if (type.kind !== 'instance' || seen.shared || type.cls.name !== seen.name) return undefined;
  const maker: Maker = {
    describe: (described, domain, fact) =>
      newObject(described, domain, fact, () => ({ id: `${owner} seen/${name}` })),
    instanceOf: path => instanceAt(importer, path)
  };
  const model = modelOf(type.cls.fullName);
  return model === modelOf(seen.module) ? model.observed?.(seen, type, maker) : undefined;
}

/** A built-in collection without what was seen in it. */
export function withoutContents(type: Type): Type | undefined {
  if (type.kind !== 'instance' || !type.refinement?.accepts) return undefined;
  const { cls, args } = type;
  if (args.every(arg => arg.kind === 'dynamic')) return undefined;
  return refined(erasedInstance(cls), type.refinement);
}
