/** The errors that Python finds after parsing: statements and expressions in the wrong place. */
import type { Span } from '../base/span';
import type {
  ClassDef,
  Comprehension,
  FunctionDef,
  Global,
  Lambda,
  Name,
  Stmt,
  Try,
  TypeParameter,
  Walrus
} from './ast';
import { namesBoundAt, namesBoundBy, targetNames } from './scopes';
import { ParseFailure } from './tokens';
import { walk, type AnyNode } from './walk';

type Nodes = readonly (AnyNode | undefined)[];

interface Scope {
  /** `type` is the scope of a type alias's value, or of a type parameter's bound or default. */
  readonly kind: 'module' | 'class' | 'function' | 'comprehension' | 'type';
  readonly parent?: Scope;
  readonly node?: FunctionDef | ClassDef | Lambda | Comprehension;
  readonly body?: readonly Stmt[];
  /** Whether `await` may stand here. */
  readonly awaits: boolean;
  yields?: boolean;
  valueReturn?: Span;
  /** The names declared so far, and whether each is `nonlocal`. */
  declared?: Map<string, boolean>;
  mentions?: Map<string, number>;
  bound?: Set<string>;
}

interface Place {
  readonly scope: Scope;
  readonly failures: ParseFailure[];
  readonly textKind: TextKind;
  /** The `from __future__` imports that stand where they may. */
  readonly futureZone: readonly Stmt[];
  readonly inLoop?: boolean;
  /** In any block of a `try` statement. */
  readonly inTry?: boolean;
  /** In an `except*` block; `direct` unless a loop inside it comes between. */
  readonly inExceptStar?: 'direct' | 'loop';
  readonly inIterable?: boolean;
}

/** `magic` is the code that a magic such as `%time` compiles by itself. */
export type TextKind = 'module' | 'cell' | 'magic';

export function misplacedSyntax(body: readonly Stmt[], textKind: TextKind): ParseFailure[] {
  const failures: ParseFailure[] = [];
  const scope: Scope = { kind: 'module', body, awaits: textKind === 'cell' };
  // IPython compiles each top-level statement by itself.
  const futureZone = textKind === 'module' ? leadingImports(body) : body;
  checkAll(body, {
    scope,
    failures,
    textKind,
    futureZone,
    inLoop: false,
    inTry: false,
    inExceptStar: undefined,
    inIterable: false
  });
  return failures;
}

export function isFutureImport(node: Stmt): boolean {
  if (node.kind !== 'ImportFrom' || node.level > 0) return false;
  return node.path.length === 1 && node.path[0].id === '__future__';
}

function leadingImports(body: readonly Stmt[]): readonly Stmt[] {
  const first = body.at(0);
  let count = first?.kind === 'Expr' && first.value.kind === 'Str' ? 1 : 0;
  while (count < body.length && isFutureImport(body[count])) count++;
  return body.slice(0, count);
}

function complain(place: Place, message: string, span: Span): void {
  place.failures.push(new ParseFailure(message, span));
}

function keywordOf({ start }: Span, keyword: string): Span {
  return { start, end: start + keyword.length };
}

function checkAll(nodes: Nodes, place: Place): void {
  const visit = (node: AnyNode) => check(node, place);
  for (const node of nodes) if (node) walk([node], visit);
}

function enter(place: Place, scope: Omit<Scope, 'parent'>): Place {
  const inner = { parent: place.scope, ...scope };
  return { ...place, scope: inner, inLoop: false, inExceptStar: undefined };
}

