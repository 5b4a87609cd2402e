/** The user's code behind a function's type, so that a call can be followed into it. */
import { digest } from '../base/digest';
import { memoize } from '../base/lazy';
import { bodyScope } from '../binding/binder';
import type { Lambda } from '../syntax/ast';
import { walk } from '../syntax/walk';
import type { Type } from '../types/model';
import type { Declaration, FunctionDeclaration, Scope } from './home';

export type OwnCode =
  | { readonly key: string; readonly declaration: FunctionDeclaration; readonly lambda?: undefined }
  | {
      readonly key: string;
      readonly lambda: Lambda;
      readonly scope: Scope;
      readonly declaration?: undefined;
    };

/** The name and the ordinal of each declaration on the way from a module to one inside it. */
export type Route = readonly (readonly [name: string, ordinal: number])[];

/** Nothing for a declaration that no name leads to, such as one in a function. */
export function routeTo(declaration: Declaration): Route | undefined {
  const { scope, name } = declaration;
  const ordinal = scope.symbols.get(name.id)?.indexOf(declaration) ?? -1;
  const around = scope.kind === 'module' ? [] : scope.kind === 'class' && routeTo(scope.owner!);
  return around && ordinal >= 0 ? [...around, [name.id, ordinal]] : undefined;
}

export function declarationAlong(
  scope: Scope,
  [[name, ordinal], ...rest]: Route
): Declaration | undefined {
  const found = scope.symbols.get(name)?.[ordinal];
  if (!rest.length) return found;
  return found?.kind === 'class' ? declarationAlong(bodyScope(found), rest) : undefined;
}

/** A function that a route leads to keeps its key while its body is edited, so only those who follow it notice. */
export function codeOfFunction(declaration: FunctionDeclaration): OwnCode | undefined {
  const { node, scope } = declaration;
  const { evidence, isStub, cellId, path } = scope.home;
  if (evidence !== 'user' || isStub || node.source === undefined) return undefined;
  return {
    key: `${cellId ?? path} ${routeTo(declaration) ?? `${node.start} ${digest(node.source)}`}`,
    declaration
  };
}

export function codeOfLambda(lambda: Lambda, scope: Scope): OwnCode {
  return { key: `${scope.home.cellId} ${lambda.start} ${digest(lambda.source)}`, lambda, scope };
}

export function codeOf(type: Type): OwnCode | undefined {
  return type.kind === 'function' && type.signatures.length === 1
    ? (type.signatures[0].traits.code as OwnCode | undefined)
    : undefined;
}

/** The names outside a function that a call of it may use, through other methods of its class too. */
export const outerNamesOf = memoize(
  (declaration: FunctionDeclaration): readonly string[] => {
    const names = new Set<string>();
    const methods = new Set([declaration]);
    for (const method of methods) {
      const { symbols, outerNames } = bodyScope(method);
      walk(method.node.body, node => {
        if (node.kind === 'Name' && (!symbols.has(node.id) || outerNames.has(node.id)))
          names.add(node.id);
        const sibling =
          node.kind === 'Attribute' &&
          method.scope.kind === 'class' &&
          method.scope.symbols.get(node.attr.id)?.at(-1);
        if (sibling && sibling.kind === 'function') methods.add(sibling);
      });
    }
    return [...names];
  },
  () => []
);

export function freeNamesOf({ params, body }: Lambda): string[] {
  const names = new Set<string>();
  walk([body], node => void (node.kind === 'Name' && names.add(node.id)));
  for (const { name } of params) names.delete(name.id);
  return [...names];
}
