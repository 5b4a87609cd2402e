/** Spells a type as an annotation that is valid at one place of a cell, with the imports it needs. */
import type { Module } from '../../declarations/home';
import type { Flow } from '../../inference/flow/flow';
import { bindingOf } from '../../inference/flow/references';
import type { Binding } from '../../inference/flow/state';
import { findMember } from '../../relations/members';
import { ANY } from '../../types/create';
import type { ClassInfo, FunctionType, Instance, Type } from '../../types/model';
import { printType } from '../../types/print';
import { isPositional } from '../../types/queries';
import { widen } from '../../types/transform';
import { wordPattern } from '../names/references';
import { flowAt, type View } from '../view';
import type { WantedImport } from './imports';

export interface Annotation {
  readonly text: string;
  readonly imports: readonly WantedImport[];
}

interface Speller {
  readonly view: View;
  readonly flow: Flow;
  readonly at: number;
  readonly beside: readonly WantedImport[];
  readonly imports: WantedImport[];
  /** It would fail if Python evaluated it here, and has to be quoted. */
  deferred: boolean;
}

const CHECKER_ONLY = /\bTYPE_CHECKING:.*(?:[\r\n]+[ \t].*)*/g;

class Unspellable extends Error {}

/** Classes of the stubs that go by another name in an annotation. */
const PUBLIC_NAMES: Readonly<Record<string, string>> = {
  'types.CoroutineType': 'typing.Coroutine',
  'types.GeneratorType': 'typing.Generator'
};

/**
 * `at` is an offset in the statement that gets the annotation, and `beside` are the imports that
 * other annotations of the same edit need. Some types have no spelling.
 */
export function spellAnnotation(
  view: View,
  type: Type,
  at: number,
  beside: readonly WantedImport[]
): Annotation | undefined {
  const flow = flowAt(view, at);
  const speller: Speller = { view, flow, at, beside, imports: [], deferred: false };
  try {
    const text = spell(speller, widen(type));
    return { text: speller.deferred ? JSON.stringify(text) : text, imports: speller.imports };
  } catch (error) {
    if (error instanceof Unspellable) return undefined;
    throw error;
  }
}

function spell(speller: Speller, type: Type): string {
  switch (type.kind) {
    case 'none':
      return 'None';
    case 'dynamic':
      return imported(speller, 'typing', 'Any');
    case 'never':
      return imported(speller, 'typing', 'NoReturn');
    case 'module':
      return imported(speller, 'types', 'ModuleType');
    case 'instance':
      return spellInstance(speller, type);
    case 'class':
      speller.deferred ||= runningMinor(speller) < 9;
      return `type[${spell(speller, type.of)}]`;
    case 'function':
      return spellCallable(speller, type);
    case 'union':
      return spellUnion(speller, type.members);
    case 'intersection':
      return spell(speller, type.parts[0]);
    case 'variable':
      if (type.info.category === 'self' && type.info.bound) return spell(speller, type.info.bound);
      if (type.info.user && type.info.category === 'type') return type.info.name;
  }
  throw new Unspellable();
}

function spellUnion(speller: Speller, members: readonly Type[]): string {
  const literals = members.filter(isLiteral);
  const others = members.filter(member => !isLiteral(member) && member.kind !== 'none');
  const parts = [
    ...(literals.length ? [spellLiterals(speller, literals)] : []),
    ...others.map(member => spell(speller, member)),
    ...(members.some(member => member.kind === 'none') ? ['None'] : [])
  ];
  speller.deferred ||= runningMinor(speller) < 10;
  return [...new Set(parts)].join(' | ');
}

function isLiteral(type: Type): type is Instance & { readonly literal: object } {
  return type.kind === 'instance' && type.literal !== undefined;
}

function spellLiterals(speller: Speller, literals: readonly Instance[]): string {
  const values = literals.map(type =>
    type.cls.definition.enumMembers
      ? `${className(speller, type.cls)}.${type.literal}`
      : printType(type).slice('Literal['.length, -1)
  );
  return `${imported(speller, 'typing', 'Literal')}[${values.join(', ')}]`;
}

function spellCallable(speller: Speller, { signatures: [sig, ...others] }: FunctionType): string {
  if (others.length || sig.typeParams.length) throw new Unspellable();
  const isPlain = !sig.paramSpec && sig.params.every(each => isPositional(each) && !each.optional);
  const params = isPlain
    ? `[${sig.params.map(each => spell(speller, each.type)).join(', ')}]`
    : '...';
  return `${imported(speller, 'typing', 'Callable')}[${params}, ${spell(speller, sig.returns)}]`;
}

function spellInstance(speller: Speller, type: Instance): string {
  if (type.literal !== undefined) return spellLiterals(speller, [type]);
  const { cls, args, tuple } = type;
  const name = className(speller, cls);
  const each = (types: readonly Type[]): string =>
    types.map(part => spell(speller, saysNothingPublic(part) ? ANY : part)).join(', ');
  const isStandard = /^(builtins|typing|collections)\./.test(
    PUBLIC_NAMES[cls.fullName] ?? cls.fullName
  );
  const saysNothing = cls.evidence !== 'user' && !isStandard && args.every(saysNothingPublic);
  if (!args.length || saysNothing) return name;
  speller.deferred ||= !takesArguments(speller, cls);
  if (cls.fullName === 'builtins.tuple' && tuple) {
    if (!tuple.variadic) return `${name}[${each(tuple.prefix) || '()'}]`;
    if (tuple.prefix.length || tuple.suffix.length) throw new Unspellable();
    return `${name}[${spell(speller, tuple.variadic)}, ...]`;
  }
  if (cls.definition.typeParams.some(param => param.info.category !== 'type'))
    throw new Unspellable();
  return `${name}[${each(args)}]`;
}

