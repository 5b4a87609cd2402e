/** The definition that a `class` statement makes. Each part is worked out when first asked for. */
import { lazy } from '../base/lazy';
import { bodyScope } from '../binding/binder';
import { Clue } from '../binding/clues';
import { selfAttributes, type SelfAttributes } from '../binding/selfAttributes';
import { inferVariance } from '../relations/variance';
import { instance, objectType, parameter, strType, UNKNOWN } from '../types/create';
import type {
  ClassDefinition,
  ClassInfo,
  Instance,
  Location,
  Member,
  TupleShape,
  Type,
  TypedDictShape,
  TypeVariable,
  Variance
} from '../types/model';
import { derivesFrom, isVouchedFor } from '../types/queries';
import { asArgument, erasedInstance, tupleShapeOf } from '../types/transform';
import { homogeneousTuple } from '../types/tuples';
import { formsOf, headerContext, headerOf, linearise, typeParamsOf, type Header } from './bases';
import { fieldNames, keywordValue } from './callArguments';
import { addedMethod, bodyMember, lazyMember, selfMember } from './classMembers';
import {
  dataclassFinders,
  dataclassMembers,
  findDataclass,
  isDataclassDecorator,
  totalOrderingMethods,
  type Dataclass
} from './dataclasses';
import { enumEntries, enumMember, enumValues, isEnumMetaclass, type EnumEntry } from './enums';
import { deprecationReason, isDeprecation } from './functions';
import {
  locationOf,
  type ClassDeclaration,
  type Home,
  type Scope,
  type VariableDeclaration
} from './home';
import { namedTupleMembers, tupleFieldsOf, tupleShapeFor, withTupleBase } from './namedTuples';
import { classDeclarations, fullNameAt, meaningOfExpr, silent } from './typeContext';
import { typedDictMembers, typedDictShape } from './typedDicts';

const NO_MEMBERS: ReadonlyMap<string, Member> = new Map();

export class DeclaredClass implements ClassDefinition {
  readonly isNewType = false;
  private readonly members = new Map<string, Member | undefined>();
  private readonly variances: (() => Variance)[] = [];

  constructor(
    private readonly cls: ClassInfo,
    readonly declaration: ClassDeclaration,
    private readonly classFromCall: (declaration: VariableDeclaration) => ClassInfo | undefined
  ) {
    classDeclarations.set(this, declaration);
    dataclassFinders.set(this, this.dataclass);
  }

  private get home(): Home {
    return this.declaration.scope.home;
  }

  get scope(): Scope {
    return bodyScope(this.declaration);
  }

  get location(): Location {
    return locationOf(this.home, this.declaration.name);
  }

  private readonly params = lazy(
    () => typeParamsOf(this.declaration, this.cls),
    () => []
  );
  get typeParams(): readonly TypeVariable[] {
    return this.params();
  }

  private readonly forms = lazy(
    () => formsOf(this.declaration),
    () => new Map()
  );
  readonly header = lazy<Header>(
    () => headerOf(this.declaration, this.cls, this.classFromCall),
    () => ({ bases: [], unknownBases: [], forms: this.forms() })
  );

  private self(): Instance {
    const args = this.typeParams.map(asArgument);
    return this.cls.fullName === 'builtins.tuple'
      ? homogeneousTuple(args[0])
      : instance(this.cls, args);
  }

  private alone(): { mro: Instance[]; consistent: boolean } {
    return { mro: [this.self(), objectType()], consistent: true };
  }

  readonly order = lazy(
    () =>
      linearise(
        this.self(),
        this.header().bases.map(base => base.type)
      ),
    () => this.alone()
  );
  private readonly ancestors = lazy<readonly Instance[]>(
    () =>
      this.forms().has('NamedTuple')
        ? withTupleBase(this.order().mro, this.tupleShape!)
        : this.order().mro,
    () => this.order().mro
  );
  get mro(): readonly Instance[] {
    return this.ancestors();
  }

  private readonly unknownParts = lazy(
    () => {
      const { bases, unknownBases } = this.header();
      if (unknownBases.length || bases.some(({ type }) => type.cls.definition.incomplete))
        return true;
      return (
        this.home.evidence === 'user' &&
        (this.home.hasClue(Clue.touches(this.cls.name)) || this.isTransformed())
      );
    },
    () => false
  );
  get incomplete(): boolean {
    return this.unknownParts();
  }

