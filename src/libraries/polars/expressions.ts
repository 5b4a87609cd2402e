/** The columns that an expression reads, and the names of those that it makes. */
import type { Span } from '../../base/span';
import type { AttributeUse, CallUse, OperatorUse, Use } from '../../models/model';
import type { Value } from '../../models/value';
import type { Domain, Type } from '../../types/model';
import { partsOf } from '../shared/labels';
import { SCHEMA } from '../shared/schema';

export interface Read {
  readonly label: string;
  readonly span: Span;
}

export interface Expression {
  readonly reads: readonly Read[];
  /** An expression is named after its leftmost part. Absent where that is not known. */
  readonly makes: readonly string[] | undefined;
}

export const EXPRESSION: Domain<Expression> = {
  name: 'polars expression',
  mutable: false,
  join: () => undefined,
  widen: expression => expression,
  key: ({ reads, makes }) => JSON.stringify([reads.map(({ label }) => label), makes]),
  print: () => undefined
};

/** `*` and `^…$` stand for whichever columns match. */
export function isPlainName(text: string | undefined): text is string {
  return text !== undefined && !/^(\*|\^.*\$)$/s.test(text);
}

/** What an expression reads. A label that is written elsewhere is placed where the expression is named. */
function readsOf(value: Value): Read[] {
  const { span, isComputedHere } = value;
  const within = ({ start, end }: Span): boolean =>
    isComputedHere && span.start <= start && end <= span.end;
  return (value.fact(EXPRESSION)?.reads ?? []).map(read =>
    within(read.span) ? read : { ...read, span }
  );
}

/** As `readsOf`, in a place where a text names a column. */
export function columnsReadBy(value: Value | undefined): Read[] {
  return (partsOf(value) ?? []).flatMap(part =>
    isPlainName(part.text) ? [{ label: part.text, span: part.span }] : readsOf(part)
  );
}

/** The columns that some arguments of `select` make, if all of them can be told. */
export function columnsMadeBy(values: readonly Value[]): string[] | undefined {
  const names = values
    .flatMap<Value | undefined>(value => partsOf(value) ?? [undefined])
    .map(part => (isPlainName(part?.text) ? [part.text] : part?.fact(EXPRESSION)?.makes));
  return names.every(name => name !== undefined) ? names.flat() : undefined;
}

function isExpression(type: Type): boolean {
  return (
    type.kind === 'instance' &&
    type.cls.definition.mro.some(({ cls }) => cls.fullName.startsWith('polars.expr.'))
  );
}

const isCol = (value: Value): boolean => value.isA('polars.functions.col.Col');
const SHORTHANDS = /^(sum|mean|median|min|max|std|var|n_unique|first|last)$/;
/** Methods whose arguments are evaluated on something other than the frame's columns. */
const OWN_CONTEXT = /^(eval|agg|cumulative_eval|pipe|map_\w+)$/;
/** Parts of a chain after which the result may have another name, or be several columns. */
const RENAMING = /^(name|struct|meta|pipe|exclude|then|otherwise|map_\w+|prefix|suffix)$/;

/** Before an expression is given to a frame, any frame in sight may be meant. */
function offerColumns(use: Use, reads: readonly Read[]): void {
  const isFrame = ({ type }: Value): boolean =>
    type.kind === 'instance' && type.cls.fullName.startsWith('polars.');
  for (const { span } of reads)
    use.offer(span, () =>
      use
        .variables()
        .filter(isFrame)
        .flatMap(frame => frame.fact(SCHEMA)?.columns ?? [])
    );
}

function called(call: CallUse): Expression {
  const { name, receiver, positional } = call;
  const own = call.open ? undefined : positional.length ? columnsMadeBy(positional) : undefined;
  if (isCol(call.callee) || (!receiver && SHORTHANDS.test(name))) {
    const reads = positional.flatMap(columnsReadBy);
    offerColumns(call, reads);
    return { reads, makes: own && [...new Set(own)] };
  }
  const given = OWN_CONTEXT.test(name)
    ? []
    : call.args.flatMap(({ keyword, value }) =>
        !keyword && (name === 'over' || name === 'sort_by')
          ? columnsReadBy(value)
          : (partsOf(value) ?? []).flatMap(readsOf)
      );
  if (!receiver) return { reads: given, makes: name === 'len' ? ['len'] : undefined };
  const kept = RENAMING.test(name) ? undefined : receiver.fact(EXPRESSION)?.makes;
  return { reads: [...readsOf(receiver), ...given], makes: name === 'alias' ? own : kept };
}

export function expressionCall(call: CallUse): Type | undefined {
  return isExpression(call.type) ? call.describe(call.type, EXPRESSION, called(call)) : undefined;
}

/** `pl.col.name`, and namespaces such as `expression.str`. */
export function expressionAttribute(use: AttributeUse): Type | undefined {
  const { receiver, name, nameSpan, type } = use;
  if (isCol(receiver) && !name.startsWith('_'))
    return use.describe(type, EXPRESSION, {
      reads: [{ label: name, span: nameSpan }],
      makes: [name]
    });
  const known = receiver.fact(EXPRESSION);
  return (
    known &&
    use.describe(type, EXPRESSION, {
      reads: readsOf(receiver),
      makes: RENAMING.test(name) ? undefined : known.makes
    })
  );
}

export function expressionOperator(use: OperatorUse): Type | undefined {
  const { left, right, type } = use;
  const reads = [...readsOf(left), ...(right ? readsOf(right) : [])];
  return isExpression(type)
    ? use.describe(type, EXPRESSION, { reads, makes: left.fact(EXPRESSION)?.makes })
    : undefined;
}
