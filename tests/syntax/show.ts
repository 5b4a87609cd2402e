import type { ParsedSource, Stmt } from '../../src/syntax/ast';
import { forEachChild, type AnyNode } from '../../src/syntax/walk';

const ids = (names: readonly { id: string }[]) => names.map(name => name.id);

function details(node: AnyNode): unknown[] {
  switch (node.kind) {
    case 'Attribute':
      return [node.attr.id];
    case 'Binary':
    case 'Unary':
    case 'BoolOp':
    case 'AugAssign':
      return [node.op];
    case 'Compare':
      return [...node.ops];
    case 'FunctionDef':
      return [node.name.id, ...ids(node.params.map(param => param.name))];
    case 'ClassDef':
    case 'TypeAlias':
      return [node.name.id];
    case 'Opaque':
      return [...ids(node.binds), ...(node.bindsAnything ? ['*'] : [])];
    case 'RunFile':
    case 'ChangeDirectory':
      return [node.path ?? '?'];
    case 'Magic':
      return node.shell ? ['!'] : [];
    case 'CapturePattern':
    case 'StarPattern':
      return [node.name?.id ?? '_'];
    default:
      return [];
  }
}

/** A node as an S-expression. */
export function show(node: AnyNode): string {
  if (node.kind === 'Name') return node.id;
  if (node.kind === 'Int' || node.kind === 'Constant') return String(node.value);
  if (node.kind === 'Str') return JSON.stringify(node.value);
  if (node.kind === 'Expr') return show(node.value);
  const parts = [node.kind, ...details(node)];
  forEachChild(node, child => parts.push(show(child)));
  return `(${parts.join(' ')})`;
}

export function showAll(body: readonly Stmt[]): string {
  return body.map(show).join(' ');
}

/** Every node, without recursion. */
export function allNodes(body: readonly Stmt[]): AnyNode[] {
  const nodes: AnyNode[] = [...body];
  for (const node of nodes) forEachChild(node, child => nodes.push(child));
  return nodes;
}

export function spans(body: readonly Stmt[]): string[] {
  return allNodes(body).map(node => `${node.kind} ${node.start}-${node.end}`);
}

/** The text with the span of each problem between « and ». */
export function marked(text: string, { problems }: ParsedSource): string {
  return problems.reduceRight(
    (result, { start, end }) =>
      `${result.slice(0, start)}«${result.slice(start, end)}»${result.slice(end)}`,
    text
  );
}
