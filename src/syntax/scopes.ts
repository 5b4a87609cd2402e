/** The names that statements bind, as far as the syntax rules need to know. */
import type { Expr, Name, Stmt } from './ast';
import { walk, type AnyNode } from './walk';

export function targetNames(target: Expr | undefined): Name[] {
  if (target?.kind === 'Name') return [target];
  if (target?.kind === 'Starred') return targetNames(target.value);
  return target?.kind === 'Tuple' || target?.kind === 'List'
    ? target.items.flatMap(targetNames)
    : [];
}

/** What a node itself binds, apart from its children. */
export function namesBoundAt(node: AnyNode): readonly Name[] {
  switch (node.kind) {
    case 'FunctionDef':
    case 'ClassDef':
    case 'TypeAlias':
      return [node.name];
    case 'Assign':
    case 'Delete':
      return node.targets.flatMap(targetNames);
    case 'AnnAssign':
    case 'AugAssign':
    case 'For':
    case 'Walrus':
      return targetNames(node.target);
    case 'With':
      return node.items.flatMap(item => targetNames(item.target));
    case 'Try':
      return node.handlers.flatMap(handler => handler.name ?? []);
    case 'Import':
      return node.modules.map(module => module.alias ?? module.path[0]);
    case 'ImportFrom':
      return node.names.map(({ name, alias }) => alias ?? name);
    case 'Opaque':
      return node.binds;
    case 'CapturePattern':
    case 'StarPattern':
      return node.name ? [node.name] : [];
    case 'MappingPattern':
      return node.rest ? [node.rest] : [];
    default:
      return [];
  }
}

/** The names that a block binds in its own scope, and whether it may bind any other as well. */
export function namesBoundBy(body: readonly Stmt[]): { names: Name[]; anything: boolean } {
  const names: Name[] = [];
  let anything = false;
  for (const statement of body) {
    walk([statement], node => {
      for (const name of namesBoundAt(node)) names.push(name);
      anything ||=
        node.kind === 'RunFile' ||
        (node.kind === 'ImportFrom' && node.star) ||
        (node.kind === 'Opaque' && node.bindsAnything);
      return !['FunctionDef', 'ClassDef', 'Lambda', 'Isolated'].includes(node.kind);
    });
  }
  return { names, anything };
}
