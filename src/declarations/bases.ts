/** A class's header: its type parameters, its bases and their order. */
import { headerScope } from '../binding/binder';
import { findMember } from '../relations/members';
import type { Expr } from '../syntax/ast';
import { known, objectType, typeVariable } from '../types/create';
import {
  Holds,
  type ClassInfo,
  type Instance,
  type Type,
  type TypeVariable,
  type TypeVarInfo
} from '../types/model';
import { quote } from '../types/print';
import { derivesFrom } from '../types/queries';
import { asAncestor, erasedInstance } from '../types/transform';
import { knownClass } from '../types/wellKnown';
import { positionalValues } from './callArguments';
import { complain, type ClassDeclaration, type VariableDeclaration } from './home';
import { meaningOfExpr, silent, typeContext, type TypeContext } from './typeContext';
import { evaluateType } from './typeExpressions';
import { bracketedVariables, isBoundAround, mentionedVariables } from './typeVariables';

export interface Base {
  readonly expr: Expr;
  readonly type: Instance;
}

export interface Header {
  readonly bases: readonly Base[];
  readonly unknownBases: readonly Expr[];
  /** `Protocol`, `Generic`, `TypedDict` and `NamedTuple` among the bases. */
  readonly forms: ReadonlyMap<string, Expr>;
}

export function headerContext(declaration: ClassDeclaration): TypeContext {
  return typeContext(headerScope(declaration), declaration.node.start, {
    noSelf: 'in a base class'
  });
}

function formOf(expr: Expr, context: TypeContext): string | undefined {
  const meaning = meaningOfExpr(expr.kind === 'Subscript' ? expr.value : expr, silent(context));
  return meaning?.kind === 'special' &&
    ['Protocol', 'Generic', 'TypedDict', 'NamedTuple'].includes(meaning.name)
    ? meaning.name
    : undefined;
}

export function formsOf(declaration: ClassDeclaration): Map<string, Expr> {
  const context = headerContext(declaration);
  const forms = new Map<string, Expr>();
  for (const expr of positionalValues(declaration.node.args)) {
    const form = formOf(expr, context);
    if (form) forms.set(form, expr);
  }
  return forms;
}

export function typeParamsOf(declaration: ClassDeclaration, cls: ClassInfo): TypeVariable[] {
  const { node, scope } = declaration;
  if (node.typeParams.length) return bracketedVariables(declaration);
  const generic = positionalValues(node.args).filter(expr => expr.kind === 'Subscript');
  if (!generic.length) return [];
  const context = headerContext(declaration);
  const listing = generic.find(expr => formOf(expr, context));
  const mentioned = mentionedVariables(listing ? [listing, ...generic] : generic, context);
  if (
    scope.problems &&
    listing &&
    mentionedVariables([listing], context).length < mentioned.length
  ) {
    complain(
      scope,
      listing,
      'misc',
      'Every type variable of the bases must be listed in "Generic[...]" or "Protocol[...]"'
    );
  }
  const taken = scope.problems && mentioned.find(info => isBoundAround(scope, info));
  if (taken)
    complain(
      scope,
      node.name,
      'misc',
      `Type variable "${taken.name}" is already bound by an enclosing definition`
    );
  return mentioned.map(info => typeVariable(info, cls.id));
}

export function headerOf(
  declaration: ClassDeclaration,
  cls: ClassInfo,
  classFromCall: (declaration: VariableDeclaration) => ClassInfo | undefined
): Header {
  const { node, scope } = declaration;
  const bind = (info: TypeVarInfo): TypeVariable | undefined =>
    cls.definition.typeParams.find(param => param.info === info);
  const context = {
    ...headerContext(declaration),
    bind,
    closed: !node.typeParams.length && scope.kind === 'module'
  };
  const forms = formsOf(declaration);
  const bases: Base[] = [];
  const unknownBases = node.args.filter(arg => arg.star === '*').map(arg => arg.value);
  for (const expr of positionalValues(node.args)) {
    const form = formOf(expr, context);
    if (form === 'NamedTuple')
      bases.push({ expr, type: known('_typeshed._type_checker_internals.NamedTupleFallback') });
    if (form === 'TypedDict')
      bases.push({ expr, type: known('_typeshed._type_checker_internals.TypedDictFallback') });
    if (form) continue;
    const made =
      expr.kind === 'Call' &&
      classFromCall({
        ...declaration,
        kind: 'variable',
        annotation: undefined,
        value: expr,
        augmented: false
      });
    const type = made ? erasedInstance(made) : baseType(expr, context);
    if (type?.kind === 'instance' && type.cls !== cls) bases.push({ expr, type });
    else unknownBases.push(expr);
  }
  return { bases, unknownBases, forms };
}

