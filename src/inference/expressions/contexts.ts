/** What an expected type asks of the parts of a display or a lambda. */
import { newRelation } from '../../relations/assignability';
import { readAttribute } from '../../relations/attributes';
import { Solver } from '../../relations/relation';
import { typedDictOf } from '../../relations/typedDicts';
import { UNKNOWN } from '../../types/create';
import type { Signature, Type } from '../../types/model';
import { instanceWith } from '../../types/transform';
import { membersOf } from '../../types/unions';
import { knownClass } from '../../types/wellKnown';

/** For each member of `expected` that the class can be, the type arguments that make it so. */
export function elementContexts(className: string, expected: Type | undefined): Type[][] {
  if (!expected) return [];
  const cls = knownClass(className);
  const { typeParams } = cls.definition;
  return membersOf(expected).flatMap(member => {
    if (member.kind !== 'instance' || !member.args.length || typedDictOf(member)) return [];
    if (member.cls === cls) return [[...member.args]];
    const solver = new Solver(typeParams);
    const relation = newRelation(solver);
    if (!relation.fits(instanceWith(cls, typeParams), member)) return [];
    return [typeParams.map(param => solver.valueOf(param, relation) ?? UNKNOWN)];
  });
}

/** The signatures that a function must have to be `expected`. */
export function callableContexts(expected: Type | undefined): Signature[] {
  return (expected ? membersOf(expected) : []).flatMap(member => {
    const protocol = member.kind === 'instance' && member.cls.definition.isProtocol;
    const callable = protocol
      ? readAttribute(newRelation(), member, '__call__', 'special')?.type
      : member;
    return callable?.kind === 'function' ? callable.signatures.slice(0, 1) : [];
  });
}
