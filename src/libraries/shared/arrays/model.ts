/** The hooks that every array library has: its table, operators, subscripts, `shape` and `len`. */
import type { SeenValue } from '../../../base/observations';
import { exactItems, ITEMS, someItems } from '../../../models/contents';
import type {
  AttributeUse,
  CallUse,
  Maker,
  Model,
  OperatorUse,
  StoreUse,
  SubscriptUse,
  Use
} from '../../../models/model';
import type { Value } from '../../../models/value';
import { intType, known, UNKNOWN } from '../../../types/create';
import { factOf } from '../../../types/facts';
import type { Instance, Type } from '../../../types/model';
import { elementsOfName } from '../elements';
import { ARRAY, printShape, type Shape } from './array';
import { applyRule, ArrayCall, arrayType, orItself, sameKind, type ArrayLibrary } from './calls';
import { indexed } from './indexing';
import { Misfit, reportMisfit, type Operand } from './misfit';
import { arrayOf, isSequence } from './operands';
import { broadcast, fill, matmul, overflows } from './shapes';
import { product, typeOfSize } from './sizes';

/** What `x.shape` gives. Its type has no fixed length, so that code for another rank is not accused. */
export function shapeType(use: Use, shape: Shape, declared = use.type): Type {
  const tuple = declared.kind === 'instance' ? declared : known('builtins.tuple', intType());
  return use.describe(tuple, ITEMS, exactItems(shape.map(size => typeOfSize(use, size))));
}

function ownArray(library: ArrayLibrary, value: Value | undefined): Operand | undefined {
  return value?.fact(ARRAY) && library.owns(value.type) ? arrayOf(value) : undefined;
}

function call(library: ArrayLibrary, use: CallUse): Type | undefined {
  const { receiver } = use;
  const self = receiver && library.owns(receiver.type) ? receiver : undefined;
  const rule = self ? library.methods.get(use.name) : library.functions.get(use.path);
  // With `out`, the result is an array that was there before.
  if (!rule || use.open || use.argument('out')) return undefined;
  const result = applyRule(new ArrayCall(library, use, self), rule);
  return library.mayGiveItself.has(use.name) ? orItself(result, self ?? use.positional[0]) : result;
}

function attribute(library: ArrayLibrary, use: AttributeUse): Type | undefined {
  const { shape, elements } = ownArray(library, use.receiver) ?? {};
  if (!shape || !elements) return undefined;
  switch (use.name) {
    case 'shape':
      return shapeType(use, shape);
    case 'ndim':
      return typeOfSize(use, shape.length);
    case 'size':
      // In some libraries it is a method.
      return use.type.kind === 'instance' ? typeOfSize(use, product(shape)) : undefined;
    case 'T':
      return arrayType(library, use, { shape: shape.toReversed(), elements });
  }
  return undefined;
}

function subscript(library: ArrayLibrary, use: SubscriptUse): Type | undefined {
  const array = ownArray(library, use.receiver);
  if (!array) return undefined;
  const shape = array.shape && indexed(array.shape, use.key);
  if (!(shape instanceof Misfit))
    return arrayType(library, use, { shape, elements: sameKind(array.elements) });
  reportMisfit(use, use.span, shape, [array], 'IndexError');
  return UNKNOWN;
}

function store(library: ArrayLibrary, use: StoreUse): boolean {
  const { receiver, key, value } = use;
  const array = ownArray(library, receiver);
  if (!array || !key || !value) return false;
  const { hasMissing, hasWords, kind } = array.elements;
  if (hasMissing !== undefined || hasWords)
    use.change(receiver, ARRAY, { ...receiver.fact(ARRAY)!, elements: sameKind(array.elements) });
  const place = array.shape && indexed(array.shape, key);
  if (place instanceof Misfit) reportMisfit(use, use.span, place, [array], 'IndexError');
  // An array of objects can hold anything, and keeps it.
  if (kind !== 'number' && kind !== 'boolean') use.release(value);
  else if (place && !(place instanceof Misfit)) {
    const stored = arrayOf(value);
    const misfit = stored.shape && fill(place, stored.shape);
    if (misfit) reportMisfit(use, value.span, misfit, [array, stored]);
  }
  return true;
}

function operator(library: ArrayLibrary, use: OperatorUse): Type | undefined {
  const { op, left, right, inPlace } = use;
  const values = right ? [left, right] : [left];
  if (/^(is|in|not)\b/.test(op) || !values.some(value => library.owns(value.type)))
    return undefined;
  const operands = values.map(arrayOf);
  const staysSame = inPlace && library.owns(left.type) && op !== '@';
  // Another library's object has its own rules, and a list grows in place.
  const isPlain = ({ value, shape }: Operand): boolean =>
    library.owns(value.type) ||
    shape?.length === 0 ||
    (isSequence(value) && !(inPlace && value === left));
  if (!operands.every(isPlain) || (op === '%' && left.isA('builtins.str'))) return undefined;
  const [a, b] = operands.map(({ shape }) => shape);
  let shape = op === '@' ? matmul(a, b) : broadcast(operands.map(each => each.shape));
  if (staysSame && a && b && !(shape instanceof Misfit) && overflows(b, a))
    shape = new Misfit(
      `"${op}=" cannot grow shape ${printShape(a)} to ${printShape(shape ?? b)}`,
      `Write it as a = a ${op} b`
    );
  if (shape instanceof Misfit) {
    reportMisfit(use, use.span, shape, operands, library.raises);
    return undefined;
  }
  if (staysSame) return left.type;
  return arrayType(library, use, { shape, elements: library.combine(op, operands) });
}

export function arrayModel(library: ArrayLibrary): Model {
  return {
    call: use => call(library, use),
    passed(use) {
      const array = use.path === 'builtins.len' ? ownArray(library, use.positional[0]) : undefined;
      return array?.shape?.length ? typeOfSize(use, array.shape[0]) : undefined;
    },
    attribute: use => attribute(library, use),
    subscript: use => subscript(library, use),
    store: use => store(library, use),
    operator: use => operator(library, use),
    tested(use) {
      const array = ownArray(library, use.value);
      const size = array?.shape && product(array.shape);
      if (typeof size === 'number' && size > 1)
        reportMisfit(
          use,
          use.span,
          new Misfit(`${size} elements have no single truth value`, 'Use .any() or .all()'),
          [array],
          library.raises
        );
    },
    iterate(use) {
      const { shape, elements } = ownArray(library, use.value) ?? {};
      if (!shape?.length || !elements) return undefined;
      const each = arrayType(
        library,
        use,
        { shape: shape.slice(1), elements: sameKind(elements) },
        UNKNOWN,
        use.many
      );
      return someItems(each, typeof shape[0] === 'number' ? shape[0] : undefined);
    }
  };
}

/** An array with the shape that the kernel saw, unless the code says it all. */
export function withSeenShape(
  type: Instance,
  { shape, dtype, doubtful }: SeenValue,
  maker: Maker
): Type | undefined {
  const isKnown = factOf(type, ARRAY)?.shape?.every(size => typeof size === 'number');
  return shape && !doubtful && !isKnown
    ? maker.describe(type, ARRAY, {
        shape,
        elements: /^(bool|(u?int|float)\d+)$/.test(dtype ?? '') ? elementsOfName(dtype) : {}
      })
    : undefined;
}