  /** Whether a decorator or a metaclass without annotations may have changed the class. */
  private isTransformed(): boolean {
    const { node, scope } = this.declaration;
    const { metaclass } = this;
    if (metaclass?.kind === 'dynamic') return true;
    if (
      metaclass?.kind === 'instance' &&
      metaclass.cls.evidence === 'user' &&
      !metaclass.cls.definition.annotated
    ) {
      if (
        ['__new__', '__init__', '__prepare__'].some(name => metaclass.cls.definition.member(name))
      )
        return true;
    }
    return node.decorators.some(expr => {
      if (isDataclassDecorator(expr, scope)) return false;
      const type = this.home.evaluator.infer(expr, scope);
      return (
        type.kind === 'dynamic' ||
        (type.kind === 'function' && type.signatures[0].traits.inferredResult)
      );
    });
  }

  private readonly meta = lazy<Type | undefined>(
    () => {
      const written = keywordValue(this.declaration.node.args, 'metaclass');
      const meaning =
        written &&
        meaningOfExpr(
          written.kind === 'Subscript' ? written.value : written,
          silent(headerContext(this.declaration))
        );
      const own = written && (meaning?.kind === 'class' ? erasedInstance(meaning.cls) : UNKNOWN);
      const all = [
        own,
        ...this.header().bases.map(({ type }) => type.cls.definition.metaclass)
      ].filter(type => type !== undefined);
      const derives = (a: Type, b: Type): boolean =>
        a.kind === 'instance' && b.kind === 'instance' && derivesFrom(a.cls, b.cls);
      return all.find(type => all.every(other => derives(type, other))) ?? all[0];
    },
    () => undefined
  );
  get metaclass(): Type | undefined {
    return this.meta();
  }

  get isProtocol(): boolean {
    return this.forms().has('Protocol');
  }

  private readonly decoratorNames = lazy(
    () => {
      const { node, scope } = this.declaration;
      return node.decorators.map(expr => fullNameAt(expr, scope, node.start) ?? '');
    },
    () => []
  );
  get decorators(): readonly string[] {
    return this.decoratorNames();
  }

  get isFinal(): boolean {
    return this.decorators.includes('typing.final');
  }

  get deprecated(): string | undefined {
    const at = this.decorators.findIndex(isDeprecation);
    return at < 0 ? undefined : deprecationReason(this.declaration.node.decorators[at]);
  }

  private isAnnotated: boolean | undefined;

  get annotated(): boolean {
    return (this.isAnnotated ??= this.hasAnnotation());
  }

  private hasAnnotation(): boolean {
    if (this.home.evidence !== 'user' || this.home.isStub) return isVouchedFor(this.home);
    const inBody = [...this.scope.symbols.values()]
      .flat()
      .some(declaration =>
        declaration.kind === 'function'
          ? declaration.node.returns || declaration.node.params.some(param => param.annotation)
          : declaration.kind === 'variable' && declaration.annotation
      );
    return (
      inBody ||
      this.attributes()
        .names()
        .some(name =>
          this.attributes()
            .assignmentsTo(name)
            .some(a => a.annotation)
        )
    );
  }

  private readonly slotNames = lazy(
    () => {
      const dataclass = this.dataclass();
      if (dataclass?.options.is('slots')) return dataclass.fields.map(field => field.name);
      const written = this.scope.symbols.get('__slots__')?.[0];
      return written?.kind === 'variable' ? fieldNames(written.value, this.scope) : undefined;
    },
    () => undefined
  );
  get slots(): readonly string[] | undefined {
    return this.slotNames();
  }

  private readonly tupleFields = lazy(
    () => tupleFieldsOf(this.scope),
    () => []
  );
  private readonly shape = lazy<TupleShape | undefined>(
    () => {
      if (this.forms().has('NamedTuple')) return tupleShapeFor(this.tupleFields());
      return this.header()
        .bases.map(base => tupleShapeOf(base.type))
        .find(Boolean);
    },
    () => undefined
  );
  get tupleShape(): TupleShape | undefined {
    return this.shape();
  }

  private readonly dictShape = lazy<TypedDictShape | undefined>(
    () => {
      const bases = this.header().bases.map(base => base.type);
      if (!this.forms().has('TypedDict') && !bases.some(base => base.cls.definition.typedDict))
        return undefined;
      const bind = (info: object): TypeVariable | undefined =>
        this.typeParams.find(param => param.info === info);
      return typedDictShape(this.scope, this.declaration.node.args, bases, {
        ...headerContext(this.declaration),
        bind
      });
    },
    () => undefined
  );
  get typedDict(): TypedDictShape | undefined {
    return this.dictShape();
  }

