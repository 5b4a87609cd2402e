/**
 * Every identifier of a cell, with the scope that it is written in. The binder is not enough for
 * this: it leaves out lambdas, comprehensions and code that cannot run, and lists no uses.
 */
import type { Span } from '../../base/span';
import type * as Ast from '../../syntax/ast';
import { parseExpression } from '../../syntax/parse';
import { normalizeName } from '../../syntax/tokens';
import { forEachChild, walk, type AnyNode } from '../../syntax/walk';
import { usesInQuery, usesOnMagicLine } from './embedded';

export interface NameScope {
  readonly kind: 'module' | 'class' | 'function' | 'comprehension' | 'header';
  readonly node: AnyNode | undefined;
  readonly parent: NameScope | undefined;
  readonly names: Set<string>;
  /** The names that have been given a value, as far as the walk has come. */
  readonly assigned: Set<string>;
  readonly outer: Map<string, 'global' | 'nonlocal'>;
}

type Role =
  | {
      readonly role: 'variable';
      readonly parameter?: Ast.Parameter;
      /** A class body reads a name that it has not assigned yet, and so gets the outer one. */
      readonly passesClass?: boolean;
      /** Bound by an import without `as`, so the name is the other module's. */
      readonly imported?: boolean;
      /** `x += 1` and `del x` make the name local, but are not where it comes from. */
      readonly updates?: boolean;
    }
  | { readonly role: 'attribute'; readonly node: Ast.Attribute }
  | { readonly role: 'keyword'; readonly call: Ast.Call }
  | { readonly role: 'pattern-keyword'; readonly cls: Ast.Expr }
  /** The last of `path` in an import, or with `member`, a name imported under another one. */
  | {
      readonly role: 'import';
      readonly level: number;
      readonly path: readonly Ast.Name[];
      readonly member: boolean;
    };

export type Occurrence = Role & {
  readonly name: Ast.Name;
  readonly scope: NameScope;
  readonly isBinding: boolean;
  readonly statement: Ast.Stmt;
  /** The innermost block around it that may not run. */
  readonly branch: Span | undefined;
};

interface Place {
  readonly text: string;
  readonly found: Occurrence[];
  readonly scope: NameScope;
  readonly statement: Ast.Stmt;
  readonly branch: Span | undefined;
}

/** Calls whose first argument repeats the name that the result is assigned to. */
const NAMING_CALLS = /^(TypeVar|TypeVarTuple|ParamSpec|NewType|NamedTuple|namedtuple|TypedDict)$/;
/** Subscripts that spell a type even outside an annotation. */
const TYPE_FORMS =
  /^(Optional|Union|Callable|List|Dict|Set|Tuple|Type|Sequence|Mapping|Iterable|Iterator)$/;

/** In order of position. */
export function occurrencesIn(body: readonly Ast.Stmt[], text: string): Occurrence[] {
  const found: Occurrence[] = [];
  const top = { text, found, scope: newScope('module'), branch: undefined };
  const cellMagic = /^\s*%%/.exec(text)?.[0].length;
  if (cellMagic)
    visitMagicLine({ ...top, statement: { kind: 'Pass', start: cellMagic, end: cellMagic } });
  visitBlock(top, body);
  // What a magic implies is not written anywhere, and a type comment repeats its targets.
  const written = found.filter(
    ({ name }) => normalizeName(text.slice(name.start, name.end)) === name.id
  );
  return [...new Map(written.map(each => [each.name.start, each])).values()].sort(
    (a, b) => a.name.start - b.name.start
  );
}

/** The scopes in which a name written in `start` is looked for, innermost first. */
export function scopesSeenFrom(start: NameScope, passesClass = false): NameScope[] {
  const scopes: NameScope[] = [];
  let seesClass = !passesClass;
  for (let scope: NameScope | undefined = start; scope; scope = scope.parent) {
    if (scope.kind !== 'class' || seesClass) scopes.push(scope);
    seesClass &&= scope.kind === 'header';
  }
  return scopes;
}

