/** The array of axes that `subplots` gives. */
import { someItems } from '../../models/contents';
import type { CallUse, Model, Use } from '../../models/model';
import { Value } from '../../models/value';
import { findMember } from '../../relations/members';
import { UNKNOWN } from '../../types/create';
import type { Type } from '../../types/model';
import { isClass } from '../../types/queries';
import { fixedTuple } from '../../types/tuples';
import { ARRAY, type Shape } from '../shared/arrays/array';
import { indexed } from '../shared/arrays/indexing';
import { Misfit, reportMisfit } from '../shared/arrays/misfit';
import { arrayOf } from '../shared/arrays/operands';
import { product } from '../shared/arrays/sizes';

const isGrid = (type: Type): boolean => isClass(type, 'matplotlib.figure._AxesGrid');

function axesOfShape(use: Use, shape: Shape, maker: Use['many'] = use): Type | undefined {
  if (!shape.length) return use.instanceOf('matplotlib.axes.Axes');
  const grid = use.instanceOf('matplotlib.figure._AxesGrid');
  return grid && maker.describe(grid, ARRAY, { shape, elements: {}, origin: use.here });
}

export function subplots(call: CallUse): Type | undefined {
  const [rows, columns] = ['nrows', 'ncols'].map((name, at) =>
    call.argument(name, at) ? call.argument(name, at)!.integer : 1
  );
  const squeezes = call.argument('squeeze') ? call.argument('squeeze')!.constant : true;
  if (call.open || call.argument('subplot_kw') || !rows || !columns || squeezes === undefined)
    return undefined;
  const axes = axesOfShape(
    call,
    [rows, columns].filter(size => !squeezes || size !== 1)
  );
  const figure = call.instanceOf('matplotlib.figure.Figure');
  return call.receiver ? axes : axes && figure && fixedTuple([figure, axes]);
}

const shapeOfGrid = (value: Value | undefined): Shape | undefined =>
  value && isGrid(value.type) ? value.fact(ARRAY)?.shape : undefined;

export const grids: Model = {
  call(call) {
    const shape = /^(flatten|ravel)$/.test(call.name) ? shapeOfGrid(call.receiver) : undefined;
    return shape && axesOfShape(call, [product(shape)]);
  },
  attribute(use) {
    const shape = use.name === 'flat' ? shapeOfGrid(use.receiver) : undefined;
    return shape && axesOfShape(use, [product(shape)]);
  },
  subscript(use) {
    const shape = shapeOfGrid(use.receiver);
    const part = shape && indexed(shape, use.key);
    if (!(part instanceof Misfit)) return part && axesOfShape(use, part);
    reportMisfit(use, use.span, part, [arrayOf(use.receiver)], 'IndexError');
    return UNKNOWN;
  },
  iterate(use) {
    const [length, ...inner] = shapeOfGrid(use.value) ?? [];
    const each = typeof length === 'number' ? axesOfShape(use, inner, use.many) : undefined;
    return each && someItems(each, length as number);
  },
  explain(call, [fault]) {
    const { receiver, name } = call;
    if (!receiver || !isGrid(receiver.type) || fault.code !== 'attr-defined') return undefined;
    const axes = call.instanceOf('matplotlib.axes.Axes');
    const example = `${call.sourceOf(receiver.span)}[${(shapeOfGrid(receiver) ?? [0]).map(() => 0).join(', ')}]`;
    return (
      axes &&
      findMember(axes.cls, name) && [
        {
          span: fault,
          code: fault.code,
          message: `This is an array of axes, which has no "${name}"; pick one first, as in ${example}`
        }
      ]
    );
  }
};
