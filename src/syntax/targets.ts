/** What may be assigned to and deleted. */
import type { Expr, Name } from './ast';
import { fail } from './tokens';

const DESCRIPTIONS: Partial<Record<Expr['kind'], string>> = {
  Int: 'literal',
  Float: 'literal',
  Str: 'literal',
  FString: 'f-string expression',
  Call: 'function call',
  Compare: 'comparison',
  Conditional: 'conditional expression',
  Walrus: 'named expression',
  Lambda: 'lambda',
  Tuple: 'tuple',
  List: 'list',
  Set: 'set display',
  Dict: 'dict literal',
  Comprehension: 'comprehension',
  Starred: 'starred',
  Await: 'await expression',
  Yield: 'yield expression'
};

export function describe(expr: Expr): string {
  if (expr.kind === 'Constant') return expr.value === '...' ? 'ellipsis' : expr.value;
  return DESCRIPTIONS[expr.kind] ?? 'expression';
}

export function isSingleTarget({ kind }: Expr): boolean {
  return kind === 'Name' || kind === 'Attribute' || kind === 'Subscript';
}

export function bindable(name: Name): Name {
  return name.id === '__debug__' ? fail('cannot assign to __debug__', name) : name;
}

export function checkTarget(target: Expr, action: 'assign to' | 'delete' = 'assign to'): Expr {
  if (target.kind === 'Tuple' || target.kind === 'List') {
    let stars = 0;
    for (const item of target.items) {
      const starred = item.kind === 'Starred' && action === 'assign to';
      if (starred && ++stars > 1) fail('multiple starred expressions in assignment', item);
      checkTarget(starred ? item.value : item, action);
    }
  } else if (target.kind === 'Name' || target.kind === 'Attribute') {
    if (target.kind === 'Name' || action === 'assign to')
      bindable(target.kind === 'Name' ? target : target.attr);
  } else if (target.kind === 'Starred' && action === 'assign to') {
    fail('starred assignment target must be in a list or tuple', target);
  } else if (!isSingleTarget(target)) {
    fail(`cannot ${action} ${describe(target)}`, target);
  }
  return target;
}

export function unstarred(expr: Expr): Expr {
  return expr.kind === 'Starred' ? fail("can't use starred expression here", expr) : expr;
}
