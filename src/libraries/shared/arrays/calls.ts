/** A call as a shape rule sees it, and what a library tells the shared rules about itself. */
import { keyOfData, type CallUse, type Use } from '../../../models/model';
import type { Value } from '../../../models/value';
import { factOf, joinInstances } from '../../../types/facts';
import type { Type } from '../../../types/model';
import type { Elements } from '../elements';
import { ARRAY, type ArrayFacts, type Shape } from './array';
import { Misfit, reportMisfit, type Operand, type Outcome } from './misfit';
import { arrayOf, integersIn, sizesIn } from './operands';
import { sizeOf } from './sizes';

/** Gives the result's shape, or its whole type where that is not one array. */
export type ShapeRule = (call: ArrayCall) => Outcome | Type;

export type ElementsRule = (call: ArrayCall) => Elements;

/** A shape rule alone leaves the dtype as the first argument has it. */
export type Rule = ShapeRule | readonly [shape: ShapeRule, elements: ElementsRule];

export interface ArrayLibrary {
  /** Whether it is one of the library's arrays, with or without facts. */
  owns(type: Type): boolean;
  /** The type of a result with these facts, without them. `declared` is what the library's types say. */
  typeOf(use: Use, facts: ArrayFacts, declared: Type): Type;
  /** The elements of the result of an operator. A unary one has one operand. */
  combine(op: string, operands: readonly Operand[]): Elements;
  /** By the path of the call. */
  readonly functions: ReadonlyMap<string, Rule>;
  /** By name. The receiver is argument 0, so one rule serves `sum(x, 1)` and `x.sum(1)`. */
  readonly methods: ReadonlyMap<string, Rule>;
  /** Its spellings of `axis` and of `keepdims`, each with spaces between. */
  readonly axis: string;
  readonly keepdims: string;
  /** Functions and methods that give the array itself back where they have nothing to do. */
  readonly mayGiveItself: ReadonlySet<string>;
  /** The built-in exception for shapes that do not fit. */
  readonly raises: string;
}

/** One of the library's arrays, as a new value. A type that is not its array class gets no facts. */
export function arrayType(
  library: ArrayLibrary,
  use: Use,
  { shape, elements }: ArrayFacts,
  declared = use.type,
  maker: Use['many'] = use
): Type {
  const facts = { shape, elements, origin: use.here };
  const type = library.typeOf(use, facts, declared);
  const isKnown = shape !== undefined || Object.values(elements).some(part => part !== undefined);
  return isKnown && library.owns(type) ? maker.describe(type, ARRAY, facts) : type;
}

/** What holds of any selection from these elements. */
export function sameKind({ dtype, kind }: Elements): Elements {
  return { dtype, kind };
}

export class ArrayCall {
  /** What the rule has read as arrays. A message gives their shapes. */
  readonly operands: Operand[] = [];
  readonly positional: readonly Value[];

  constructor(
    readonly library: ArrayLibrary,
    readonly use: CallUse,
    receiver?: Value
  ) {
    this.positional = receiver ? [receiver, ...use.positional] : use.positional;
  }

  /** `names` are the parameter's spellings, with spaces between. */
  argument(names: string, position = -1): Value | undefined {
    const named = names.split(' ').map(name => this.use.argument(name));
    return named.find(Boolean) ?? this.positional[position];
  }

  /** As `argument`, but `None` counts as left out. */
  given(names: string, position?: number): Value | undefined {
    const value = this.argument(names, position);
    return value?.constant === null ? undefined : value;
  }

  read(value: Value): Operand {
    const known = this.operands.find(operand => operand.value === value);
    if (!known) this.operands.push(arrayOf(value));
    return known ?? this.operands.at(-1)!;
  }

  /** The shape of an argument that is an array, or is taken for one. */
  shape(position = 0, names = ''): Shape | undefined {
    const value = this.argument(names, position);
    return value && this.read(value).shape;
  }

  /** Those of the first argument. */
  get elements(): Elements {
    return this.positional.length ? this.read(this.positional[0]).elements : {};
  }

  /** A whole number, `otherwise` where it is left out, and nothing where it is not known. */
  integer(names: string, position: number, otherwise?: number): number | undefined {
    const value = this.argument(names, position);
    return value ? value.integer : otherwise;
  }

  flag(names: string, position = -1, otherwise = false): boolean | undefined {
    const value = this.argument(names, position);
    return !value ? otherwise : value.constant === undefined ? undefined : Boolean(value.constant);
  }

  /** The axes that are named, `all` where none is, and nothing where they are not known. */
  axes(position: number): readonly number[] | 'all' | undefined {
    const value = this.given(this.library.axis, position);
    return value ? integersIn(value) : 'all';
  }

  /** Sizes that are given as one sequence, or one by one from `position` on. */
  spread(names: string, position: number): Shape | undefined {
    const rest = this.positional.slice(position);
    return rest.length > 1 ? rest.map(sizeOf) : sizesIn(this.argument(names, position));
  }

  /** An array that is one part of the result. */
  array(shape: Shape | undefined, elements: Elements, declared: Type): Type {
    return arrayType(this.library, this.use, { shape, elements }, declared);
  }
}

function isType(outcome: Outcome | Type): outcome is Type {
  return outcome !== undefined && 'kind' in outcome;
}

/** The type of the call by a rule, which reports what does not fit. */
export function applyRule(call: ArrayCall, rule: Rule): Type | undefined {
  const { use, library } = call;
  const [shapeRule, elementsRule] = typeof rule === 'function' ? [rule] : rule;
  const shape = shapeRule(call);
  if (isType(shape)) return shape;
  if (shape instanceof Misfit) {
    reportMisfit(use, use.span, shape, call.operands);
    return undefined;
  }
  const elements = elementsRule ? elementsRule(call) : sameKind(call.elements);
  return arrayType(library, use, { shape, elements });
}

/** A result that may be the very operand is the same object to us, so that a change in place reaches both. */
export function orItself(result: Type | undefined, operand: Value | undefined): Type | undefined {
  const [after, before] = [result && factOf(result, ARRAY), operand?.fact(ARRAY)];
  if (
    !after ||
    !before ||
    result?.kind !== 'instance' ||
    operand?.type.kind !== 'instance' ||
    result.cls !== operand.type.cls
  )
    return result;
  const [now, was] = [after.elements.dtype, before.elements.dtype];
  if (
    (now && was && now !== was) ||
    (after.shape && before.shape && after.shape.length !== before.shape.length)
  )
    return result;
  return now === was && keyOfData(after.shape) === keyOfData(before.shape) && (now || !after.shape)
    ? operand.type
    : joinInstances(result, operand.type);
}