/** The scope whose variable a name means. It is the module's for a builtin or an unbound name. */
export function ownerOf(occurrence: Occurrence, id = occurrence.name.id): NameScope {
  const scopes = scopesSeenFrom(
    occurrence.scope,
    occurrence.role === 'variable' && occurrence.passesClass
  );
  const owner = scopes.find(({ names, outer }) =>
    outer.has(id) ? outer.get(id) === 'global' : names.has(id)
  );
  return owner && !owner.outer.has(id) ? owner : scopes.at(-1)!;
}

/** The dotted name of the definition that opens a scope, as parts. */
export function pathOf(scope: NameScope | undefined): string[] {
  if (!scope) return [];
  const { node, kind } = scope;
  const named = kind !== 'header' && (node?.kind === 'FunctionDef' || node?.kind === 'ClassDef');
  return [...pathOf(scope.parent), ...(named ? [node.name.id] : [])];
}

export function runsLater(scope: NameScope | undefined): boolean {
  return scope !== undefined && (isFunctionBody(scope) || runsLater(scope.parent));
}

function isFunctionBody({ kind, node }: NameScope): boolean {
  return kind === 'function' && node?.kind !== 'Isolated';
}

function newScope(kind: NameScope['kind'], node?: AnyNode, parent?: NameScope): NameScope {
  return { kind, node, parent, names: new Set(), assigned: new Set(), outer: new Map() };
}

function inside(place: Place, kind: NameScope['kind'], node: AnyNode): Place {
  return { ...place, scope: newScope(kind, node, place.scope) };
}

function note(place: Place, name: Ast.Name, role: Role, isBinding = false): void {
  const { found, scope, statement, branch } = place;
  found.push({ ...role, name, scope, isBinding, statement, branch });
}

function use(place: Place, name: Ast.Name): void {
  let { scope } = place;
  while (scope.kind === 'header') scope = scope.parent!;
  note(place, name, {
    role: 'variable',
    passesClass: scope.kind === 'class' && !scope.assigned.has(name.id)
  });
}

function bind(
  place: Place,
  name: Ast.Name | undefined,
  traits?: Omit<Role & { role: 'variable' }, 'role'>
): void {
  if (!name) return;
  place.scope.names.add(name.id);
  place.scope.assigned.add(name.id);
  note(place, name, { ...traits, role: 'variable' }, true);
}

function nameInString(expr: Ast.Expr | undefined): Ast.Name | undefined {
  if (expr?.kind !== 'Str' || expr.valueStart === undefined) return undefined;
  const { value, valueStart } = expr;
  return { kind: 'Name', id: value, start: valueStart, end: valueStart + value.length };
}

function lastName(expr: Ast.Expr): string {
  return expr.kind === 'Name' ? expr.id : expr.kind === 'Attribute' ? expr.attr.id : '';
}

function visitBlock(place: Omit<Place, 'statement'>, body: readonly Ast.Stmt[]): void {
  for (const statement of body) visitStatement({ ...place, statement }, statement);
}

function visitBranch(place: Place, body: readonly Ast.Stmt[]): void {
  if (body.length)
    visitBlock({ ...place, branch: { start: body[0].start, end: body.at(-1)!.end } }, body);
}

function visitStatement(place: Place, node: Ast.Stmt): void {
  switch (node.kind) {
    case 'FunctionDef':
    case 'ClassDef':
    case 'TypeAlias':
      visitDefinition(place, node);
      return bind(place, node.name);
    case 'Assign':
      visit(place, node.value);
      for (const target of node.targets) visitTarget(place, target);
      return visitNamingStrings(place, node);
    case 'AnnAssign': {
      const { target, annotation, value } = node;
      const { assigned } = place.scope;
      const staysUnset = target.kind === 'Name' && !value && !assigned.has(target.id);
      visitAnnotation(place, annotation);
      (lastName(annotation) === 'TypeAlias' ? visitAnnotation : visit)(place, value);
      visitTarget(place, target);
      return void (staysUnset && assigned.delete(target.id));
    }
    case 'AugAssign':
      visit(place, node.value);
      return visitTarget(place, node.target, true);
    case 'Delete':
      return node.targets.forEach(target => visitTarget(place, target, true));
    case 'Global':
      for (const name of node.names) {
        place.scope.outer.set(name.id, node.nonlocal ? 'nonlocal' : 'global');
        use(place, name);
      }
      return;
    case 'Import':
    case 'ImportFrom':
      return visitImport(place, node);
    case 'Isolated':
      return visitBlock(inside(place, 'function', node), node.body);
    case 'RunFile':
    case 'ChangeDirectory':
      return visitMagicLine(place);
    case 'Expr':
      if (node.value.kind === 'Magic') visitMagicLine(place);
      return visit(place, node.value);
    case 'Opaque':
      for (const name of node.touches) use(place, name);
      return node.binds.forEach(name => bind(place, name));
    default:
      return visitCompound(place, node);
  }
}

