import { Clue } from '../../binding/clues';
import type { Scope } from '../../declarations/home';
import { lookUp } from '../../declarations/lookup';
import { valueOf } from '../../declarations/values';
import { UNKNOWN, withoutFacts } from '../../types/create';
import { plainBinding, type Binding } from './state';

/** A name as the declarations give it, for code that is inferred away from the flow around it. */
export function declaredBinding(scope: Scope, name: string, at: number): Binding | undefined {
  const { home } = scope;
  const resolved = lookUp(scope, name, {
    at: at < 0 ? (scope.owner?.at ?? Infinity) : at,
    deferred: home.isStub
  });
  if (!resolved) return undefined;
  if (resolved === 'unknown') return plainBinding(UNKNOWN);
  const { declaration } = resolved;
  const owner = declaration.scope;
  if (owner.home.cellId === undefined || owner.kind !== 'module')
    return home.builtin(name) === declaration
      ? undefined
      : plainBinding(valueOf(declaration), declaration);
  const earlier = owner.home === home ? undefined : home.earlier(name);
  if (owner.home !== home && !earlier) return plainBinding(UNKNOWN);
  // A global that is bound again may hold anything by the time that a function runs.
  const root = home.cellId === owner.home.cellId ? owner : undefined;
  const rebound =
    home.later(name) !== undefined ||
    (root ? (root.symbols.get(name)?.length ?? 0) > 1 : isBoundIn(scope, name));
  const changes =
    declaration.kind === 'variable' &&
    !declaration.annotation &&
    (rebound || home.hasClue(Clue.assignsOuter(name)));
  return plainBinding(
    changes && (scope.kind === 'function' || root)
      ? UNKNOWN
      : withoutFacts(earlier?.type ?? valueOf(declaration)),
    declaration
  );
}

function isBoundIn(scope: Scope, name: string): boolean {
  return scope.parent ? isBoundIn(scope.parent, name) : scope.symbols.has(name);
}
