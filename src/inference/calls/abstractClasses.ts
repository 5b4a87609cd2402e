/** Classes that cannot be instantiated. */
import { memoize } from '../../base/lazy';
import type { Span } from '../../base/span';
import { findingAt } from '../../declarations/home';
import type { Finding } from '../../diagnostics/results';
import type { ClassDefinition, ClassInfo, Type } from '../../types/model';
import { quote } from '../../types/print';

/** The abstract members that a class itself declares. A protocol's unset variables count. */
function declaredAbstract(definition: ClassDefinition): readonly string[] {
  if (definition.lacksAbstractMembers) return [];
  const countsVariables = definition.isProtocol && definition.mro[0].cls.evidence === 'user';
  return definition.memberNames(false).filter(name => {
    const member = definition.member(name);
    return (
      member?.abstract ||
      (countsVariables && member?.place === 'annotation' && !name.startsWith('__'))
    );
  });
}

const libraryAbstract = memoize(declaredAbstract, () => []);

function isAbstractBase({ fullName }: ClassInfo): boolean {
  return /^(typing|numbers)\./.test(fullName);
}

function abstractMembers(cls: ClassInfo): string[] {
  const { mro, incomplete } = cls.definition;
  if (incomplete || (cls.evidence !== 'user' && !isAbstractBase(cls))) return [];
  // The stubs of concrete library classes often leave out what they inherit, so that is trusted.
  const trusted = new Set(
    mro.flatMap(({ cls: base }) =>
      base.evidence === 'user' || isAbstractBase(base)
        ? []
        : base.definition.mro.slice(1).map(ancestor => ancestor.cls)
    )
  );
  const names = mro.flatMap(({ cls: base }) => {
    if (base.evidence === 'user') return declaredAbstract(base.definition);
    return trusted.has(base) || base.fullName.startsWith('builtins.')
      ? []
      : libraryAbstract(base.definition);
  });
  return [...new Set(names)].filter(name => isUnimplemented(cls, name)).sort();
}

function isUnimplemented(cls: ClassInfo, name: string): boolean {
  for (const { definition } of cls.definition.mro.map(base => base.cls)) {
    const member = definition.member(name);
    if (!member) continue;
    if (member.abstract) return true;
    if (!definition.isProtocol || member.place !== 'annotation' || definition.setsThroughSelf(name))
      return false;
  }
  return true;
}

export function abstractness(cls: ClassInfo): Pick<Finding, 'code' | 'message'> | undefined {
  if (cls.definition.isProtocol)
    return { code: 'misc', message: `Cannot instantiate protocol class "${cls.name}"` };
  const names = cls.definition.typedDict || cls.definition.isNewType ? [] : abstractMembers(cls);
  if (!names.length) return undefined;
  const listed = `attribute${names.length > 1 ? 's' : ''} ${names.map(name => `"${name}"`).join(', ')}`;
  return {
    code: 'abstract',
    message: `Cannot instantiate abstract class "${cls.name}" with abstract ${listed}`
  };
}

/** Where `type[C]` is wanted for an abstract `C`, the class given must be one that can be instantiated. */
export function concreteFindings(span: Span, given: Type, wanted: Type): Finding[] {
  if (wanted.kind !== 'class' || given.kind !== 'class' || given.form === 'subclass') return [];
  const abstract = [given.of, wanted.of].every(
    type => type.kind === 'instance' && abstractness(type.cls)
  );
  return abstract
    ? [
        findingAt(
          span,
          'type-abstract',
          `Only a concrete class can be given where ${quote(wanted)} is expected`
        )
      ]
    : [];
}