function visitMagicLine(place: Place): void {
  for (const expr of usesOnMagicLine(place.text, place.statement.start)) visit(place, expr);
}

function visitCompound(place: Place, node: Ast.Stmt): void {
  switch (node.kind) {
    case 'If':
    case 'While':
      for (const { test, body } of node.kind === 'If' ? node.branches : [node]) {
        visit(place, test);
        visitBranch(place, body);
      }
      return visitBranch(place, node.orElse);
    case 'For':
      visit(place, node.iterable);
      visitTarget(place, node.target);
      visitBranch(place, node.body);
      return visitBranch(place, node.orElse);
    case 'With':
      for (const { manager, target } of node.items) {
        visit(place, manager);
        if (target) visitTarget(place, target);
      }
      return visitBlock(place, node.body);
    case 'Try':
      visitBranch(place, node.body);
      for (const handler of node.handlers) {
        visit(place, handler.type);
        bind({ ...place, branch: handler }, handler.name);
        visitBranch(place, handler.body);
      }
      visitBranch(place, node.orElse);
      return visitBlock(place, node.finalBody);
    case 'Match':
      visit(place, node.subject);
      for (const { pattern, guard, body } of node.cases) {
        const branch = { start: pattern.start, end: (body.at(-1) ?? pattern).end };
        visit({ ...place, branch }, pattern);
        visit(place, guard);
        visitBranch(place, body);
      }
      return;
    default:
      return forEachChild(node, child => visit(place, child));
  }
}

function visitDefinition(
  place: Place,
  node: Ast.FunctionDef | Ast.ClassDef | Ast.TypeAliasStmt
): void {
  const header = node.typeParams.length ? inside(place, 'header', node) : place;
  for (const param of node.typeParams) {
    bind(header, param.name);
    visitAnnotation(header, param.bound);
    visitAnnotation(header, param.default);
  }
  if (node.kind === 'TypeAlias') return visitAnnotation(header, node.value);
  for (const decorator of node.decorators) visit(place, decorator);
  const body = inside(header, node.kind === 'ClassDef' ? 'class' : 'function', node);
  if (node.kind === 'ClassDef') {
    for (const { value, keyword } of node.args) (keyword ? visit : visitAnnotation)(header, value);
  } else {
    for (const parameter of node.params) {
      visitAnnotation(header, parameter.annotation);
      visit(place, parameter.default);
      bind(body, parameter.name, { parameter });
    }
    visitAnnotation(header, node.returns);
  }
  visitBlock(body, node.body);
}

function visitImport(place: Place, node: Ast.Import | Ast.ImportFrom): void {
  const level = node.kind === 'ImportFrom' ? node.level : 0;
  const notePath = (path: readonly Ast.Name[], from: number): void =>
    path.forEach((name, i) => {
      if (i >= from)
        note(place, name, { role: 'import', level, path: path.slice(0, i + 1), member: false });
    });
  if (node.kind === 'Import') {
    for (const { path, alias } of node.modules) {
      notePath(path, alias ? 0 : 1);
      bind(place, alias ?? path[0], { imported: !alias });
    }
    return;
  }
  notePath(node.path, 0);
  for (const { name, alias } of node.names) {
    if (alias) note(place, name, { role: 'import', level, path: node.path, member: true });
    bind(place, alias ?? name, { imported: !alias });
  }
}

/** Strings that must change with a name: `T = TypeVar("T")`, `__slots__` and `__all__`. */
function visitNamingStrings(place: Place, { targets: [target], value }: Ast.Assign): void {
  if (target.kind !== 'Name') return;
  const isList = /^__(all|slots|match_args)__$/.test(target.id) && 'items' in value;
  const strings = isList
    ? value.items
    : value.kind === 'Call' && NAMING_CALLS.test(lastName(value.func))
      ? [value.args[0]?.value]
      : [];
  for (const name of strings.map(nameInString)) {
    if (!name || (!isList && name.id !== target.id)) continue;
    if (isList && place.scope.kind === 'class') place.scope.names.add(name.id);
    note(place, name, { role: 'variable' });
  }
}

