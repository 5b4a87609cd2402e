/** Which of pandas' classes a type is. */
import type { ClassInfo, Type } from '../../types/model';
import { membersOf } from '../../types/unions';

export function isPandasClass(cls: ClassInfo): boolean {
  return cls.fullName.startsWith('pandas.');
}

/** A subclass is not: it may treat labels in its own way. */
export function isPandas(type: Type, name: string): boolean {
  return type.kind === 'instance' && type.cls.name === name && isPandasClass(type.cls);
}

export function isFrameOrSeries(type: Type): boolean {
  return isPandas(type, 'DataFrame') || isPandas(type, 'Series');
}

export function mayBeFrameOrSeries(type: Type): boolean {
  return membersOf(type).some(isFrameOrSeries);
}

/** The member of a union that is of this class. */
export function memberOfClass(type: Type, name: string): Type | undefined {
  return membersOf(type).find(member => isPandas(member, name));
}
