/** Where a type expression stands, and how the names in it are found. */
import { didYouMean, nearName } from '../base/nearName';
import type { Span } from '../base/span';
import { bodyScope } from '../binding/binder';
import { Clue } from '../binding/clues';
import { rootOf, type Problems } from '../binding/scope';
import type { Code } from '../diagnostics/codes';
import type { Finding } from '../diagnostics/results';
import type { Attribute, Expr, Name, Str } from '../syntax/ast';
import { parseExpression } from '../syntax/parse';
import { DefinitionMap } from '../types/classes';
import type { ClassInfo, TypeVariable, TypeVarInfo } from '../types/model';
import { fullNameOf } from './classIdentity';
import {
  findingAt,
  type ClassDeclaration,
  type Declaration,
  type Meaning,
  type Scope
} from './home';
import { lookUp, preferred } from './lookup';

export interface TypeContext {
  readonly scope: Scope;
  /** The offset at which names are looked up. */
  readonly at: number;
  /** Python does not evaluate the expression where it stands, so it may name later things. */
  readonly deferred: boolean;
  readonly problems: Problems | undefined;
  /** Binds a type variable that nothing around the expression binds. Without it, that is an error. */
  readonly bind?: (info: TypeVarInfo, where: Span) => TypeVariable | undefined;
  /** `bind` is asked even for variables of the surroundings, as in the bases of a class. */
  readonly closed?: boolean;
  /** Why `Self` has no meaning here, where that is so inside a class. */
  readonly noSelf?: string;
  /** Where to report, inside a string whose offsets do not match the source. */
  readonly anchor?: Span;
}

export function typeContext(scope: Scope, at: number, more?: Partial<TypeContext>): TypeContext {
  return { scope, at, deferred: scope.home.isStub, problems: scope.problems, ...more };
}

/** The context of an annotation, which newer Pythons and a `__future__` import leave unevaluated. */
export function annotationContext(
  scope: Scope,
  at: number,
  more?: Partial<TypeContext>
): TypeContext {
  const { home } = scope;
  const deferred =
    home.isStub ||
    home.target.minor >= 14 ||
    scope.kind === 'function' ||
    home.hasClue(Clue.lazyAnnotations);
  return typeContext(scope, at, { deferred, ...more });
}

export function silent(context: TypeContext): TypeContext {
  return context.problems ? { ...context, problems: undefined } : context;
}

export function report(
  context: TypeContext,
  span: Span,
  code: Code,
  message: string,
  more?: Partial<Finding>
): void {
  context.problems?.findings.push(findingAt(context.anchor ?? span, code, message, more));
}

/** The expression inside a quoted annotation, and the context to read it in. */
export function unquote(
  text: Str,
  context: TypeContext
): { expr: Expr; context: TypeContext } | undefined {
  const expr = text.bytes ? undefined : parseExpression(text.value, text.valueStart ?? text.start);
  const anchor = context.anchor ?? (text.valueStart === undefined ? text : undefined);
  return expr && { expr, context: { ...context, deferred: true, anchor } };
}

const UNKNOWN_MEANING: Meaning = { kind: 'unknown' };

/** The declaration behind a class that a `class` statement made. */
export const classDeclarations = new DefinitionMap<ClassDeclaration>();

/** What a name or a dotted name stands for; nothing for any other expression. */
export function meaningOfExpr(expr: Expr, context: TypeContext): Meaning | undefined {
  if (expr.kind === 'Name') return meaningOfName(expr, context);
  if (expr.kind !== 'Attribute' || !isDottedName(expr)) return undefined;
  const holder = meaningOfExpr(expr.value, context);
  if (holder?.kind === 'module' || holder?.kind === 'class')
    return meaningOfMember(holder, expr, context);
  return holder?.kind === 'unknown' || holder?.kind === 'variable' ? holder : undefined;
}

function isDottedName(expr: Expr): boolean {
  let part = expr;
  for (let length = 0; part.kind === 'Attribute' && length < 16; length++) part = part.value;
  return part.kind === 'Name';
}

