/**
 * The result of a library's function that declares none. Its body is not run: only the values that it
 * returns are traced back, so no file is read but those that make the result. The answer is the same
 * for all arguments, and is unknown unless every `return` is understood.
 */
import { MAX_RESULT_FUNCTIONS } from '../../base/limits';
import { bodyScope } from '../../binding/binder';
import { enclosingClass } from '../../binding/scope';
import { isGenerator } from '../../binding/traversal';
import { isMarker, overloadsUpTo } from '../../declarations/functions';
import type { FunctionDeclaration } from '../../declarations/home';
import { decoratorNames, receiverOf } from '../../declarations/signatures';
import { classAround, classDeclarations } from '../../declarations/typeContext';
import { conventionalResult } from '../../declarations/widening';
import { keptBy, meaningAt } from '../../declarations/wrappers';
import { FORWARDING_CLASSES, RESULT_KEEPING_DECORATORS } from '../../libraries/conventions';
import { findMember } from '../../relations/members';
import type { Call, Expr } from '../../syntax/ast';
import { ANY, known, selfVariable, UNKNOWN, withoutFacts } from '../../types/create';
import { Holds, type ClassInfo, type Type } from '../../types/model';
import { derivesFrom, instanceBehind, isDunder } from '../../types/queries';
import { erasedInstance, widen } from '../../types/transform';
import { fixedTuple } from '../../types/tuples';
import { membersOf, unionOf } from '../../types/unions';
import { isSuperCall } from '../expressions/superCalls';
import { OriginFinder, type Origin, type Origins } from './origins';

/** What an annotated function gives for a call whose arguments are not known. */
export type CallBlindly = (callee: FunctionDeclaration, call: Call) => Type;

/** The value is the object whose method it is, or a new one of its class. */
const SELF = 'self';
type Found = Type | typeof SELF;

export function libraryResult(declaration: FunctionDeclaration, callBlindly: CallBlindly): Type {
  const found = new Tracer(callBlindly).resultOf(declaration);
  const cls = found === SELF ? classAround(declaration.scope) : undefined;
  return found === SELF ? (cls ? selfVariable(cls) : UNKNOWN) : found;
}

interface Place {
  readonly owner: FunctionDeclaration;
  readonly finder: OriginFinder;
}

/** It remembers nothing from other questions, so that its answer does not depend on their order. */
class Tracer {
  private readonly results = new Map<FunctionDeclaration, Found>();

  constructor(private readonly callBlindly: CallBlindly) {}

  resultOf(declaration: FunctionDeclaration): Found {
    const { results } = this;
    if (!results.has(declaration) && results.size < MAX_RESULT_FUNCTIONS) {
      results.set(declaration, UNKNOWN);
      results.set(declaration, this.trace(declaration));
    }
    return results.get(declaration) ?? UNKNOWN;
  }

  private trace(owner: FunctionDeclaration): Found {
    const { node, name } = owner;
    // Python asks these, and makes something else of their answer.
    const isSpecial = isDunder(name.id) && name.id !== '__call__';
    if (!node.bodyMatches?.(isSpecial ? /\breturn self\s*$/m : /\b(return|yield)\b/))
      return UNKNOWN;
    if (isGenerator(node))
      return isSpecial || node.isAsync
        ? UNKNOWN
        : throughDecorators(owner, known('typing.Generator', UNKNOWN, ANY, ANY));
    const finder = new OriginFinder(owner);
    const found = this.typeOf(finder.ofResult(), { owner, finder });
    if (found === SELF) return SELF;
    return isSpecial || found === UNKNOWN ? UNKNOWN : throughDecorators(owner, found);
  }

  private typeOf(origins: Origins, place: Place): Found {
    const each: Found[] = [];
    for (const origin of origins ?? []) {
      each.push(this.typeOfOne(origin, place));
      if (each.at(-1) === UNKNOWN) return UNKNOWN;
    }
    if (!each.length) return UNKNOWN;
    if (each.every(found => found !== SELF)) return unionOf(each, 'guessed');
    return each.every(found => found === SELF) ? SELF : UNKNOWN;
  }

  private typeOfOne(origin: Origin, place: Place): Found {
    switch (origin.kind) {
      case 'self':
        return SELF;
      case 'builtin':
        return erasedInstance(known(`builtins.${origin.name}`).cls);
      case 'tuple':
        return fixedTuple(
          origin.items.map(item => this.typeOf(item, place)).map(it => (it === SELF ? UNKNOWN : it))
        );
      case 'call': {
        const found = this.called(origin.call, place);
        const around = found === SELF ? classAround(place.owner.scope) : undefined;
        const classes = found === SELF ? [around] : membersOf(found).map(classOf);
        const isKept = (name: string): boolean => classes.every(cls => cls && mayHave(cls, name));
        return origin.gains.every(isKept) && !origin.gains.includes('__class__') ? found : UNKNOWN;
      }
    }
  }

