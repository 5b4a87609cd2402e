import type { Signature, Type } from '../types/model';
import { isClass, withoutPromoted } from '../types/queries';
import { partsOf } from '../types/transform';
import { literalsOf, membersOf } from '../types/unions';

/** Whether two types are the same as written, as `assert_type` asks. An inferred literal may be either. */
export function isSameType(actual: Type, wanted: Type): boolean {
  if (actual.kind === 'alias' && wanted.kind === 'alias')
    return actual.alias === wanted.alias && allSame(actual.args, wanted.args);
  if ([actual, wanted].some(type => type.kind === 'union' || type.kind === 'alias')) {
    const [left, right] = [actual, wanted].map(type =>
      (type.kind === 'union' && type.guessed ? withoutPromoted(type) : membersOf(type)).flatMap(
        member => literalsOf(member) ?? [member]
      )
    );
    return (
      left.every(a => right.some(b => isSameType(a, b))) &&
      right.every(b => left.some(a => isSameType(a, b)))
    );
  }
  if (actual.kind === 'instance' && wanted.kind === 'instance') {
    const sameValue =
      actual.literal === wanted.literal || (actual.fresh && wanted.literal === undefined);
    const sameText =
      actual.fresh || actual.refinement?.literalString === wanted.refinement?.literalString;
    const sameShape = !actual.tuple?.variadic === !wanted.tuple?.variadic;
    return (
      actual.cls === wanted.cls &&
      sameValue &&
      sameText &&
      sameShape &&
      allSame(partsOf(actual), partsOf(wanted))
    );
  }
  if (actual.kind === 'function' && wanted.kind === 'function') {
    const { signatures } = wanted;
    return (
      actual.signatures.length === signatures.length &&
      actual.signatures.every((sig, i) => isSameSignature(sig, signatures[i]))
    );
  }
  if (actual.kind === 'parameters' && wanted.kind === 'parameters')
    return isSameSignature(actual.signature, wanted.signature);
  if (actual.kind === 'variable' && wanted.kind === 'variable') return actual.id === wanted.id;
  if (actual.kind === 'intersection') return isSameType(actual.parts[0], wanted);
  if (wanted.kind === 'class' && isClass(actual, 'builtins.type'))
    return wanted.of.kind === 'dynamic';
  return actual.kind === wanted.kind && allSame(partsOf(actual), partsOf(wanted));
}

function allSame(actual: readonly Type[], wanted: readonly Type[]): boolean {
  return actual.length === wanted.length && actual.every((type, i) => isSameType(type, wanted[i]));
}

function isSameSignature(actual: Signature, wanted: Signature): boolean {
  const [left, right] = [actual.params, wanted.params];
  return (
    actual.paramSpec?.id === wanted.paramSpec?.id &&
    allSame(
      left.map(param => param.type),
      right.map(param => param.type)
    ) &&
    left.every(
      (param, i) => param.category === right[i].category && param.optional === right[i].optional
    ) &&
    isSameType(actual.returns, wanted.returns)
  );
}
