/** The overloads of one name must agree with each other and with their implementation. */
import { enclosingClass } from '../binding/scope';
import { decoratedFunction, isOverload, overloadsUpTo } from '../declarations/functions';
import type { FunctionDeclaration } from '../declarations/home';
import { declaredClass } from '../declarations/meaning';
import { decoratorNames, hasDecorator, receiverOf } from '../declarations/signatures';
import { isAssignable, newRelation } from '../relations/assignability';
import { parametersFit } from '../relations/signatures';
import { Holds, type Signature } from '../types/model';
import { quote } from '../types/print';
import { mapSignature, replaceVariables, unknownFor } from '../types/transform';
import type { Report } from './context';

/** Acts on the last `def` of a group. */
export function checkOverloads(last: FunctionDeclaration, report: Report): void {
  const all = last.scope.symbols.get(last.name.id) ?? [];
  const next = all[all.indexOf(last) + 1];
  const overloads = overloadsUpTo(last);
  if (!overloads.length || (overloads.includes(last) && next?.kind === 'function')) return;
  const implementation = overloads.includes(last) ? undefined : last;
  const [first] = overloads;
  if (implementation && isOverload(next) && next === all.at(-1))
    return report(last.name, 'misc', 'The implementation must come after all the overloads');
  const straggler = last === all.at(-1) && !implementation && isOverload(all.at(-3));
  if (overloads.length === 1 && straggler) return;
  if (overloads.length === 1)
    return report(first.name, 'misc', 'An overloaded function needs at least two overloads');
  if (!implementation && !next && needsImplementation(overloads)) {
    report(
      first.name,
      'no-overload-impl',
      'An overloaded function outside a stub needs an implementation'
    );
  }
  const group = implementation ? [...overloads, implementation] : overloads;
  const odd = group.find(member => receiverOf(member) !== receiverOf(first));
  if (odd)
    return report(
      odd.name,
      'misc',
      'All overloads and the implementation must agree on "@staticmethod" and "@classmethod"'
    );
  for (const marker of ['typing.final', 'typing.override']) {
    const misplaced = overloads
      .slice(implementation ? 0 : 1)
      .find(overload => hasDecorator(overload, marker));
    if (!misplaced) continue;
    const decorator = misplaced.node.decorators[decoratorNames(misplaced).indexOf(marker)];
    report(
      decorator,
      'misc',
      `"@${marker.slice(7)}" belongs on the ${implementation ? 'implementation' : 'first overload'} only`
    );
  }
  if (implementation) checkImplementation(overloads, implementation, report);
  if (!last.scope.home.isStub && last.name.id !== '__get__') checkOrder(overloads, report);
}

function needsImplementation(overloads: readonly FunctionDeclaration[]): boolean {
  const owner = enclosingClass(overloads[0]);
  const abstract = overloads.every(
    overload => isOverload(overload) && hasDecorator(overload, 'abc.abstractmethod')
  );
  return (
    !overloads[0].scope.home.isStub &&
    !abstract &&
    !(owner && declaredClass(owner).definition.isProtocol)
  );
}

function signatureOf(declaration: FunctionDeclaration): Signature | undefined {
  const { type } = decoratedFunction(declaration);
  if (type.kind !== 'function' || type.signatures.length > 1) return undefined;
  const [sig] = type.signatures;
  return receiverOf(declaration) && sig.params[0]?.category !== 'variadic'
    ? { ...sig, params: sig.params.slice(1) }
    : sig;
}

/** The implementation's variables and each overload's are unrelated, so neither is held against the other. */
function erased(sig: Signature): Signature {
  return mapSignature(sig, type => replaceVariables(type, variable => unknownFor(variable)));
}

function checkImplementation(
  overloads: readonly FunctionDeclaration[],
  implementation: FunctionDeclaration,
  report: Report
): void {
  const declared = signatureOf(implementation);
  if (!declared) return;
  const own = erased(declared);
  for (const [i, overload] of overloads.entries()) {
    const written = signatureOf(overload);
    const sig = written && erased(written);
    if (!sig) continue;
    if (!parametersFit(newRelation(), own, sig, 'loose')) {
      return report(
        implementation.name,
        'misc',
        `The implementation does not accept all the arguments of overload ${i + 1}`
      );
    }
    if (
      !own.traits.inferredResult &&
      !isAssignable(sig.returns, own.returns) &&
      !isAssignable(own.returns, sig.returns)
    ) {
      return report(
        implementation.name,
        'misc',
        `The implementation returns ${quote(own.returns)}, but overload ${i + 1} returns ${quote(sig.returns)}`
      );
    }
  }
}

function checkOrder(overloads: readonly FunctionDeclaration[], report: Report): void {
  const isPlain = (sig: Signature | undefined): sig is Signature =>
    sig !== undefined &&
    !sig.traits.inferredResult &&
    sig.params.every(param => !(param.type.holds & (Holds.Dynamic | Holds.Variable)));
  const signatures = overloads.map(overload =>
    overload.node.params[0]?.annotation && receiverOf(overload) ? undefined : signatureOf(overload)
  );
  const covers = (wide: Signature, narrow: Signature): boolean =>
    parametersFit(newRelation(undefined, true), wide, narrow, 'same');
  signatures.forEach((later, j) => {
    for (const [i, earlier] of signatures.slice(0, j).entries()) {
      if (!isPlain(earlier) || !isPlain(later)) continue;
      if (covers(earlier, later)) {
        return report(
          overloads[j].name,
          'overload-cannot-match',
          `Overload ${j + 1} will never be chosen, because overload ${i + 1} takes all that it does`
        );
      }
      if (covers(later, earlier) && !isAssignable(earlier.returns, later.returns)) {
        return report(
          overloads[i].name,
          'overload-overlap',
          `Overloads ${i + 1} and ${j + 1} overlap, but return ${quote(earlier.returns)} and ${quote(later.returns)}`
        );
      }
    }
  });
}