function meaningOfName(name: Name, context: TypeContext): Meaning {
  const { scope } = context;
  const resolved = lookUp(scope, name.id, context);
  if (resolved === 'unknown') return UNKNOWN_MEANING;
  if (!resolved) {
    if (!context.problems || scope.home.hasClue(Clue.bindsAnything)) return UNKNOWN_MEANING;
    const typing = scope.home.importer.find('typing');
    const forgotten = typeof typing === 'object' && typing.exportOf(name.id);
    const suggestion = forgotten
      ? undefined
      : nearName(name.id, [...rootOf(scope).symbols.keys(), ...scope.home.builtinNames()]);
    const hint = forgotten
      ? '; did you forget to import it from "typing"?'
      : didYouMean(suggestion);
    report(context, name, 'name-defined', `Name "${name.id}" is not defined${hint}`, {
      suggestion
    });
    return UNKNOWN_MEANING;
  }
  const { declaration, early } = resolved;
  if (early)
    report(
      context,
      name,
      'used-before-def',
      `Name "${name.id}" is used before its definition; put the annotation in quotes`
    );
  // Of a later cell only classes and imports can be known, because nothing else there has run.
  const { cellId } = declaration.scope.home;
  const ahead =
    cellId !== undefined &&
    cellId !== scope.home.cellId &&
    scope.home.later(name.id) === declaration;
  return ahead && ['variable', 'function', 'alias'].includes(declaration.kind)
    ? UNKNOWN_MEANING
    : scope.home.evaluator.meaningOf(declaration);
}

function meaningOfMember(
  holder: Meaning & { kind: 'module' | 'class' },
  { attr }: Attribute,
  context: TypeContext
): Meaning {
  const { evaluator } = context.scope.home;
  if (holder.kind === 'class') {
    const declaration = nestedDeclaration(holder.cls, attr.id);
    if (declaration) return evaluator.meaningOf(declaration);
    if (!holder.cls.definition.incomplete && !holder.cls.definition.member(attr.id)) {
      report(context, attr, 'name-defined', `Name "${holder.cls.name}.${attr.id}" is not defined`);
    }
    return UNKNOWN_MEANING;
  }
  const { module } = holder;
  const declaration = module.exportOf(attr.id);
  if (declaration) return evaluator.meaningOf(declaration);
  const submodule = module.submodule(attr.id);
  if (typeof submodule === 'object') return { kind: 'module', module: submodule };
  if (context.problems && !module.member(attr.id)) {
    const suggestion = nearName(attr.id, module.memberNames());
    report(
      context,
      attr,
      'name-defined',
      `Name "${module.name}.${attr.id}" is not defined${didYouMean(suggestion)}`,
      { suggestion }
    );
  }
  return UNKNOWN_MEANING;
}

function nestedDeclaration(cls: ClassInfo, name: string): Declaration | undefined {
  for (const base of cls.definition.mro) {
    const declaration = classDeclarations.get(base.cls.definition);
    const found = declaration && bodyScope(declaration).symbols.get(name);
    if (found) return preferred(found);
  }
  return undefined;
}

/** The full name of the class, function or form that an expression names, looking through a call. */
export function fullNameAt(expr: Expr, scope: Scope, at = expr.start): string | undefined {
  const meaning = meaningOfExpr(expr.kind === 'Call' ? expr.func : expr, {
    ...typeContext(scope, at),
    problems: undefined
  });
  if (meaning?.kind === 'class') return meaning.cls.fullName;
  if (meaning?.kind === 'special') return `typing.${meaning.name}`;
  return meaning?.kind === 'function' ? fullNameOf(meaning.declaration) : undefined;
}

/** The variable that a class or function around `scope` binds for a declaration. */
export function variableInScope(
  scope: Scope,
  info: TypeVarInfo,
  throughClasses = false
): TypeVariable | undefined {
  let insideClass = false;
  for (let current: Scope | undefined = scope; current; current = current.parent) {
    const { kind, owner } = current;
    if (kind === 'header' || !owner || owner.kind === 'alias') continue;
    // A nested class does not see the variables of the class around it.
    if (kind !== 'class' || !insideClass || throughClasses) {
      const found = scope.home.evaluator
        .variablesOf(owner)
        .find(variable => variable.info === info);
      if (found) return found;
    }
    insideClass = kind === 'class';
  }
  return undefined;
}

/** The nearest class whose body holds `scope`. */
export function classAround(scope: Scope | undefined): ClassInfo | undefined {
  if (!scope) return undefined;
  if (scope.kind !== 'class' || !scope.owner) return classAround(scope.parent);
  const meaning = scope.home.evaluator.meaningOf(scope.owner);
  return meaning.kind === 'class' ? meaning.cls : undefined;
}

export function isThirdParty(cls: ClassInfo): boolean {
  return (
    cls.evidence !== 'user' && !!classDeclarations.get(cls.definition)?.scope.home.isThirdParty
  );
}