function baseType(expr: Expr, context: TypeContext): Type | undefined {
  const { scope } = context;
  const meaning = meaningOfExpr(expr.kind === 'Subscript' ? expr.value : expr, silent(context));
  if (meaning?.kind === 'class' && meaning.cls.fullName === 'builtins.type')
    return known('builtins.type');
  if (meaning?.kind === 'special' && meaning.name === 'Callable') return undefined;
  if (meaning?.kind === 'alias' && meaning.alias.style === 'object') {
    return void complain(
      scope,
      expr,
      'misc',
      `Type alias "${meaning.alias.name}" cannot be a base class`
    );
  }
  const refuse = (what: string): undefined =>
    void complain(scope, expr, 'misc', `Invalid base class: ${what} is not a class`);
  if (meaning && !['variable', 'unknown', 'function'].includes(meaning.kind)) {
    const type = evaluateType(expr, context);
    const spellsClass = type.kind !== 'union' && type.kind !== 'variable' && type.kind !== 'none';
    return spellsClass ? type : refuse(quote(type));
  }
  const value = scope.home.evaluator.infer(expr, scope);
  if (isPlainValue(value)) return refuse(`a value of type ${quote(value)}`);
  return value.kind === 'class' && value.form !== 'subclass' ? value.of : undefined;
}

/** A value that is surely no class, and cannot name one to take its place. */
function isPlainValue(value: Type): boolean {
  if (value.kind !== 'instance') return false;
  const { cls } = value;
  if (cls.fullName === 'builtins.object' || derivesFrom(cls, 'builtins.type')) return false;
  return (
    (cls.evidence === 'user' || cls.fullName.startsWith('builtins.')) &&
    !cls.definition.incomplete &&
    !findMember(cls, '__mro_entries__')
  );
}

/** The C3 order of a class's ancestors. `consistent` is false where Python would refuse the bases. */
export function linearise(
  self: Instance,
  bases: readonly Instance[]
): { mro: Instance[]; consistent: boolean } {
  if (self.cls.fullName === 'builtins.object') return { mro: [self], consistent: true };
  const ancestorsOf = (base: Instance): Instance[] =>
    base.cls.definition.mro.flatMap(ancestor => {
      if (ancestor.cls === self.cls) return [];
      const isSettled = ancestor.cls !== base.cls && !(ancestor.holds & Holds.Variable);
      return isSettled ? ancestor : (asAncestor(base, ancestor.cls) ?? []);
    });
  const lists = bases.map(ancestorsOf).filter(list => list.length);
  const all = lists.flat();
  const mro = [self];
  let consistent = true;
  if (lists.length === 1) mro.push(...all);
  else {
    let pending = [...lists, [...bases]];
    while ((pending = pending.filter(list => list.length)).length) {
      const free = pending.find(
        ([head]) => !pending.some(list => list.slice(1).some(other => other.cls === head.cls))
      );
      consistent &&= free !== undefined;
      const { cls } = (free ?? pending[0])[0];
      const same = all.filter(ancestor => ancestor.cls === cls);
      if (cls !== knownClass('builtins.object') && same.length)
        mro.push(same.find(a => a.args.every(arg => arg.kind !== 'dynamic')) ?? same[0]);
      pending = pending.map(list => list.filter(other => other.cls !== cls));
    }
  }
  if (mro.at(-1)!.cls.fullName !== 'builtins.object') mro.push(objectType());
  return { mro, consistent };
}