/** True if the node's children are still to be checked, in the same place. */
function check(node: AnyNode, place: Place): boolean {
  const { scope } = place;
  switch (node.kind) {
    case 'FunctionDef':
    case 'Lambda':
      checkFunction(node, place);
      return false;
    case 'ClassDef':
      checkAll(node.decorators, place);
      checkHeader(
        node.typeParams,
        node.args.map(arg => arg.value),
        place
      );
      checkAll(node.body, enter(place, { kind: 'class', node, body: node.body, awaits: false }));
      return false;
    case 'TypeAlias':
      checkTypeScope(node.typeParams, [node.value], place);
      return false;
    case 'Comprehension':
      checkComprehension(node, place);
      return false;
    case 'For':
    case 'While': {
      if (node.kind === 'For' && node.isAsync) needsAsync("'async for'", 'async', node, place);
      checkAll(node.kind === 'For' ? [node.target, node.iterable] : [node.test], place);
      checkAll(node.body, { ...place, inLoop: true, inExceptStar: place.inExceptStar && 'loop' });
      checkAll(node.orElse, place);
      return false;
    }
    case 'With':
      if (node.isAsync) needsAsync("'async with'", 'async', node, place);
      return true;
    case 'Try':
      checkTry(node, { ...place, inTry: true });
      return false;
    case 'Break':
    case 'Continue': {
      const word = node.kind.toLowerCase();
      if (place.inExceptStar === 'direct') {
        complain(place, `'${word}' cannot appear in an except* block`, node);
      } else if (!place.inLoop) complain(place, `'${word}' outside loop`, node);
      return false;
    }
    case 'Return': {
      const keyword = keywordOf(node, 'return');
      if (scope.kind !== 'function') complain(place, "'return' outside function", keyword);
      else if (place.inExceptStar) {
        complain(place, "'return' cannot appear in an except* block", keyword);
      }
      if (node.value) scope.valueReturn ??= keyword;
      return true;
    }
    case 'Yield': {
      const keyword = keywordOf(node, 'yield');
      scope.yields = true;
      if (scope.kind === 'comprehension') complain(place, "'yield' inside comprehension", keyword);
      else if (scope.kind !== 'function') complain(place, "'yield' outside function", keyword);
      else if (node.from && scope.awaits) {
        complain(place, "'yield from' inside async function", keyword);
      }
      return true;
    }
    case 'Await':
      needsAsync("'await'", 'await', node, place);
      return true;
    case 'Walrus':
      checkWalrus(node, place);
      return true;
    case 'Global':
      checkDeclaration(node, place);
      return false;
    case 'AnnAssign': {
      const { target } = node;
      // A type comment, which follows the value, is no annotation to Python.
      const written = node.annotation.end <= node.end;
      if (target.kind === 'Name' && written && scope.parent && scope.declared?.has(target.id)) {
        const word = scope.declared.get(target.id) ? 'nonlocal' : 'global';
        complain(place, `annotated name '${target.id}' can't be ${word}`, target);
      }
      return true;
    }
    case 'Import':
      if (node.lazy) checkLazyImport(node, place);
      return false;
    case 'ImportFrom':
      if (node.lazy) checkLazyImport(node, place);
      if (node.star && scope.parent && !node.synthetic) {
        complain(place, 'import * only allowed at module level', node);
      } else if (isFutureImport(node) && !place.futureZone.includes(node)) {
        complain(place, 'from __future__ imports must occur at the beginning of the file', node);
      }
      return false;
    default:
      return node.kind !== 'Magic';
  }
}

function checkTry(node: Try, place: Place): void {
  checkAll(node.body, place);
  const inHandler: Place = node.star ? { ...place, inExceptStar: 'direct' } : place;
  for (const { type, body } of node.handlers) checkAll([type, ...body], inHandler);
  checkAll([...node.orElse, ...node.finalBody], place);
}

function checkLazyImport(node: Span, place: Place): void {
  const { kind, parent } = place.scope;
  const around = parent ? `a ${kind}` : place.inTry && "a 'try' statement";
  if (around) complain(place, `lazy import not allowed inside ${around}`, keywordOf(node, 'lazy'));
}

function needsAsync(what: string, keyword: string, node: Span, place: Place): void {
  if (place.scope.awaits) return;
  const why =
    place.textKind === 'magic' && !place.scope.parent
      ? 'cannot be used under this magic, which runs its code synchronously'
      : 'outside async function';
  complain(place, `${what} ${why}`, keywordOf(node, keyword));
}

function checkTypeScope(params: readonly TypeParameter[], values: Nodes, place: Place): void {
  const parts = params.flatMap(param => [param.bound, param.default]);
  checkAll([...parts, ...values], enter(place, { kind: 'type', awaits: false }));
}

/** The bases or annotations of a generic definition are in its type parameters' scope. */
function checkHeader(params: readonly TypeParameter[], values: Nodes, place: Place): void {
  if (params.length > 0) checkTypeScope(params, values, place);
  else checkAll(values, place);
}

function checkFunction(node: FunctionDef | Lambda, place: Place): void {
  checkAll(
    node.params.map(param => param.default),
    place
  );
  if (node.kind === 'Lambda') {
    return checkAll([node.body], enter(place, { kind: 'function', node, awaits: false }));
  }
  checkAll(node.decorators, place);
  checkHeader(
    node.typeParams,
    [...node.params.map(param => param.annotation), node.returns],
    place
  );
  const inner = enter(place, { kind: 'function', node, body: node.body, awaits: node.isAsync });
  checkAll(node.body, inner);
  const { yields, valueReturn } = inner.scope;
  if (node.isAsync && yields && valueReturn) {
    complain(place, "'return' with value in async generator", valueReturn);
  }
}

