/**
 * Where a thing is defined. An origin goes by name, because a span that has travelled in a type
 * from another cell is out of date once that cell is edited.
 */
import type { Origin } from './sources';
import { qualifiedName } from '../../binding/scope';
import type { Declaration } from '../../declarations/home';
import { followImport, isModule } from '../../declarations/lookup';
import { runtimeInstance } from '../../relations/attributes';
import type { ClassInfo, Location, ModuleInfo, Signature, Type } from '../../types/model';
import { membersOf } from '../../types/unions';
import type { View } from '../view';
import { definitionsAround, sourceAt } from './sources';

export function originOfModule({ name, path }: ModuleInfo): Origin {
  return { module: name, path, names: [] };
}

/** Follows imports. */
export function originOfDeclaration(declaration: Declaration): Origin | undefined {
  const found = followImport(declaration);
  if (found === 'unknown') return undefined;
  if (isModule(found)) return originOfModule(found);
  const { name: module, path, cellId } = found.scope.home;
  return { module, path, cellId, names: qualifiedName(found).split('.'), start: found.name.start };
}

function originAt(view: View, fullName: string, location: Location | undefined) {
  if (!location) return undefined;
  const { path, cellId, start } = location;
  const parts = fullName.split('.');
  const source = cellId === undefined ? sourceAt(view, location) : undefined;
  const around = source ? definitionsAround(source.body, start).length : 0;
  // Only the file shows where the module's name ends and the qualified name begins.
  const split = cellId === undefined ? parts.length - Math.max(around, 1) : 1;
  const module = parts.slice(0, split).join('.');
  return { module, path, cellId, names: parts.slice(split), start };
}

export function originOfClass(view: View, cls: ClassInfo): Origin | undefined {
  return originAt(view, cls.fullName, cls.definition.location);
}

export function originOfMember(view: View, owner: ClassInfo, name: string): Origin | undefined {
  const origin = originOfClass(view, owner);
  const start = owner.definition.member(name)?.location?.start;
  return origin && { ...origin, names: [...origin.names, name], start };
}

/** The member that a search through the classes finds. */
export function originOfInherited(
  view: View,
  lineage: readonly ClassInfo[],
  name: string
): Origin | undefined {
  const origin = declarersOf(lineage, name)
    .filter((cls, i) => i === 0 || cls.fullName !== 'builtins.object')
    .reduceRight<Origin | undefined>((inherited, owner) => {
      const own = originOfMember(view, owner, name);
      return own ? { ...own, inherited } : inherited;
    }, undefined);
  const receiver = lineage.find(cls => cls.evidence !== 'user');
  const holder = origin && receiver && originOfClass(view, receiver);
  if (!holder) return origin;
  return {
    ...origin,
    runtimeName: { module: holder.module, name: [...holder.names, name].join('.') }
  };
}

export function originOfType(view: View, type: Type, chosen?: Signature): Origin | undefined {
  if (type.kind === 'module') return originOfModule(type.module);
  if (type.kind === 'function' && type.fullName)
    return originAt(view, type.fullName, (chosen ?? type.signatures[0]).traits.location);
  return type.kind === 'class' && type.of.kind === 'instance'
    ? originOfClass(view, type.of.cls)
    : undefined;
}

/** The classes whose members a value may have. */
export function classesOf(type: Type): ClassInfo[] {
  return membersOf(type).flatMap(member => {
    if (member.kind === 'intersection') return member.parts.flatMap(classesOf);
    if (member.kind === 'class') return classesOf(member.of);
    return member.kind === 'module' ? [] : (runtimeInstance(member)?.cls ?? []);
  });
}

export function ancestorsOf(cls: ClassInfo): ClassInfo[] {
  return cls.definition.mro.map(base => base.cls);
}

/** The classes that declare a member, nearest first. */
export function declarersOf(classes: readonly ClassInfo[], name: string): ClassInfo[] {
  return classes.filter(cls => cls.definition.member(name));
}
