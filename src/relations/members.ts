/** Finding a member in a class's ancestors, and what reading it gives. */
import {
  ANY,
  classObject,
  functionType,
  known,
  NONE,
  PLACEHOLDER,
  refined,
  selfId,
  UNKNOWN
} from '../types/create';
import { typeKey } from '../types/key';
import {
  Holds,
  type ClassInfo,
  type FunctionType,
  type Instance,
  type Member,
  type Signature,
  type Type
} from '../types/model';
import {
  instanceBehind,
  isDunder,
  isPositional,
  isVouchedFor,
  numericRank
} from '../types/queries';
import {
  asAncestor,
  erasedInstance,
  freshSignature,
  mapShape,
  mapSignature,
  substitute,
  substitutionOf,
  withoutLiteral
} from '../types/transform';
import { tupleOfShape } from '../types/tuples';
import { mapUnion } from '../types/unions';
import { Solver, type Relation } from './relation';

export interface Found {
  readonly member: Member;
  readonly owner: ClassInfo;
}

export interface Search {
  /** Start after this ancestor, as `super()` does. */
  readonly after?: ClassInfo;
  /** Leave out what is only set through `self`, as access through the class does. */
  readonly inClass?: boolean;
}

export function findMember(cls: ClassInfo, name: string, search?: Search): Found | undefined {
  const { mro } = cls.definition;
  const start = search?.after ? mro.findIndex(base => base.cls === search.after) + 1 : 0;
  let inferred: Found | undefined;
  for (let i = start; i < mro.length; i++) {
    const owner = mro[i].cls;
    const member = owner.definition.member(name);
    if (!member || (search?.inClass && member.place === 'instance')) continue;
    if (!member.variable || member.declared)
      return inferred && !governs(member, owner) ? inferred : { member, owner };
    // A plain assignment in a subclass does not replace what an ancestor declared.
    inferred ??= { member, owner };
    if (isDunder(name) || owner.definition.enumMembers) break;
  }
  return inferred;
}

function governs(member: Member, owner: ClassInfo): boolean {
  return member.variable && isVouchedFor(owner) && member.type.kind !== 'dynamic';
}

/** The member's declared type for this receiver, before any binding or descriptor. */
export function specialise(type: Type, { owner }: Found, receiver: Instance, self: Type): Type {
  return type.holds & Holds.Variable ? substitute(type, valuesFor(owner, receiver, self)) : type;
}

function valuesFor(owner: ClassInfo, receiver: Instance, self: Type): Map<string, Type> {
  // What is read out of an empty collection is unknown, since something unseen may have filled it.
  const args = asAncestor(receiver, owner)?.args.map(arg => (arg === PLACEHOLDER ? UNKNOWN : arg));
  const values = substitutionOf(owner.definition.typeParams, args ?? []);
  return values.set(selfId(owner), selfFor(self));
}

/** `Self` is the receiver's class: what is known of the one value does not carry over. */
function selfFor(self: Type): Type {
  if (self.kind === 'class') return classObject(self.of, 'subclass');
  if (self.kind !== 'instance') return self;
  if (self.literal !== undefined) return withoutLiteral(self);
  return self.refinement ? refined(self, undefined) : self;
}

const boundMethods = new WeakMap<Member, Map<string, Type | undefined>>();

/** What `receiver.name` gives, or nothing if the method's `self` refuses the receiver. */
export function readThroughInstance(
  relation: Relation,
  found: Found,
  receiver: Instance,
  self: Type
): Type | undefined {
  const { member, owner } = found;
  if (
    member.variable ||
    owner.evidence === 'user' ||
    self.holds & Holds.UserCode ||
    self.holds & Holds.FreshLiteral
  ) {
    return computeRead(relation, found, receiver, self);
  }
  let cache = boundMethods.get(member);
  if (!cache) boundMethods.set(member, (cache = new Map()));
  const key = typeKey(self) + (self === receiver ? '' : typeKey(receiver));
  if (!cache.has(key)) cache.set(key, computeRead(relation, found, receiver, self));
  return cache.get(key);
}

function computeRead(
  relation: Relation,
  found: Found,
  receiver: Instance,
  self: Type
): Type | undefined {
  const { member, owner } = found;
  const declared = member.type;
  if (declared.kind === 'instance' && declared.refinement?.accessors && member.place === 'class') {
    const getter = specialise(
      declared.refinement.accessors.getter,
      found,
      receiver,
      self
    ) as FunctionType;
    return resultOfCall(relation, getter, [self]) ?? UNKNOWN;
  }
  if (declared.kind === 'function' && bindsOnAccess(member, declared)) {
    const method = receiver.refinement?.accepts
      ? acceptingMore(declared, owner, receiver)
      : (specialise(declared, found, receiver, self) as FunctionType);
    if (method.binds === 'static' || member.name === '__new__') return method;
    return bindFirst(
      relation,
      method,
      method.binds === 'class' ? classObject(selfFor(self), 'subclass') : self
    );
  }
  const type = specialise(declared, found, receiver, self);
  if (member.place === 'instance') return type;
  return throughDescriptor(relation, type, self, classObject(selfFor(self), 'subclass'));
}

function bindsOnAccess(member: Member, type: FunctionType): boolean {
  if (member.place === 'instance' || type.binds === 'none') return false;
  // A field declared as a `Callable` holds a plain value; a class variable holds a method.
  if (member.variable && member.declared && !member.classVar && !isDunder(member.name))
    return false;
  const first = type.signatures[0].params[0];
  return type.binds !== 'callable' || (first !== undefined && isPositional(first));
}

