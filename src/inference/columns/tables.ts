/** Which types are tables of pandas or polars. */
import type { ClassInfo } from '../../types/classes';
import type { Instance, Type } from '../../types/model';
import { membersOf } from '../../types/unions';

export function isPandasClass(cls: ClassInfo): boolean {
  return cls.fullName.startsWith('pandas.');
}

export function isPandas(type: Type, name: string): type is Instance {
  return type.kind === 'instance' && type.cls.name === name && isPandasClass(type.cls);
}

export function isFrameOrSeries(type: Type): boolean {
  return isPandas(type, 'DataFrame') || isPandas(type, 'Series');
}

export function mayBeFrameOrSeries(type: Type): boolean {
  return membersOf(type).some(isFrameOrSeries);
}
