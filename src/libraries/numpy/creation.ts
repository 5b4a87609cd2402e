/** The shapes of arrays that are made from sizes, ranges and random numbers. */
import { byName } from '../../models/model';
import type { Shape } from '../shared/arrays/array';
import { sameKind, type ElementsRule, type Rule, type ShapeRule } from '../shared/arrays/calls';
import { Misfit } from '../shared/arrays/misfit';
import { isInteger, sizesIn } from '../shared/arrays/operands';
import { allElements, always, created, sized } from '../shared/arrays/rules';
import { broadcast, fill } from '../shared/arrays/shapes';
import { sizeOf } from '../shared/arrays/sizes';
import { combine, keepsShape, orDtype } from './dtypes';

const FLOATS = always('float64');
const WHOLE = always('int64');

const arange: ShapeRule = call => {
  const bounds = call.positional.slice(0, 3);
  if (!bounds.length || call.use.argument('step') || call.use.argument('stop')) return [undefined];
  if (bounds.length === 1 && typeof sizeOf(bounds[0]) === 'string') return [sizeOf(bounds[0])];
  const numbers = bounds.map(({ constant }) => constant);
  if (!numbers.every(number => typeof number === 'number')) return [undefined];
  const [start, stop, step = 1] = numbers.length > 1 ? numbers : [0, numbers[0]];
  return [step ? Math.max(0, Math.ceil((stop - start) / step)) : undefined];
};

const spaced: ShapeRule = call => {
  const isPlain = call.shape(0, 'start')?.length === 0 && call.shape(1, 'stop')?.length === 0;
  const count = call.argument('num', 2);
  return isPlain && !call.argument('retstep', 4) ? [count ? sizeOf(count) : 50] : undefined;
};

/** With `size`, whose position follows that many parameters. Without it, they broadcast. */
function drawn(parameters: number, first = 0): ShapeRule {
  return call => {
    const size = call.given('size', first + parameters);
    if (size) return created(sizesIn(size));
    const values = [
      ...call.positional.slice(first),
      ...call.use.args.flatMap(({ keyword, value }) => (keyword ? [value] : []))
    ];
    const shape = broadcast(values.map(value => call.read(value).shape));
    // One draw is Python's own number.
    return shape instanceof Misfit || shape?.length ? shape : call.use.type;
  };
}

const bySizes: ShapeRule = call =>
  call.positional.length ? created(call.positional.map(sizeOf)) : call.use.type;

const permutation: ShapeRule = call => {
  const [source] = call.positional;
  return source && (isInteger(source) ? [sizeOf(source)] : call.shape());
};

const choice: ShapeRule = call => {
  const [source, size] = [call.argument('a', 0), call.given('size', 1)];
  return source && size && (isInteger(source) || call.read(source).shape?.length === 1)
    ? sizesIn(size)
    : call.use.type;
};

const multivariate: ShapeRule = call => {
  const [mean, size] = [call.shape(0, 'mean'), call.given('size', 2)];
  const leading = size ? sizesIn(size) : [];
  return leading && [...leading, mean?.[0]];
};

const ofSource: ElementsRule = call =>
  call.positional[0] && isInteger(call.positional[0]) ? WHOLE(call) : sameKind(call.elements);

/** Functions of `numpy.random`, and methods of its generators. */
export const RANDOM = byName<Rule>({
  'rand randn': [bySizes, FLOATS],
  'random random_sample ranf sample standard_normal standard_exponential standard_cauchy': [
    drawn(0),
    orDtype(FLOATS, 1)
  ],
  'exponential chisquare standard_t rayleigh weibull pareto': [drawn(1), FLOATS],
  'normal uniform beta gamma lognormal laplace logistic gumbel': [drawn(2), FLOATS],
  'poisson geometric': [drawn(1), WHOLE],
  binomial: [drawn(2), WHOLE],
  'randint integers': [
    call => (call.given('size', 2) ? drawn(2)(call) : call.use.type),
    orDtype(WHOLE, 3)
  ],
  permutation: [permutation, ofSource],
  choice: [choice, ofSource],
  multivariate_normal: [multivariate, FLOATS]
});

const converted: ShapeRule = call => {
  const shape = keepsShape(call.given('dtype', 1)) ? call.shape(0, 'object a') : undefined;
  const least = call.integer('ndmin', -1, 0);
  return shape && least !== undefined ? atLeast(shape, least) : undefined;
};

export function atLeast(shape: Shape, rank: number): Shape {
  return shape.length < rank ? atLeast([1, ...shape], rank) : shape;
}

const like: ShapeRule = call => (call.argument('shape') ? sized('shape', -1)(call) : call.shape());
const filled =
  (position: number): ElementsRule =>
  call => {
    const value = call.argument('fill_value', position);
    return value?.constant === undefined ? {} : sameKind(call.read(value).elements);
  };
const sizedPlainly =
  (dtypeAt: number): ShapeRule =>
  call =>
    keepsShape(call.given('dtype', dtypeAt)) ? sized('shape')(call) : undefined;

export const CREATION: Readonly<Record<string, Rule>> = {
  'array asarray ascontiguousarray copy': [converted, orDtype(allElements, 1)],
  'zeros ones empty': [sizedPlainly(1), orDtype(FLOATS, 1)],
  full: [
    call => {
      const [shape, value] = [sizesIn(call.argument('shape', 0)), call.shape(1, 'fill_value')];
      return (shape && value && fill(shape, value)) ?? sizedPlainly(2)(call);
    },
    orDtype(filled(1), 2)
  ],
  'zeros_like ones_like empty_like': [like, orDtype(call => sameKind(call.elements), 1)],
  full_like: [like, orDtype(call => sameKind(call.elements), 2)],
  eye: [
    call => [sizeOf(call.argument('N', 0)), sizeOf(call.given('M', 1) ?? call.argument('N', 0))],
    orDtype(FLOATS, 3)
  ],
  identity: [
    call => [sizeOf(call.argument('n', 0)), sizeOf(call.argument('n', 0))],
    orDtype(FLOATS, 1)
  ],
  arange: [
    arange,
    orDtype(
      call =>
        call.use.args.length === call.positional.length && call.positional.length
          ? combine(
              '+',
              call.positional.map(value => call.read(value))
            )
          : {},
      3
    )
  ],
  'linspace logspace': [
    spaced,
    orDtype(
      call =>
        call.operands.length &&
        call.operands.every(({ value }) => typeof value.constant === 'number')
          ? FLOATS(call)
          : {},
      5
    )
  ]
};