/** The code may run on an older Python than it is checked for. */
function runningMinor({ view }: Speller): number {
  const { environment, target } = view.project.library;
  return Math.min(environment.minor ?? target.minor, target.minor);
}

/** Many classes, even `zip` and `map`, are generic only in their stubs. */
function takesArguments(speller: Speller, cls: ClassInfo): boolean {
  if (runningMinor(speller) < 9) return false;
  const isTyping = (PUBLIC_NAMES[cls.fullName] ?? cls.fullName).startsWith('typing.');
  return isTyping || cls.evidence === 'user' || findMember(cls, '__class_getitem__') !== undefined;
}

/** A class body's flow sees its cell as that is at its end, which may be too late. */
function bindingHere({ flow, at }: Speller, name: string): Binding | undefined {
  const binding = bindingOf(flow, name, at);
  const own = binding?.declaration;
  const isTooLate =
    flow.scope.kind === 'class' &&
    own?.scope.home === flow.home &&
    (own.kind === 'class' ? own.node.end : own.at) > at;
  return isTooLate || binding?.deleted ? undefined : binding;
}

function saysNothingPublic(type: Type): boolean {
  return type.kind === 'dynamic' || (type.kind === 'instance' && isPrivate(type.cls));
}

function isPrivate({ name }: ClassInfo): boolean {
  return name.startsWith('_');
}

/** A name that is imported under `if TYPE_CHECKING:` is not there when the code runs. */
function useImported(speller: Speller, name: string): string {
  speller.deferred ||= speller.view.document
    .cellTexts()
    .some(({ text }) => text.match(CHECKER_ONLY)?.some(block => wordPattern(name).test(block)));
  return name;
}

function valueNamed(speller: Speller, name: string): Type | undefined {
  return bindingHere(speller, name)?.type;
}

function isClassValue(type: Type | undefined, cls: ClassInfo): boolean {
  return type?.kind === 'class' && type.of.kind === 'instance' && type.of.cls === cls;
}

function className(speller: Speller, cls: ClassInfo): string {
  const renamed = PUBLIC_NAMES[cls.fullName];
  if (renamed) return imported(speller, 'typing', renamed.slice('typing.'.length));
  if (isPrivate(cls)) throw new Unspellable();
  const { home } = speller.flow;
  const value = valueNamed(speller, cls.name);
  if (isClassValue(value, cls)) return useImported(speller, cls.name);
  if (cls.fullName === `builtins.${cls.name}` && !value && home.builtin(cls.name)) return cls.name;
  if (cls.fullName.startsWith(`${home.name}.`)) {
    const [outer, ...inner] = cls.fullName.slice(home.name.length + 1).split('.');
    const holder = valueNamed(speller, outer);
    const isHidden = holder && (holder.kind !== 'class' || !inner.length);
    if (isHidden && outer !== speller.flow.scope.owner?.name.id) throw new Unspellable();
    speller.deferred ||= !holder || !inner.length;
    return [outer, ...inner].join('.');
  }
  const parts = cls.fullName.split('.').slice(0, -1);
  const publicModule = parts
    .map((_, i) =>
      parts
        .slice(0, i + 1)
        .join('.')
        .replace(/^_/, '')
    )
    .filter(name => !name.includes('._'))
    .map(name => speller.view.project.find(name))
    .find(module => typeof module === 'object' && exportsClass(module, cls));
  if (typeof publicModule !== 'object') throw new Unspellable();
  return imported(speller, publicModule.name, cls.name);
}

function exportsClass(module: Module, cls: ClassInfo): boolean {
  const checkerOnly = cls.definition.decorators.includes('typing.type_check_only');
  return (
    !checkerOnly &&
    module.exportOf(cls.name) !== undefined &&
    isClassValue(module.member(cls.name)?.type, cls)
  );
}

/** The way to write a module's name here: as it is imported already, or else with a new import. */
function imported(speller: Speller, module: string, name: string): string {
  const { flow } = speller;
  const own = bindingHere(speller, name)?.declaration;
  if (own?.kind === 'from-import' && own.statement.kind === 'ImportFrom') {
    const from = own.statement.path.map(({ id }) => id).join('.');
    const isTyping =
      module === 'typing' && /^(typing|typing_extensions|collections\.abc)$/.test(from);
    if ((from === module || isTyping) && own.node.name.id === name)
      return useImported(speller, name);
  }
  const visible = [...flow.globals.namesBefore(), ...speller.view.flow.state.bindings.keys()];
  const alias = visible.find(id => bindingHere(speller, id)?.importKey === module);
  if (alias) return `${useImported(speller, alias)}.${name}`;
  const isTaken = (id: string): boolean =>
    valueNamed(speller, id) !== undefined ||
    speller.view.flow.scope.symbols.has(id) ||
    flow.home.later(id) !== undefined ||
    flow.home.builtin(id) !== undefined ||
    [...speller.beside, ...speller.imports].some(
      other => (other.name ?? other.module.split('.')[0]) === id && other.module !== module
    );
  if (!isTaken(name)) {
    speller.imports.push({ module, name });
    return name;
  }
  const [top] = module.split('.');
  if (isTaken(top) && bindingHere(speller, top)?.importKey !== top) throw new Unspellable();
  speller.imports.push({ module });
  return `${module}.${name}`;
}