function checkComprehension(node: Comprehension, place: Place): void {
  const awaits = node.form === 'generator' || place.scope.awaits;
  const inner = enter(place, { kind: 'comprehension', node, awaits });
  if (!awaits && node.clauses.some(clause => clause.isAsync)) {
    complain(place, 'asynchronous comprehension outside of an asynchronous function', node);
  }
  node.clauses.forEach(({ target, iterable, conditions }, index) => {
    checkAll([iterable], { ...(index === 0 ? place : inner), inIterable: true });
    checkAll([target, ...conditions], inner);
  });
  checkAll([node.key, node.element], inner);
}

function checkWalrus({ target }: Walrus, place: Place): void {
  const refuse = (why: string) => complain(place, `assignment expression cannot ${why}`, target);
  if (place.inIterable) return refuse('be used in a comprehension iterable expression');
  let { scope } = place;
  for (; scope.node?.kind === 'Comprehension' && scope.parent; scope = scope.parent) {
    const variables = scope.node.clauses.flatMap(clause => targetNames(clause.target));
    if (variables.some(name => name.id === target.id)) {
      return refuse(`rebind comprehension iteration variable '${target.id}'`);
    }
  }
  if (scope.kind === 'type') refuse('be used within a type alias or the header of a generic');
  else if (scope.kind === 'class' && scope !== place.scope) {
    refuse('be used within a comprehension in a class body');
  }
}

function checkDeclaration(node: Global, place: Place): void {
  const { scope } = place;
  const word = node.nonlocal ? 'nonlocal' : 'global';
  if (!scope.parent && node.nonlocal) {
    return complain(place, 'nonlocal declaration not allowed at module level', node);
  }
  if (!scope.parent && place.textKind !== 'module') return;
  const declared = (scope.declared ??= new Map<string, boolean>());
  const mentions = (scope.mentions ??= firstMentions(scope.body ?? []));
  for (const name of node.names) {
    const { id } = name;
    if (isParameter(scope, id)) complain(place, `name '${id}' is parameter and ${word}`, name);
    else if (declared.get(id) === !node.nonlocal) {
      complain(place, `name '${id}' is nonlocal and global`, name);
    } else if ((mentions.get(id) ?? Infinity) < node.start) {
      complain(place, `name '${id}' is used or assigned before its ${word} declaration`, name);
    } else if (node.nonlocal && !isBoundOutside(scope, id)) {
      complain(place, `no binding for nonlocal '${id}' found`, name);
    }
    declared.set(id, node.nonlocal);
  }
}

function isParameter({ node }: Scope, id: string): boolean {
  return node?.kind === 'FunctionDef' && node.params.some(param => param.name.id === id);
}

/** Where a scope's own code first uses or assigns each name. Imports do not count. */
function firstMentions(body: readonly Stmt[]): Map<string, number> {
  const first = new Map<string, number>();
  const note = ({ id, start }: Name) => first.set(id, Math.min(start, first.get(id) ?? start));
  const visit = (node: AnyNode): boolean => {
    if (node.kind === 'Import' || node.kind === 'ImportFrom') return false;
    if (node.kind === 'Name') note(node);
    namesBoundAt(node).forEach(note);
    if (node.kind === 'Comprehension') walk([node.clauses[0].iterable], visit);
    return !['FunctionDef', 'ClassDef', 'Lambda', 'Comprehension', 'Magic'].includes(node.kind);
  };
  walk(body, visit);
  return first;
}

function isTypeParameter({ node }: Scope, id: string): boolean {
  return !!node && 'typeParams' in node && node.typeParams.some(param => param.name.id === id);
}

function isBoundOutside(inner: Scope, id: string): boolean {
  if (isTypeParameter(inner, id)) return false;
  for (let scope = inner.parent; scope; scope = scope.parent) {
    if (scope.kind === 'class' && id === '__class__') return true;
    if (scope.kind !== 'function') continue;
    if (scope.declared?.get(id) === false) return false;
    if (isParameter(scope, id)) return true;
    scope.bound ??= new Set(namesBoundBy(scope.body ?? []).names.map(name => name.id));
    if (scope.bound.has(id)) return true;
  }
  return false;
}
