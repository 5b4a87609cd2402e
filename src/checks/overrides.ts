/** A member must be usable wherever the one that it replaces is. */
import type { Span } from '../base/span';
import { isMarked, isOverload } from '../declarations/functions';
import type { Declaration } from '../declarations/home';
import { hasDecorator } from '../declarations/signatures';
import { allows } from '../diagnostics/allowances';
import type { Code } from '../diagnostics/codes';
import { isAssignable, newRelation } from '../relations/assignability';
import { findMember, readThroughInstance, type Found } from '../relations/members';
import { writeType } from '../relations/protocols';
import { functionFits } from '../relations/signatures';
import type { Name } from '../syntax/ast';
import {
  functionType,
  genericInstance,
  NONE,
  selfId,
  selfVariable,
  UNKNOWN
} from '../types/create';
import type { FunctionType, Member, Type } from '../types/model';
import { quote, quoteSignature } from '../types/print';
import { derivesFrom, isMangled, isPositional, isVouchedFor } from '../types/queries';
import { substitute } from '../types/transform';
import type { CheckedClass } from './context';

/** Members that are called on the class that defines them, or that Python treats as each class's own. */
const EXEMPT = new Set([
  '__init__',
  '__new__',
  '__init_subclass__',
  '__post_init__',
  '__class_getitem__',
  '__slots__',
  '__match_args__',
  '__hash__',
  '__doc__',
  '_value_',
  '_ignore_'
]);

/** With several bases, the member of the first takes the place of the others'. */
export function checkInheritedMembers({
  cls,
  definition,
  declaration,
  report
}: CheckedClass): void {
  if (definition.header().bases.length < 2 || definition.typedDict) return;
  const ancestors = definition.mro
    .slice(1)
    .map(base => base.cls)
    .filter(base => base.evidence === 'user');
  const loose = allows(definition.scope.home, 'loose-override');
  const isPromise = ({ variable, declared, type }: Member): boolean =>
    loose ? !variable && !isUntyped(type) : declared;
  for (const owner of ancestors) {
    for (const name of owner.definition.memberNames(false)) {
      const winner = findMember(cls, name);
      if (
        EXEMPT.has(name) ||
        isMangled(name) ||
        !winner ||
        winner.owner === cls ||
        derivesFrom(winner.owner, owner)
      )
        continue;
      const hidden = { member: owner.definition.member(name)!, owner };
      if (!hidden.member || ![winner, hidden].every(({ member }) => isPromise(member))) continue;
      const [given, wanted] = [winner, hidden].map(found =>
        readThroughInstance(newRelation(), found, genericInstance(cls), genericInstance(cls))
      );
      if (!given || !wanted) continue;
      const fits =
        given.kind === 'function' && wanted.kind === 'function'
          ? overrides(given, wanted, cls)
          : loose || isAssignable(given, wanted);
      if (fits) continue;
      report(
        declaration.name,
        'misc',
        `"${name}" of base class "${winner.owner.name}" is incompatible with that of base class "${owner.name}"`
      );
    }
  }
}

export function checkOverrides(checked: CheckedClass): void {
  const { definition, report } = checked;
  for (const [name, declarations] of definition.scope.symbols) {
    if (isMangled(name)) continue;
    const [first] = declarations;
    const own = definition.member(name);
    const inherited = definition.mro.slice(1).flatMap(({ cls: owner }) => {
      const member = owner.definition.member(name);
      return member ? [{ member, owner }] : [];
    });
    const marked = first.kind === 'function' && isMarked(first, 'typing.override');
    if (marked && !inherited.length && !definition.incomplete) {
      report(first.name, 'misc', `"${name}" is marked as an override, but no base class has it`);
    }
    const final = inherited.find(({ member }) => member.final);
    if (final) reportFinal(checked, startOf(first), final);
    else if (own && inherited.length && (marked || !EXEMPT.has(name))) {
      const nearest = inherited.find(({ member }) => member.declared) ?? inherited[0];
      if (isVouchedFor(nearest.owner)) checkOverride(checked, first.name, nearest, first);
      if (!marked && first.kind === 'function' && nearest.owner.fullName !== 'builtins.object') {
        report(
          first.name,
          'explicit-override',
          `"${name}" overrides a method of "${nearest.owner.name}" but is not marked "@override"`
        );
      }
    }
  }
  checkAnnotatedAttributes(checked);
}

