import type { Stmt } from '../syntax/ast';
import { namesBoundAt, targetNames } from '../syntax/scopes';
import { walk } from '../syntax/walk';

export interface NameUse {
  /** Every name that stands in an expression. */
  readonly mentioned: ReadonlySet<string>;
  /** Those of them that nothing in the text binds, in any scope. */
  readonly free: readonly string[];
}

export function nameUseOf(body: readonly Stmt[]): NameUse {
  const mentioned = new Set<string>();
  const bound = new Set<string>();
  walk(body, node => {
    if (node.kind === 'Name') mentioned.add(node.id);
    if (node.kind === 'FunctionDef' || node.kind === 'Lambda')
      for (const { name } of node.params) bound.add(name.id);
    if (node.kind === 'Comprehension')
      for (const { target } of node.clauses)
        for (const name of targetNames(target)) bound.add(name.id);
    for (const name of namesBoundAt(node)) bound.add(name.id);
  });
  return { mentioned, free: [...mentioned].filter(name => !bound.has(name)) };
}
