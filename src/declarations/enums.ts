import type { Call } from '../syntax/ast';
import { instance, intType, literal, strType, UNKNOWN } from '../types/create';
import type { ClassDefinition, ClassInfo, Member, Type } from '../types/model';
import { derivesFrom, isMangled } from '../types/queries';
import { linearise } from './bases';
import { fieldNames, itemsOf, positionalValues, textValue } from './callArguments';
import { extendDefinition, plainDefinition } from './classIdentity';
import { addedMember } from './classMembers';
import { locationOf, type Declaration, type Scope } from './home';
import { variableQualifiers } from './qualifiers';
import { hasDecorator } from './signatures';
import { fullNameAt } from './typeContext';

const WRAPS_NON_MEMBER = new Set([
  'enum.nonmember',
  'builtins.staticmethod',
  'builtins.classmethod',
  'builtins.property'
]);

export function isEnumMetaclass(metaclass: Type | undefined): boolean {
  return (
    metaclass?.kind === 'instance' &&
    (derivesFrom(metaclass.cls, 'enum.EnumMeta') || derivesFrom(metaclass.cls, 'enum.EnumType'))
  );
}

export interface EnumEntry {
  readonly declaration: Declaration;
  /** The member that it names: its own name, unless it is a second name for an earlier one. */
  readonly member: string;
}

/** The names in an enum's body that are members. */
export function enumEntries(scope: Scope): Map<string, EnumEntry> {
  const ignore = scope.symbols.get('_ignore_')?.[0];
  const ignored = (ignore?.kind === 'variable' && fieldNames(ignore.value, scope)) || [];
  const entries = new Map<string, EnumEntry>();
  for (const [name, [declaration]] of scope.symbols) {
    if (/^_.*_$/.test(name) || isMangled(name) || ignored.includes(name) || !isMember(declaration))
      continue;
    const value = declaration.kind === 'variable' ? declaration.value : undefined;
    entries.set(name, {
      declaration,
      member: (value?.kind === 'Name' && entries.get(value.id)?.member) || name
    });
  }
  return entries;
}

function isMember(declaration: Declaration): boolean {
  if (declaration.kind === 'function') return hasDecorator(declaration, 'enum.member');
  if (declaration.kind !== 'variable') return false;
  const { value, annotation, scope } = declaration;
  if (!value) return !annotation;
  if (value.kind === 'Name') return scope.symbols.get(value.id)?.[0].kind !== 'function';
  return (
    value.kind !== 'Lambda' &&
    !(value.kind === 'Call' && WRAPS_NON_MEMBER.has(fullNameAt(value, scope) ?? ''))
  );
}

export function enumMember(
  cls: ClassInfo,
  name: string,
  { member, declaration }: EnumEntry
): Member {
  return addedMember(name, literal(cls, member, true), {
    final: true,
    location: locationOf(declaration.scope.home, declaration.name)
  });
}

/** The type of each member's `value`. */
export function enumValues(
  cls: ClassInfo,
  scope: Scope,
  entries: ReadonlyMap<string, EnumEntry>
): Map<string, Type> {
  const declared = scope.symbols.get('_value_')?.[0];
  const promised = declared?.kind === 'variable' ? variableQualifiers(declared).type : undefined;
  const custom = scope.symbols.has('__new__') || scope.symbols.has('_generate_next_value_');
  const valueOf = (declaration: Declaration): Type => {
    const value = declaration.kind === 'variable' ? declaration.value : undefined;
    if (!value || custom || (value.kind === 'Constant' && value.value === '...')) return UNKNOWN;
    if (value.kind === 'Call' && fullNameAt(value, scope) === 'enum.auto')
      return derivesFrom(cls, 'builtins.str') ? strType() : intType();
    // A value that names another member would need the very table that is being made.
    return ['Int', 'Float', 'Str', 'Tuple', 'Constant', 'Unary', 'List', 'Dict'].includes(
      value.kind
    )
      ? scope.home.evaluator.infer(value, scope)
      : UNKNOWN;
  };
  const own = [...entries].filter(([name, { member }]) => name === member);
  return new Map(own.map(([name, { declaration }]) => [name, promised ?? valueOf(declaration)]));
}

/** `Enum("Colour", "RED GREEN")` and its other spellings. */
export function enumFromCall(
  cls: ClassInfo,
  base: ClassInfo,
  call: Call,
  scope: Scope
): ClassDefinition {
  const [, written] = positionalValues(call.args);
  const keys =
    written?.kind === 'Dict'
      ? written.entries.map(({ key }) => key)
      : itemsOf(written)?.map(item => itemsOf(item)?.[0] ?? item);
  const texts = keys?.map(key => textValue(key, scope)) ?? fieldNames(written, scope);
  const names = texts?.every(text => text !== undefined) ? texts : undefined;
  const members = new Map(
    names?.map(name => [name, addedMember(name, literal(cls, name, true), { final: true })])
  );
  return extendDefinition(
    plainDefinition(cls, () => members),
    {
      mro: linearise(instance(cls), [instance(base)]).mro,
      incomplete: !names,
      metaclass: base.definition.metaclass,
      enumMembers: new Map(names?.map(name => [name, UNKNOWN]))
    }
  );
}
