/** The tables by which one overlay corrects all the functions of a package. */
import { bodyScope } from '../binding/binder';
import { instance } from '../types/create';
import type { Type } from '../types/model';
import { stringValue } from '../types/queries';
import { mapShape } from '../types/transform';
import { tupleOfShape } from '../types/tuples';
import { membersOf, unionOf } from '../types/unions';
import type { ClassDeclaration, Home } from './home';

function entry(table: ClassDeclaration | undefined, key: string): Type[] {
  const row = table && bodyScope(table).symbols.get(key)?.[0];
  return row ? [row.scope.home.evaluator.valueOf(row)] : [];
}

/** The result of a function that declares none or `Any`, where the package gives all of that name the same. */
export function conventionalResult(home: Home, name: string): Type | undefined {
  return home.original ? undefined : entry(home.widening?.('_ResultByName'), name)[0];
}

/** A parameter's declared type, with what the package takes in its place. */
export function widenParameter(home: Home, name: string, declared: Type): Type {
  const byType = home.widening?.('_AlsoByType');
  const byName = home.widening?.('_AlsoByName');
  if ((!byType && !byName) || declared.kind === 'dynamic') return declared;

  const widen = (type: Type): Type =>
    unionOf(
      membersOf(type).flatMap(member => {
        if (member.kind !== 'instance' || member.literal !== undefined) return [member];
        return [
          member.tuple ? tupleOfShape(mapShape(member.tuple, widen)) : member,
          ...entry(byType, member.cls.name)
        ];
      })
    );
  return unionOf([widen(declared), ...entry(byName, name)]);
}

/** The other keywords by which the package's functions take a parameter of this name. */
export function aliasesOf(home: Home, name: string): string[] | undefined {
  const names = entry(home.widening?.('_AlsoNamed'), name).at(0);
  return names && membersOf(names).flatMap(member => stringValue(member) ?? []);
}

/** What a field may be given, where the package that makes its class converts the values. */
export function convertibleTo(maker: Home, declared: Type): Type | undefined {
  const table = maker.widening?.('_ConvertedByType');
  const widen = (type: Type): Type =>
    unionOf(
      membersOf(type).flatMap(member => {
        if (member.kind !== 'instance' || member.literal !== undefined) return [member];
        const rows = member.cls.definition.mro.flatMap(({ cls }) => entry(table, cls.name));
        const own = member.tuple
          ? tupleOfShape(mapShape(member.tuple, widen))
          : member.cls.fullName.startsWith('builtins.')
            ? instance(member.cls, member.args.map(widen))
            : member;
        return [own, ...rows];
      })
    );
  return table && widen(declared);
}
