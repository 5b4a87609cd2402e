/** Turns declared types into what the kernel can compare a value with. When in doubt, anything fits. */
import { MAX_EXPECTATIONS } from '../../base/limits';
import type { Expectation } from '../../base/observations';
import { dataclassOf } from '../../declarations/dataclasses';
import { findMember } from '../../relations/members';
import { typeKey } from '../../types/key';
import type { Instance, Type } from '../../types/model';
import { argumentOf, numericRank } from '../../types/queries';
import { asAncestor, substitute, substitutionOf } from '../../types/transform';
import { resolveAlias } from '../../types/unions';

const ANYTHING = 0;
const NUMBERS = ['int', 'float', 'complex'];
const SEQUENCES = ['list', 'tuple', 'str', 'bytes'];
const SETS = ['set', 'frozenset'];
/** The built-in classes that each abstract collection stands for. */
const ABSTRACT = new Map([
  ['typing.Iterable', [...SEQUENCES, ...SETS, 'dict']],
  ['typing.Collection', [...SEQUENCES, ...SETS, 'dict']],
  ['typing.Sequence', SEQUENCES],
  ['typing.MutableSequence', ['list']],
  ['typing.AbstractSet', SETS],
  ['typing.MutableSet', ['set']],
  ['typing.Mapping', ['dict']],
  ['typing.MutableMapping', ['dict']]
]);
const CONCRETE = /^builtins\.(list|set|frozenset|dict)$/;

export class ExpectationTable {
  readonly entries: Expectation[] = [{}];
  private readonly indexes = new Map<string, number>();

  /** The entry for a type. It is 0 where nothing can be verified. */
  indexOf(declared: Type): number {
    const type = resolveAlias(declared);
    const known = this.indexes.get(typeKey(type));
    if (known !== undefined) return known;
    if (this.entries.length >= MAX_EXPECTATIONS || !isVerifiable(type)) return ANYTHING;
    // The place is taken first, because the type may mention itself.
    const index = this.entries.push({}) - 1;
    this.indexes.set(typeKey(type), index);
    this.entries[index] = this.expect(type);
    return index;
  }

  private add(entry: Expectation): number {
    return this.entries.push(entry) - 1;
  }

  private expect(type: Type): Expectation {
    if (type.kind === 'none') return builtin('NoneType');
    if (type.kind === 'instance') return this.ofInstance(type);
    const members = type.kind === 'union' ? type.members : [];
    // The kernel asks each option whether it admits a class, so options are not nested.
    const options = members.flatMap(member => {
      const index = this.indexOf(member);
      return this.entries[index].options ?? index;
    });
    return { options };
  }

  private ofInstance(type: Instance): Expectation {
    const { cls, literal, tuple } = type;
    const { typedDict, isNewType, mro, typeParams } = cls.definition;
    const own = (part: Type, params = typeParams, args = type.args): number =>
      this.indexOf(substitute(part, substitutionOf(params, args)));
    const argument = (at: number): number => this.indexOf(argumentOf(type, at));

    if (isNewType) return mro[1] && isVerifiable(mro[1]) ? this.ofInstance(mro[1]) : {};
    if (typedDict) {
      const record = [...typedDict.items].map(
        ([key, item]) => [key, own(item.type), item.required] as const
      );
      return { ...builtin('dict'), record };
    }
    if (literal !== undefined && /^builtins\.(str|int|bool)$/.test(cls.fullName))
      return {
        ...builtin(cls.name),
        literals: [typeof literal === 'bigint' ? `${literal}` : literal]
      };
    if (numericRank(type) > 2)
      return { options: NUMBERS.slice(0, numericRank(type) - 1).map(n => this.add(builtin(n))) };
    if (cls.fullName === 'builtins.tuple') {
      return tuple && !tuple.variadic
        ? { ...builtin('tuple'), positions: tuple.prefix.map(item => this.indexOf(item)) }
        : { ...builtin('tuple'), items: argument(0) };
    }
    const builtins = ABSTRACT.get(cls.fullName);
    if (builtins || CONCRETE.test(cls.fullName)) {
      const contents =
        typeParams.length === 2
          ? { keys: argument(0), values: argument(1) }
          : { items: argument(0) };
      return { ...(builtins ? { builtins } : builtin(cls.name)), ...contents };
    }
    const fields = dataclassOf(cls)?.fields.flatMap(({ name, role }) => {
      const found = role === 'field' ? findMember(cls, name) : undefined;
      const owner = found && asAncestor(type, found.owner);
      if (!owner || isDescriptor(found.member.type)) return [];
      return [[name, own(found.member.type, owner.cls.definition.typeParams, owner.args)] as const];
    });
    return { module: cls.fullName.slice(0, -cls.name.length - 1), name: cls.name, fields };
  }
}

function builtin(name: string): Expectation {
  return { module: 'builtins', name };
}

function isDescriptor(type: Type): boolean {
  return type.kind === 'instance' && findMember(type.cls, '__get__') !== undefined;
}

/** A protocol or a class of `typing` is not among the ancestors of the values that fit it. */
function isVerifiable(type: Type): boolean {
  if (type.kind === 'union') return type.members.every(isVerifiable);
  if (type.kind !== 'instance') return type.kind === 'none';
  const { fullName, definition } = type.cls;
  if (ABSTRACT.has(fullName)) return true;
  return (
    !definition.isProtocol && !/^(typing|_typeshed|_typecheck)\.|^builtins\.object$/.test(fullName)
  );
}
