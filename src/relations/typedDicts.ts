import { known, objectType, strType } from '../types/create';
import type { Instance, Type, TypedDictItem, TypedDictShape } from '../types/model';
import { instanceBehind } from '../types/queries';
import { substitute, substitutionOf } from '../types/transform';
import { unionOf } from '../types/unions';
import { fitsBothWays, type Relation } from './relation';

/** The items of a `TypedDict` instance, with its type arguments filled in. */
export function typedDictOf(type: Type): TypedDictShape | undefined {
  const own = instanceBehind(type);
  const shape = own?.cls.definition.typedDict;
  if (!shape || !own.args.length) return shape;
  const values = substitutionOf(own.cls.definition.typeParams, own.args);
  const fill = (item: TypedDictItem): TypedDictItem => ({
    ...item,
    type: substitute(item.type, values)
  });
  const items = new Map([...shape.items].map(([key, item]) => [key, fill(item)]));
  return { ...shape, items, extra: shape.extra && fill(shape.extra) };
}

/** What an undeclared key holds. Where nothing is said, a subtype may have put anything there. */
export function extraItem(shape: TypedDictShape): TypedDictItem {
  return shape.extra ?? { type: objectType(), required: false, readOnly: true };
}

export function itemFits(relation: Relation, given: TypedDictItem, wanted: TypedDictItem): boolean {
  if (wanted.required && !given.required) return false;
  if (wanted.readOnly) return relation.fits(given.type, wanted.type);
  if (given.required !== wanted.required) return false;
  return (
    (!given.readOnly || wanted.type.kind === 'never') &&
    fitsBothWays(relation, given.type, wanted.type)
  );
}

/** The first key that keeps `source` from fitting `target`; `''` stands for the undeclared keys. */
export function mismatchedKey(
  relation: Relation,
  source: TypedDictShape,
  target: TypedDictShape
): string | undefined {
  for (const [key, wanted] of target.items) {
    if (target.partial && !source.items.has(key)) continue;
    if (!itemFits(relation, source.items.get(key) ?? extraItem(source), wanted)) return key;
  }
  if (!target.extra) return undefined;
  for (const [key, given] of source.items) {
    if (!target.items.has(key) && !itemFits(relation, given, target.extra)) return key;
  }
  return itemFits(relation, extraItem(source), target.extra) ? undefined : '';
}

/** The type of any value in the dictionary. */
export function valueType(shape: TypedDictShape): Type {
  return shape.extra
    ? unionOf([...shape.items.values(), shape.extra].map(item => item.type))
    : objectType();
}

/** A `dict` where any key may be set and removed alike, and otherwise a read-only `Mapping`. */
export function asMapping(relation: Relation, shape: TypedDictShape): Instance {
  const { extra } = shape;
  const uniform =
    extra &&
    !extra.readOnly &&
    extra.type.kind !== 'never' &&
    [...shape.items.values()].every(item => itemFits(relation.apart(), item, extra));
  return known(uniform ? 'builtins.dict' : 'typing.Mapping', strType(), valueType(shape));
}
