/** Matches what is written between brackets to a generic's type parameters. */
import type { Span } from '../base/span';
import { isAssignable } from '../relations/assignability';
import {
  ANY,
  ERROR,
  gradualSignature,
  NONE,
  parameter,
  parameters,
  signature
} from '../types/create';
import {
  Holds,
  type Signature,
  type TupleShape,
  type Type,
  type TypeVariable
} from '../types/model';
import { quote } from '../types/print';
import { unknownFor, unpackedParameters, withDefaults } from '../types/transform';
import { concatShapes, isTupleVariable, singleShape, tupleOfShape } from '../types/tuples';
import { report, type TypeContext } from './typeContext';

export type TypeArgument = { readonly span: Span } & (
  | { readonly form: 'type'; readonly type: Type }
  /** `*Ts` or `*tuple[...]`. */
  | { readonly form: 'unpacked'; readonly shape: TupleShape }
  /** `[int, str]`, `P` or `Concatenate[...]`. */
  | { readonly form: 'parameters'; readonly signature: Signature }
  | { readonly form: 'ellipsis' }
);

const MISPLACED = {
  unpacked: 'An unpacked type is not allowed here',
  parameters: 'A list of types or a ParamSpec is not valid as a type here',
  ellipsis: 'Unexpected "..."'
} as const;

/** The argument as a plain type; any other form is reported. */
export function plainType(argument: TypeArgument, context: TypeContext): Type {
  if (argument.form === 'type') return argument.type;
  const reported = argument.form === 'unpacked' && argument.shape.variadic === ERROR;
  if (!reported) report(context, argument.span, 'valid-type', MISPLACED[argument.form]);
  return ERROR;
}

export function shapeOf(args: readonly TypeArgument[], context: TypeContext): TupleShape {
  const unbounded = args.filter(arg => arg.form === 'unpacked' && arg.shape.variadic);
  if (unbounded.length > 1)
    report(
      context,
      unbounded[1].span,
      'misc',
      'More than one unbounded part is not allowed in a type'
    );
  return concatShapes(
    args.map(arg => (arg.form === 'unpacked' ? arg.shape : singleShape(plainType(arg, context))))
  );
}

/** The positional parameters that a list of types stands for. */
export function signatureOfTypes(args: readonly TypeArgument[], context: TypeContext): Signature {
  const plain = args.every(arg => arg.form !== 'unpacked');
  const params = plain
    ? args.map(arg => parameter('', plainType(arg, context), 'positional'))
    : unpackedParameters('', tupleOfShape(shapeOf(args, context)));
  return signature(params, NONE);
}

/** The argument as the parameters of a callable, if it is in one of their forms. */
export function asSignature(argument: TypeArgument): Signature | undefined {
  if (argument.form === 'parameters') return argument.signature;
  const vague =
    argument.form === 'ellipsis' || (argument.form === 'type' && argument.type.kind === 'dynamic');
  return vague ? gradualSignature(ANY) : undefined;
}

interface Generic {
  readonly name: string;
  readonly typeParams: readonly TypeVariable[];
}

export function matchArguments(
  generic: Generic,
  written: readonly TypeArgument[],
  span: Span,
  context: TypeContext
): Type[] {
  const { name, typeParams } = generic;
  if (
    typeParams.length === 1 &&
    typeParams[0].info.category === 'parameters' &&
    !(written.length === 1 && asSignature(written[0]))
  ) {
    return [parameters(signatureOfTypes(written, context))];
  }
  const args = written.flatMap(spread);
  const variadicAt = typeParams.findIndex(isTupleVariable);
  const slots = variadicAt < 0 ? args.map(arg => [arg]) : distribute(typeParams, variadicAt, args);
  const required = typeParams.filter(
    param => !param.info.default && !isTupleVariable(param)
  ).length;
  if (
    slots.length > typeParams.length ||
    typeParams.some((param, i) => !slots[i] && !param.info.default)
  ) {
    const expected =
      required === typeParams.length
        ? `${required}`
        : variadicAt < 0
          ? `${required} to ${typeParams.length}`
          : `at least ${required}`;
    const count = typeParams.length
      ? `${expected} type argument${expected === '1' ? '' : 's'}`
      : 'no type arguments';
    report(context, span, 'type-arg', `"${name}" expects ${count}, but ${written.length} given`);
    return typeParams.map(param => unknownFor(param, ERROR));
  }
  return withDefaults(
    typeParams,
    typeParams.map((param, i) => slots[i] && valueFor(param, slots[i], name, context))
  );
}

