/** Plain words for what numpy's types refuse, and what became of its old names. */
import { combined } from '../../models/combined';
import type { CallUse, Explanation, Model } from '../../models/model';
import { isInteger } from '../shared/arrays/operands';
import { exactly, removals } from '../shared/removals';

const REMOVED = removals({
  'numpy.trapz': exactly('trapezoid'),
  'numpy.float_': exactly('float64'),
  'numpy.complex_ numpy.cfloat': exactly('complex128'),
  'numpy.string_': exactly('bytes_'),
  'numpy.unicode_': exactly('str_'),
  'numpy.NaN numpy.NAN': exactly('nan'),
  'numpy.Inf numpy.Infinity numpy.infty numpy.PINF': exactly('inf'),
  'numpy.product': exactly('prod'),
  'numpy.cumproduct': exactly('cumprod'),
  'numpy.alltrue': exactly('all'),
  'numpy.sometrue': exactly('any'),
  'numpy.round_': exactly('round'),
  'numpy.row_stack': exactly('vstack'),
  'numpy.mat': exactly('asmatrix'),
  'numpy.float': exactly('float64'),
  'numpy.int': exactly('int_'),
  'numpy.object': exactly('object_'),
  'numpy.str': exactly('str_'),
  'numpy.NINF': 'use -inf',
  'numpy.in1d': 'use "isin", which keeps the shape',
  'numpy.asscalar': 'use the method "item"',
  'numpy.asfarray': 'use "asarray" with dtype=float',
  'numpy.math': 'import math',
  'numpy.ndarray.ptp': 'use the function "ptp"',
  'numpy.ndarray.itemset': 'assign to a subscript',
  'numpy.ndarray.tostring': exactly('tobytes')
});

/** `zeros(3, 4)` */
function explainSizes(call: CallUse): Explanation[] | undefined {
  const { positional, name, path } = call;
  if (
    !/^numpy\.(zeros|ones|empty|random\.random)$/.test(path) ||
    positional.length < 2 ||
    !positional.every(isInteger)
  )
    return undefined;
  const span = { start: positional[0].span.start, end: positional.at(-1)!.span.end };
  const suggestion = `(${call.sourceOf(span)})`;
  return [
    {
      span,
      code: 'call-overload',
      message: `"${name}" takes the shape as one tuple; did you mean ${suggestion}?`,
      suggestion
    }
  ];
}

export const advice: Model = combined(REMOVED, { explain: explainSizes });
