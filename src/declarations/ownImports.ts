import { memoize } from '../base/lazy';
import type { Declaration } from './home';
import { sourceOf } from './lookup';

const sourceIsOwn = memoize<Declaration & { kind: 'from-import' }, boolean>(
  ({ scope, statement }) => {
    const source = sourceOf(scope.home, statement);
    return typeof source === 'object' && source.evidence === 'user';
  },
  () => false
);

/** The user's own file may be edited, so what is imported from it is looked up at each use. */
export function importsFromOwnFile(declaration: Declaration): boolean {
  return (
    declaration.kind === 'from-import' &&
    declaration.scope.home.evidence === 'user' &&
    sourceIsOwn(declaration)
  );
}