/** A method of several `def`s starts at its first decorator, which is where people put `type: ignore`. */
function startOf(declaration: Declaration): Span {
  const inParts =
    isOverload(declaration) ||
    (declaration.kind === 'function' && hasDecorator(declaration, 'builtins.property'));
  return inParts ? declaration.node.decorators[0] : declaration.name;
}

function reportFinal({ report }: CheckedClass, where: Span, { member, owner }: Found): void {
  const kind = member.variable ? 'attribute' : 'method';
  report(where, 'misc', `Cannot override final ${kind} "${member.name}" of "${owner.name}"`);
}

/** `self.size: int` in a method declares a member as the class's body does. */
function checkAnnotatedAttributes(checked: CheckedClass): void {
  const { cls, definition } = checked;
  const attributes = definition.attributes();
  for (const name of attributes.names()) {
    const annotated = attributes.assignmentsTo(name).find(({ annotation }) => annotation);
    if (!annotated || isMangled(name) || definition.scope.symbols.has(name)) continue;
    const base = findMember(cls, name, { after: cls });
    if (base?.member.final) reportFinal(checked, annotated.target.attr, base);
    else if (base?.member.variable && !base.member.classVar && base.owner.evidence === 'user')
      checkOverride(checked, annotated.target.attr, base);
  }
}

function checkOverride(
  { cls, definition, report }: CheckedClass,
  name: Name,
  base: Found,
  declaration?: Declaration
): void {
  const member = definition.member(name.id);
  if (!member) return;
  const own = { member, owner: cls };
  const exacting =
    !allows(definition.scope.home, 'loose-override') && base.owner.evidence === 'user';
  const where = `"${base.owner.name}"`;
  if (!base.member.declared || cls.definition.enumMembers?.has(name.id)) return;
  if (own.member.variable && base.member.variable && own.member.declared) {
    if (base.member.readOnly && base.owner.definition.tupleShape)
      return report(name, 'misc', `Cannot override field "${name.id}" of the named tuple ${where}`);
    if (
      !own.member.classVar !== !base.member.classVar &&
      !own.member.final &&
      base.owner.evidence === 'user'
    ) {
      const [was, is] = base.member.classVar ? ['class', 'an instance'] : ['instance', 'a class'];
      return report(
        name,
        'misc',
        `Cannot override ${was} variable "${name.id}" of ${where} with ${is} variable`
      );
    }
  }
  const read = (found: Found): Type | undefined =>
    readThroughInstance(newRelation(), found, genericInstance(cls), selfVariable(cls));
  // Without annotations a method promises only the shape of its calls.
  const untyped = [own, base].some(({ member: { type } }) => isUntyped(type));
  if (untyped && !exacting) return;
  const lost = !untyped && lostUse(own.member, base.member);
  if (lost && base.owner.evidence === 'user')
    return report(
      name,
      lost.code,
      `"${name.id}" ${lost.text} in base class ${where}, but not here`
    );
  // A member that is set to `None` otherwise reads as unknown.
  const cleared =
    exacting &&
    !member.declared &&
    declaration?.kind === 'variable' &&
    declaration.value?.kind === 'Constant' &&
    declaration.value.value === 'None';
  const [given, wanted] = [cleared ? NONE : read(own), read(base)];
  if (!given || !wanted) return;
  if (given.kind === 'function' && wanted.kind === 'function') {
    const start = declaration ? startOf(declaration) : name;
    if (!overrides(given, wanted, cls))
      report(start, 'override', explainOverride(name.id, where, given, wanted));
    return;
  }
  if (untyped) return;
  if (!isAssignable(given, wanted) && (member.declared || !valueFits(declaration, wanted))) {
    return report(
      name,
      member.variable ? 'assignment' : 'override',
      `"${name.id}" has type ${quote(given)}, but base class ${where} declares it as ${quote(wanted)}`
    );
  }
  // A variable may be narrowed, as in mypy; what a setter takes may not.
  if (base.member.variable || !member.declared) return;
  const [takes, took] = [own, base].map(found =>
    writeType(newRelation(), found, genericInstance(cls), selfVariable(cls))
  );
  if (takes && took && !isAssignable(took, takes))
    report(
      name,
      'override',
      `"${name.id}" can be assigned ${quote(took)} in base class ${where}, but only ${quote(takes)} here`
    );
}