function visitTarget(place: Place, target: Ast.Expr, updates = false): void {
  if (target.kind === 'Name') bind(place, target, { updates });
  else if (target.kind === 'Starred') visitTarget(place, target.value);
  else if (target.kind === 'Tuple' || target.kind === 'List')
    for (const item of target.items) visitTarget(place, item, updates);
  else if (target.kind === 'Attribute') {
    visit(place, target.value);
    note(place, target.attr, { role: 'attribute', node: target }, true);
  } else visit(place, target);
}

function visitAnnotation(place: Place, expr: Ast.Expr | undefined): void {
  if (expr?.kind === 'Str') {
    if (expr.valueStart !== undefined)
      visitAnnotation(place, parseExpression(expr.value, expr.valueStart));
  } else if (expr?.kind === 'Subscript') {
    const form = lastName(expr.value);
    visit(place, expr.value);
    (expr.index.kind === 'Tuple' ? expr.index.items : [expr.index]).forEach((item, i) => {
      const isValue = form === 'Literal' || (form === 'Annotated' && i > 0);
      (isValue ? visit : visitAnnotation)(place, item);
    });
  } else if (expr?.kind === 'List' || expr?.kind === 'Tuple') {
    for (const item of expr.items) visitAnnotation(place, item);
  } else if (expr?.kind === 'Binary') {
    visit(place, expr.left);
    visitAnnotation(place, expr.right);
    if (expr.left.kind === 'Str') visitAnnotation(place, expr.left);
  } else visit(place, expr);
}

function visit(place: Place, root: AnyNode | undefined): void {
  walk(root ? [root] : [], node => {
    switch (node.kind) {
      case 'Name':
        return use(place, node);
      case 'Attribute':
        return note(place, node.attr, { role: 'attribute', node });
      case 'Call':
        return visitCall(place, node);
      case 'Subscript':
        if (!TYPE_FORMS.test(lastName(node.value))) return true;
        visitAnnotation(place, node);
        return false;
      case 'Walrus': {
        let { scope } = place;
        while (scope.kind === 'comprehension') scope = scope.parent!;
        visit(place, node.value);
        bind({ ...place, scope }, node.target);
        return false;
      }
      case 'Lambda':
        return visitLambda(place, node);
      case 'Comprehension':
        return visitComprehension(place, node);
      case 'CapturePattern':
      case 'StarPattern':
        return bind(place, node.name);
      case 'MappingPattern':
        return bind(place, node.rest);
      case 'ClassPattern':
        for (const { name } of node.keywords)
          note(place, name, { role: 'pattern-keyword', cls: node.cls });
    }
    return true;
  });
}

function visitCall(place: Place, call: Ast.Call): void {
  const callee = lastName(call.func);
  for (const name of usesInQuery(call, place.text)) use(place, name);
  call.args.forEach(({ keyword, value }, i) => {
    if (keyword) note(place, keyword, { role: 'keyword', call });
    const isType = callee === 'cast' ? i === 0 : callee === 'TypeVar' && i > 0;
    // A method named `cast`, as data frames have, takes no Python type.
    const isTyping = call.func.kind !== 'Attribute' || lastName(call.func.value) === 'typing';
    if (isType && isTyping && value.kind === 'Str') visitAnnotation(place, value);
  });
}

function visitLambda(place: Place, node: Ast.Lambda): false {
  const body = inside(place, 'function', node);
  for (const parameter of node.params) {
    visit(place, parameter.default);
    bind(body, parameter.name, { parameter });
  }
  visit(body, node.body);
  return false;
}

function visitComprehension(place: Place, node: Ast.Comprehension): false {
  const body = inside(place, 'comprehension', node);
  node.clauses.forEach(({ iterable, target, conditions }, i) => {
    visit(i === 0 ? place : body, iterable);
    visitTarget(body, target);
    for (const condition of conditions) visit(body, condition);
  });
  visit(body, node.key);
  visit(body, node.element);
  return false;
}
