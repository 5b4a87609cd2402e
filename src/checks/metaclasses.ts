/** A class's metaclass must derive from those of all its bases, or Python refuses the class. */
import { keywordValue } from '../declarations/callArguments';
import { classDeclarations } from '../declarations/typeContext';
import type { ClassInfo } from '../types/model';
import { derivesFrom } from '../types/queries';
import type { CheckedClass } from './context';

export function checkMetaclass({ cls, definition, declaration, report }: CheckedClass): void {
  const { bases, unknownBases } = definition.header();
  if (unknownBases.length) return;
  const written = keywordValue(declaration.node.args, 'metaclass');
  const { metaclass } = definition;
  if (written && metaclass?.kind === 'instance' && cannotMakeClasses(metaclass.cls))
    return report(
      written,
      'metaclass',
      `Metaclass "${metaclass.cls.name}" must derive from "type"`
    );
  const holders = [...(written ? [cls] : []), ...bases.map(base => base.type.cls)];
  if (holders.length < 2 || holders.some(hasUnknownMetaclass)) return;
  let winner: ClassInfo | undefined;
  // Python goes from left to right, so a later base cannot settle an earlier conflict.
  for (const next of holders.flatMap(holder => realMetaclass(holder) ?? [])) {
    if (!winner || derivesFrom(next, winner)) winner = next;
    else if (!derivesFrom(winner, next))
      return report(
        declaration.name,
        'metaclass',
        `Metaclass conflict: "${cls.name}" needs a metaclass that derives from both "${winner.name}" and "${next.name}"`
      );
  }
}

/** Any callable may serve, so a class with a constructor of its own is left alone. */
function cannotMakeClasses(meta: ClassInfo): boolean {
  const { incomplete, mro } = meta.definition;
  const constructs = ({ evidence, definition }: ClassInfo): boolean =>
    evidence === 'user' && !!(definition.member('__new__') ?? definition.member('__init__'));
  return (
    !incomplete && !derivesFrom(meta, 'builtins.type') && !mro.some(({ cls }) => constructs(cls))
  );
}

function hasUnknownMetaclass({ definition: { metaclass } }: ClassInfo): boolean {
  return !!metaclass && (metaclass.kind !== 'instance' || metaclass.cls.definition.incomplete);
}

/** Stubs give `ABCMeta` to classes such as `str` that lack it, so a library's word is not taken. */
function realMetaclass({ definition: { metaclass, mro } }: ClassInfo): ClassInfo | undefined {
  const asksForOne = ({ evidence, fullName, definition }: ClassInfo): boolean =>
    evidence === 'user'
      ? keywordValue(classDeclarations.get(definition)?.node.args ?? [], 'metaclass') !== undefined
      : fullName === 'abc.ABC' || fullName === 'enum.Enum';
  return metaclass?.kind === 'instance' && mro.some(base => asksForOne(base.cls))
    ? metaclass.cls
    : undefined;
}