/** A method of an unannotated collection, whose parameters take more than its elements are. */
function acceptingMore(method: FunctionType, owner: ClassInfo, receiver: Instance): FunctionType {
  const accepts = receiver.refinement?.accepts;
  const wider = (arg: Type, i: number): Type => {
    if (accepts !== 'kin') return accepts === 'anything' ? ANY : anyNumber(arg);
    return i === receiver.args.length - 1 ? known('_typecheck.kin', arg) : arg;
  };
  const loose = {
    ...receiver,
    key: undefined,
    args: receiver.args.map(wider)
  };
  const [given, taken] = [valuesFor(owner, receiver, receiver), valuesFor(owner, loose, loose)];
  const signatures = method.signatures.map(sig =>
    mapSignature(
      sig,
      type => substitute(type, taken),
      type => substitute(type, given)
    )
  );
  return functionType(signatures, method);
}

function anyNumber(type: Type): Type {
  return mapUnion(type, member => {
    if (numericRank(member)) return known('_typecheck.number');
    if (member.kind !== 'instance') return member;
    if (member.tuple) return tupleOfShape(mapShape(member.tuple, anyNumber));
    return member.refinement?.accepts ? erasedInstance(member.cls) : member;
  });
}

/** What `Class.name` gives. */
export function readThroughClass(
  relation: Relation,
  found: Found,
  receiver: Instance,
  self: Type
): Type | undefined {
  const type = specialise(found.member.type, found, receiver, self);
  const cls = classObject(self, 'subclass');
  if (type.kind === 'function')
    return type.binds === 'class' ? bindFirst(relation, type, cls) : type;
  if (type.kind === 'instance' && type.refinement?.accessors) return type;
  return throughDescriptor(relation, type, NONE, cls);
}

function throughDescriptor(relation: Relation, type: Type, holder: Type, cls: Type): Type {
  return mapUnion(type, value => {
    if (value.kind !== 'instance' || /^builtins\.(?!property|\w+method)/.test(value.cls.fullName))
      return value;
    const get = findMember(value.cls, '__get__', { inClass: true });
    if (!get) return value;
    const method = readThroughInstance(relation, get, value, value);
    return (
      (method?.kind === 'function' && resultOfCall(relation, method, [holder, cls])) || UNKNOWN
    );
  });
}

/** The method without its first parameter, keeping the overloads that accept `receiver` there. */
export function bindFirst(
  relation: Relation,
  method: FunctionType,
  receiver: Type
): FunctionType | undefined {
  const signatures = method.signatures.flatMap(sig => bindSignature(relation, sig, receiver) ?? []);
  if (!signatures.length && isLibraryMixin(method)) {
    const [sig] = method.signatures;
    signatures.push({ ...sig, params: sig.params.slice(1) });
  }
  return signatures.length ? functionType(signatures, { ...method, binds: 'none' }) : undefined;
}

/** A library's mixin names what it needs of `self` in a protocol. Whoever mixed it in saw to that. */
function isLibraryMixin({ signatures: [sig, other] }: FunctionType): boolean {
  const self = sig.params[0]?.type;
  return (
    !other &&
    sig.traits.evidence !== 'user' &&
    self?.kind === 'instance' &&
    self.cls.definition.isProtocol &&
    !self.args.length
  );
}

export function bindSignature(
  relation: Relation,
  generic: Signature,
  receiver: Type
): Signature | undefined {
  const first = generic.params[0];
  if (!first || !isPositional(first))
    return first?.category === 'variadic' || generic.paramSpec ? generic : undefined;
  const rest = (sig: Signature, boundByGuess = false): Signature => ({
    ...sig,
    params: sig.params.slice(1),
    traits: { ...sig.traits, implicitSelf: false, boundByGuess }
  });
  if (generic.traits.implicitSelf || first.type.kind === 'dynamic') return rest(generic);
  const sig = generic.traits.evidence === 'user' ? freshSignature(generic) : generic;
  const solver = new Solver(sig.typeParams);
  const inner = relation.apart(solver);
  const wanted = sig.params[0].type;
  if (!inner.fits(wanted.kind === 'variable' ? selfFor(receiver) : receiver, wanted)) {
    return !isVouchedFor(sig.traits) ? rest(sig) : undefined;
  }
  const open = sig.typeParams.filter(variable => !solver.valueOf(variable, inner));
  const solved = mapSignature(sig, type => solver.apply(type, inner, variable => variable));
  return rest({ ...solved, typeParams: open }, inner.guessed);
}

/** The result of a call with positional arguments of known types, where no message is needed. */
export function resultOfCall(
  relation: Relation,
  callee: FunctionType,
  args: readonly Type[]
): Type | undefined {
  for (const generic of callee.signatures) {
    const sig = generic.traits.evidence === 'user' ? freshSignature(generic) : generic;
    const solver = new Solver(sig.typeParams);
    const inner = relation.apart(solver);
    const positional = sig.params.filter(isPositional);
    const variadic = sig.params.find(param => param.category === 'variadic');
    const fits = args.every((arg, i) => {
      const param = positional[i] ?? variadic;
      return param && ((i === 0 && sig.traits.implicitSelf) || inner.fits(arg, param.type));
    });
    if (fits && positional.slice(args.length).every(param => param.optional))
      return solver.apply(sig.returns, inner);
  }
  return undefined;
}

/** The class of a class. */
export function metaclassOf(of: Type): Type {
  const cls = instanceBehind(of)?.cls;
  if (cls?.definition.metaclass) return cls.definition.metaclass;
  // The stubs spell abstract base classes as protocols, which built-in classes only pretend to extend.
  const abstract =
    cls &&
    /^(typing|_collections_abc|contextlib|os)\./.test(cls.fullName) &&
    cls.definition.mro.some(base => base.cls.definition.isProtocol);
  return known(abstract ? 'abc.ABCMeta' : 'builtins.type');
}