/** An unannotated variable's value is read in the light of what the base declares. */
function valueFits(declaration: Declaration | undefined, wanted: Type): boolean {
  if (declaration?.kind !== 'variable' || !declaration.value) return false;
  const { value, scope } = declaration;
  return isAssignable(scope.home.evaluator.infer(value, scope, wanted), wanted);
}

/** A way of using the base's member that its replacement no longer allows. */
function lostUse(own: Member, base: Member): { code: Code; text: string } | undefined {
  const [mine, theirs] = [own, base].map(({ type }) =>
    type.kind === 'instance' ? type.refinement?.accessors : undefined
  );
  if (
    mine &&
    !mine.setter &&
    (theirs?.setter || (base.variable && !theirs && !base.readOnly && !base.classVar))
  )
    return { code: theirs ? 'misc' : 'override', text: 'can be assigned' };
  const needsInstance = ({ type }: Member): boolean | undefined =>
    type.kind === 'function' ? type.binds === 'instance' : undefined;
  return !own.variable && !base.variable && needsInstance(own) && needsInstance(base) === false
    ? { code: 'override', text: 'can be called on the class' }
    : undefined;
}

function isUntyped(type: Type): boolean {
  const method = type.kind === 'instance' ? type.refinement?.accessors?.getter : type;
  return method?.kind === 'function' && method.signatures[0].traits.untyped === true;
}

function overrides(given: FunctionType, wanted: FunctionType, cls: CheckedClass['cls']): boolean {
  const own = genericInstance(cls);
  // `Self` in the base is this very class here, and a result that is not declared is not compared.
  const signatures = wanted.signatures.map(sig => ({
    ...sig,
    returns:
      sig.traits.inferredResult || given.signatures[0].traits.inferredResult
        ? UNKNOWN
        : substitute(sig.returns, new Map([[selfId(cls), own]]))
  }));
  return (
    functionFits(newRelation(), given, functionType(signatures, wanted), 'loose') &&
    !movesParameter(given, wanted)
  );
}

/** A parameter may get another name, but one that keeps its name must keep its place. */
function movesParameter(given: FunctionType, wanted: FunctionType): boolean {
  if (given.signatures.length + wanted.signatures.length > 2) return false;
  const [mine, theirs] = [given, wanted].map(({ signatures }) =>
    signatures[0].params.filter(isPositional)
  );
  return theirs.some(
    ({ name, category }, i) =>
      category === 'standard' &&
      mine.some((own, at) => own.name === name && own.category === 'standard' && at !== i)
  );
}

function explainOverride(
  name: string,
  base: string,
  given: FunctionType,
  wanted: FunctionType
): string {
  const [own, inherited] = [given.signatures[0], wanted.signatures[0]];
  if (given.signatures.length + wanted.signatures.length === 2) {
    const [mine, theirs] = [own, inherited].map(sig => sig.params.filter(isPositional));
    const at = theirs.findIndex((param, i) => mine[i] && !isAssignable(param.type, mine[i].type));
    if (at >= 0)
      return `Parameter "${mine[at].name}" of "${name}" takes ${quote(mine[at].type)}, but base class ${base} takes ${quote(theirs[at].type)}`;
    if (!isAssignable(own.returns, inherited.returns))
      return `"${name}" returns ${quote(own.returns)}, but base class ${base} returns ${quote(inherited.returns)}`;
  }
  return `The signature of "${name}" is incompatible with base class ${base}, which has ${quoteSignature(name, inherited)}`;
}