  readonly entries = lazy<ReadonlyMap<string, EnumEntry> | undefined>(
    () => (isEnumMetaclass(this.metaclass) ? enumEntries(this.scope) : undefined),
    () => undefined
  );
  private readonly values = lazy(
    () => {
      const entries = this.entries();
      return entries && enumValues(this.cls, this.scope, entries);
    },
    () => undefined
  );
  get enumMembers(): ReadonlyMap<string, Type> | undefined {
    return this.values();
  }

  private readonly dataclass = lazy<Dataclass | undefined>(
    () => findDataclass(this.declaration, this),
    () => undefined
  );

  variance(index: number): Variance {
    const param = this.typeParams[index];
    if (param?.info.variance !== 'inferred') return param?.info.variance ?? 'invariant';
    return (this.variances[index] ??= lazy(
      () => inferVariance(this.cls, param),
      () => 'covariant'
    ))();
  }

  readonly attributes = lazy<SelfAttributes<Home> | undefined>(
    () => selfAttributes(this.scope),
    () => undefined
  ) as () => SelfAttributes<Home>;

  /** The members that the class gets without its body naming them. */
  private readonly added = lazy<ReadonlyMap<string, Member>>(
    () => {
      const { cls, scope, typedDict } = this;
      if (typedDict) return typedDictMembers(cls, typedDict);
      if (this.forms().has('NamedTuple')) return namedTupleMembers(cls, this.tupleFields());
      const dataclass = this.dataclass();
      const added = dataclass ? dataclassMembers(cls, dataclass, scope) : new Map<string, Member>();
      if (this.decorators.includes('functools.total_ordering'))
        for (const method of totalOrderingMethods(scope)) added.set(method.name, method);
      return added;
    },
    () => NO_MEMBERS
  );

  member(name: string): Member | undefined {
    const known = this.members.get(name);
    if (known || this.members.has(name)) return known;
    const member = this.findMember(name);
    // While the added members are being worked out they are missing, and that must not be kept.
    if (member || this.added() !== NO_MEMBERS) this.members.set(name, member);
    return member;
  }

  private findMember(name: string): Member | undefined {
    const corrections =
      this.declaration.scope.kind === 'module' ? this.home.correctionsTo(this.cls.name) : undefined;
    const corrected = corrections && bodyScope(corrections).symbols.get(name);
    if (corrected) return bodyMember(corrected, () => [], false);
    const declarations = this.typedDict ? undefined : this.scope.symbols.get(name);
    const assignments = (): ReturnType<SelfAttributes<Home>['assignmentsTo']> =>
      this.home.isStub ? [] : this.attributes().assignmentsTo(name);
    if (!declarations) {
      const added = this.added().get(name);
      if (added || this.home.isStub) return added;
      if (name === '__getattr__')
        return this.attributes().computed()
          ? addedMethod(name, [[parameter('name', strType())], UNKNOWN])
          : undefined;
      const slot = this.scope.symbols.has('__slots__') && this.slots?.includes(name);
      const found =
        name.startsWith('__') && name.endsWith('__') && this.home.evidence !== 'user'
          ? []
          : assignments();
      return found.length
        ? selfMember(found)
        : slot
          ? { name, type: UNKNOWN, place: 'instance', variable: true, declared: false }
          : undefined;
    }
    const entry = this.entries()?.get(name);
    if (entry) return enumMember(this.cls, name, entry);
    const own = bodyMember(declarations, assignments, this.isProtocol);
    if (!own.variable || !own.declared) return own;
    if (this.forms().has('NamedTuple')) return this.added().get(name) ?? own;
    const dataclass = this.dataclass();
    const field = dataclass?.ownFields.find(other => other.name === name);
    if (!field || field.role === 'class-variable') return own;
    if (field.role === 'init-only' && !field.optional) return undefined;
    const { place, location, final } = own;
    const traits = {
      readOnly: dataclass!.options.is('frozen'),
      writeType: field.converted ? field.initType : undefined
    };
    return lazyMember(
      { name, place, location, final, variable: true, declared: true, ...traits },
      () => own.type
    );
  }

  setsThroughSelf(name: string): boolean {
    return this.attributes().assignmentsTo(name).length > 0;
  }

  memberNames(withInstance: boolean): readonly string[] {
    const own = this.typedDict ? [] : [...this.scope.symbols.keys()];
    if (!withInstance) return own;
    const corrections = this.home.correctionsTo(this.cls.name);
    const corrected = corrections ? bodyScope(corrections).symbols.keys() : [];
    return [
      ...new Set([
        ...own,
        ...corrected,
        ...this.added().keys(),
        ...(this.home.isStub ? [] : this.attributes().names())
      ])
    ];
  }
}