  private called(call: Call, place: Place): Found {
    const { func } = call;
    const { owner, finder } = place;
    if (finder.isReceiver(func))
      return receiverOf(owner) === 'class' && hasPlainConstructor(classAround(owner.scope))
        ? SELF
        : UNKNOWN;
    if (func.kind === 'Attribute' && (finder.isReceiver(func.value) || isSuperCall(func.value))) {
      // A subclass may replace the method, and is only expected to go on returning `self`.
      const method = methodOf(owner, func.attr.id, isSuperCall(func.value));
      return method && !method.node.returns && this.resultOf(method) === SELF ? SELF : UNKNOWN;
    }
    if (isRebound(func, owner)) return UNKNOWN;
    const meaning = meaningAt(func, bodyScope(owner));
    if (meaning?.kind === 'class') return this.made(meaning.cls, call, place);
    if (meaning?.kind !== 'function' || enclosingClass(meaning.declaration)) return UNKNOWN;
    const callee = meaning.declaration;
    const { home } = callee.scope;
    if (callee.scope.kind !== 'module' || callee.node.isAsync) return UNKNOWN;
    if (home.isStub || callee.node.returns || overloadsUpTo(callee).length)
      return withoutProtocols(plain(this.callBlindly(callee, call)));
    const found = conventionalResult(home, callee.name.id) ?? this.resultOf(callee);
    return found === SELF ? UNKNOWN : plain(found);
  }

  private made(cls: ClassInfo, { args: [first] }: Call, place: Place): Found {
    if (FORWARDING_CLASSES.some(name => derivesFrom(cls, name)))
      return first ? this.typeOf(place.finder.of(first.value), place) : UNKNOWN;
    const isVague = /^builtins\.(object|type|super)$/.test(cls.fullName);
    return !isVague && hasPlainConstructor(cls) ? erasedInstance(cls) : UNKNOWN;
  }
}

/** A protocol lists what the library needs of a value, which has other members too. */
function withoutProtocols(type: Type): Type {
  const isStandIn = (cls: ClassInfo | undefined): boolean =>
    !!cls?.definition.isProtocol &&
    !!classDeclarations.get(cls.definition)?.scope.home.isThirdParty;
  return membersOf(type).map(classOf).some(isStandIn) ? UNKNOWN : type;
}

function classOf(type: Type): ClassInfo | undefined {
  return instanceBehind(type)?.cls;
}

/** `*` stands for any name. */
function mayHave(cls: ClassInfo, name: string): boolean {
  // Python's own classes and those of C take no new attributes.
  const isClosed = classDeclarations.get(cls.definition)?.scope.home.isStub;
  return Boolean(
    isClosed || findMember(cls, name) || cls.definition.incomplete || findMember(cls, '__getattr__')
  );
}

function plain(type: Type): Type {
  const members = membersOf(widen(withoutFacts(type))).filter(({ kind }) => kind !== 'none');
  const isPlain = members.every(
    member => member.kind === 'instance' && !(member.holds & (Holds.Variable | Holds.Placeholder))
  );
  return members.length && isPlain ? unionOf(members, 'guessed') : UNKNOWN;
}

/** Whether the name is a local with several meanings, such as a class that an option chooses. */
function isRebound(func: Expr, owner: FunctionDeclaration): boolean {
  if (func.kind === 'Attribute') return isRebound(func.value, owner);
  return func.kind !== 'Name' || (bodyScope(owner).symbols.get(func.id)?.length ?? 0) > 1;
}

/** Whether calling the class gives one of that class, and not what a `__new__` chooses. */
function hasPlainConstructor(cls: ClassInfo | undefined): boolean {
  if (!cls) return false;
  const meta = cls.definition.metaclass;
  const makers = [
    findMember(cls, '__new__'),
    meta?.kind === 'instance' ? findMember(meta.cls, '__call__') : undefined
  ];
  return makers.every(
    found => !found || (classDeclarations.get(found.owner.definition)?.scope.home.isStub ?? true)
  );
}

function methodOf(
  { scope }: FunctionDeclaration,
  name: string,
  inherited: boolean
): FunctionDeclaration | undefined {
  const cls = classAround(scope);
  const owner = cls && findMember(cls, name, inherited ? { after: cls } : undefined)?.owner;
  const definition = owner && classDeclarations.get(owner.definition);
  const method = definition && bodyScope(definition).symbols.get(name)?.at(-1);
  return method?.kind === 'function' ? method : undefined;
}

/** The result, unless a decorator may put another in its place. */
function throughDecorators(owner: FunctionDeclaration, result: Type): Type {
  const { node, scope } = owner;
  const names = decoratorNames(owner);
  const isOwnClass = membersOf(result).every(member => classOf(member)?.evidence === 'untyped');
  const keeps = (decorator: Expr, i: number): boolean => {
    if (isMarker(names[i]) || /^functools\.(lru_|)cache|cached_property$/.test(names[i] ?? ''))
      return true;
    return RESULT_KEEPING_DECORATORS.has(names[i] ?? '')
      ? isOwnClass
      : keptBy(decorator, scope).result;
  };
  return node.decorators.every(keeps) ? result : UNKNOWN;
}
