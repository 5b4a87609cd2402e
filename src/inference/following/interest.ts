/** Which values are worth the work of following a call that annotations describe, or that lies deep. */
import { hasModel } from '../../libraries/registry';
import { ENTRIES } from '../../models/contents';
import { bearersIn, partsOfFacts } from '../../types/facts';
import type { ClassInfo, Instance, Type } from '../../types/model';
import { membersOf } from '../../types/unions';

/** It is, or extends, the class of a library that has a model, as a frame, an array or a model is. */
function isFromLibrary(cls: ClassInfo): boolean {
  return cls.definition.mro.some(({ cls: base }) => hasModel(base.fullName));
}

function bearersWithin(type: Type): Instance[] {
  return bearersIn(type).flatMap(bearer => [
    bearer,
    ...partsOfFacts(bearer.facts).flatMap(bearersIn)
  ]);
}

export function holdsLibraryObject(type: Type): boolean {
  return bearersWithin(type).some(({ cls }) => isFromLibrary(cls));
}

/** An annotation tells neither the columns of a frame, nor the shape of an array, nor the keys of a dictionary. */
export function saysMoreThanItsType(type: Type): boolean {
  return bearersWithin(type).some(({ cls, facts }) => facts?.has(ENTRIES) || isFromLibrary(cls));
}

/** The same for a declared result, which has no facts yet. */
export function maySayMore(declared: Type): boolean {
  return membersOf(declared).some(
    type =>
      type.kind === 'instance' &&
      (type.cls.fullName === 'builtins.dict' ||
        isFromLibrary(type.cls) ||
        (type.tuple?.prefix ?? type.args).some(maySayMore))
  );
}