/** The fixed elements of an unpacked tuple are arguments of their own. */
function spread(arg: TypeArgument): TypeArgument[] {
  if (arg.form !== 'unpacked') return [arg];
  const {
    span,
    shape: { prefix, variadic, suffix }
  } = arg;
  const each = (types: readonly Type[]): TypeArgument[] =>
    types.map(type => ({ span, form: 'type', type }));
  const middle: TypeArgument[] = variadic
    ? [{ span, form: 'unpacked', shape: { prefix: [], variadic, suffix: [] } }]
    : [];
  return [...each(prefix), ...middle, ...each(suffix)];
}

/** Gives the parameters around a `TypeVarTuple` one argument each, and it the rest. */
function distribute(
  params: readonly TypeVariable[],
  variadicAt: number,
  args: readonly TypeArgument[]
): (TypeArgument[] | undefined)[] {
  const rest = [...args];
  const take = (param: TypeVariable, end: 'first' | 'last'): TypeArgument[] | undefined => {
    const next = end === 'first' ? rest[0] : rest.at(-1);
    if (!next || (param.info.category === 'parameters' && param.info.default && !asSignature(next)))
      return undefined;
    // An unbounded tuple gives one element away and stays as it is.
    if (next.form === 'unpacked' && !isTupleVariable(next.shape.variadic))
      return [{ span: next.span, form: 'type', type: next.shape.variadic! }];
    return rest.splice(end === 'first' ? 0 : -1, 1);
  };
  const before = params.slice(0, variadicAt).map(param => take(param, 'first'));
  const after = params
    .slice(variadicAt + 1)
    .reverse()
    .map(param => take(param, 'last'))
    .reverse();
  return [
    ...before,
    rest.length || !params[variadicAt].info.default || !args.length ? rest : undefined,
    ...after
  ];
}

function valueFor(
  param: TypeVariable,
  slot: readonly TypeArgument[],
  owner: string,
  context: TypeContext
): Type {
  if (isTupleVariable(param)) return tupleOfShape(shapeOf(slot, context));
  const [arg] = slot;
  const { category, name } = (param as TypeVariable).info;
  if (category === 'parameters') {
    const sig = asSignature(arg);
    if (!sig)
      report(
        context,
        arg.span,
        'valid-type',
        `"${name}" of "${owner}" takes a list of types, a ParamSpec or "..."`
      );
    return parameters(sig ?? gradualSignature(ANY));
  }
  const type = plainType(arg, context);
  context.problems?.deferred.push(() => {
    if (withinLimits(type, param)) return;
    const { bound, constraints } = (param as TypeVariable).info;
    const limit = bound
      ? `a subtype of ${quote(bound)}`
      : `one of ${constraints.map(c => quote(c)).join(', ')}`;
    report(
      context,
      arg.span,
      'type-var',
      `Type argument ${quote(type)} of "${owner}" must be ${limit}`
    );
  });
  return type;
}

function withinLimits(type: Type, param: TypeVariable): boolean {
  const { bound, constraints } = param.info;
  // An alias may pass on a variable that is wider than the class takes; its own use is checked.
  if (
    type.kind === 'variable' &&
    !type.info.bound &&
    !type.info.constraints.length &&
    type.id.includes('@alias')
  )
    return true;
  if (bound) return (bound.holds & Holds.Variable) !== 0 || isAssignable(type, bound);
  const options =
    type.kind === 'variable' && type.info.constraints.length ? type.info.constraints : [type];
  return (
    !constraints.length ||
    options.every(option => constraints.some(constraint => isAssignable(option, constraint)))
  );
}
