/** The common part of `numpy.linalg`. */
import { printShape, type Shape } from '../shared/arrays/array';
import { ArrayCall, type ElementsRule, type Rule, type ShapeRule } from '../shared/arrays/calls';
import { Misfit } from '../shared/arrays/misfit';
import { ofShape, reduction } from '../shared/arrays/rules';
import { differ } from '../shared/arrays/sizes';
import { REAL } from './dtypes';

function ofSquare(result: (shape: Shape, call: ArrayCall) => ReturnType<ShapeRule>): ShapeRule {
  return ofShape((shape, call) =>
    shape.length < 2 || differ(shape.at(-1), shape.at(-2))
      ? new Misfit(`"${call.use.name}" needs a square matrix, and gets shape ${printShape(shape)}`)
      : result(shape, call)
  );
}

const solve = ofSquare((matrix, call) => {
  const values = call.shape(1, 'b');
  if (matrix.length !== 2 || !values || values.length > 2) return undefined;
  return differ(matrix[0], values[0])
    ? new Misfit(
        `A matrix of shape ${printShape(matrix)} needs ${matrix[0]} rows on the right, and gets shape ${printShape(values)}`
      )
    : values;
});

const SOME_NUMBERS: ElementsRule = () => ({ kind: 'number' });

export const LINALG: Readonly<Record<string, Rule>> = {
  'inv cholesky': [ofSquare(shape => shape), REAL],
  matrix_power: [ofSquare(shape => shape), SOME_NUMBERS],
  det: [ofSquare(shape => shape.slice(0, -2)), REAL],
  'eigvals eigvalsh': [ofSquare(shape => shape.slice(0, -1)), SOME_NUMBERS],
  'eig eigh': ofSquare((_, call) => call.use.type),
  solve: [solve, SOME_NUMBERS],
  pinv: [ofShape(shape => (shape.length === 2 ? shape.toReversed() : undefined)), REAL],
  norm: [reduction(2, 3), REAL]
};
