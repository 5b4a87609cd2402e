/** What is drawn has to fit: x against y, images, and the grid of axes. */
import { byName, type CallUse } from '../../models/model';
import { printShape } from '../shared/arrays/array';
import { Misfit, reportMisfit } from '../shared/arrays/misfit';
import { arrayOf, lengthOf, shapeOf } from '../shared/arrays/operands';
import { broadcast } from '../shared/arrays/shapes';
import { against, differ, product } from '../shared/arrays/sizes';

/** `plot(x, y, "r-", x2, y2)`: up to two sets of values and a format, again and again. */
function checkLines(call: CallUse): void {
  const rest = [...call.positional];
  if (call.open || call.argument('data')) return;
  if (
    rest.length === 2 &&
    rest[0].text !== undefined &&
    (shapeOf(rest[1])?.length ?? 0) > 0 &&
    lengthOf(rest[1]) !== 1 &&
    typeof lengthOf(rest[1]) === 'number'
  )
    return call.report(rest[0].span, {
      code: 'shape',
      message: 'The format comes after the values',
      raises: 'ValueError'
    });
  const [x, y] = rest;
  if (!x || !y || x.isA('builtins.str') || y.isA('builtins.str')) return;
  const lengths = [x, y].map(value => (shapeOf(value)?.length === 0 ? 1 : lengthOf(value)));
  if (differ(lengths[0], lengths[1]))
    reportMisfit(
      call,
      call.span,
      new Misfit(`x and y must be of one length: ${against(lengths[0], lengths[1])}`),
      [x, y].map(arrayOf),
      'ValueError'
    );
}

function checkPoints(call: CallUse): void {
  const values = [call.argument('x', 0), call.argument('y', 1)];
  const [x, y] = values
    .map(value => (value?.isA('builtins.str') ? undefined : shapeOf(value)))
    .map(shape => shape && product(shape));
  if (differ(x, y) && !call.argument('data'))
    reportMisfit(
      call,
      call.span,
      new Misfit(`x and y must be of one size: ${against(x, y)}`),
      values.map(value => value && arrayOf(value)),
      'ValueError'
    );
}

function checkBars(call: CallUse): void {
  const values =
    call.name === 'bar'
      ? [call.argument('x', 0), call.argument('height', 1)]
      : [call.argument('y', 0), call.argument('width', 1)];
  const misfit = broadcast(values.map(shapeOf));
  if (misfit instanceof Misfit && !call.argument('data'))
    reportMisfit(
      call,
      call.span,
      new Misfit(misfit.problem),
      values.map(value => value && arrayOf(value)),
      'ValueError'
    );
}

function checkImage(call: CallUse): void {
  const image = call.argument('X', 0);
  const shape = image?.isA('builtins.str') ? undefined : shapeOf(image);
  const channels = shape?.[2];
  if (
    !image ||
    !shape ||
    shape.length === 2 ||
    (shape.length === 3 && (typeof channels !== 'number' || [1, 3, 4].includes(channels)))
  )
    return;
  const advice =
    shape.length === 3 && [1, 3, 4].includes(shape[0] as number)
      ? 'The colours go last, as after transpose(1, 2, 0)'
      : 'It needs (rows, columns), or (rows, columns, 3)';
  reportMisfit(
    call,
    image.span,
    new Misfit(`Shape ${printShape(shape)} is no image`, advice),
    [arrayOf(image)],
    'TypeError'
  );
}

function checkPlace(call: CallUse): void {
  const [rows, columns, index] = call.positional.map(({ integer }) => integer);
  if (
    call.positional.length === 3 &&
    rows &&
    columns &&
    index !== undefined &&
    (index < 1 || index > rows * columns)
  )
    call.report(call.positional[2].span, {
      code: 'index',
      message: `A grid of ${rows} by ${columns} has the places 1 to ${rows * columns}`,
      raises: 'ValueError'
    });
}

export const SHAPE_CHECKS = byName<(call: CallUse) => void>({
  plot: checkLines,
  scatter: checkPoints,
  'bar barh': checkBars,
  imshow: checkImage,
  'subplot add_subplot': checkPlace
});
