/** An operand as a model sees it: its type, its facts as they are now, and where it is written. */
import type { Span } from '../base/span';
import type { Expr } from '../syntax/ast';
import { factOf } from '../types/facts';
import type { Domain, Type } from '../types/model';
import { derivesFrom } from '../types/queries';
import { constantOf, typeOfConstant, type Constant } from './constant';
import { BOUNDS, ENTRIES, isExact, itemsIn } from './contents';

export interface SliceParts {
  readonly lower: Value;
  readonly upper: Value;
  readonly step: Value;
}

export class Value {
  readonly type: Type;

  /** `current` brings the facts of a type up to date. `expr` is given where the value is written. */
  constructor(
    type: Type,
    readonly span: Span,
    private readonly current: (type: Type) => Type,
    private readonly expr?: Expr
  ) {
    this.type = current(type);
  }

  /** Nothing for a union, whose members' facts need not hold for the value. */
  fact<F>(domain: Domain<F>): F | undefined {
    return factOf(this.type, domain);
  }

  /** Whether it is an instance of the class with this full name, or of a subclass. */
  isA(fullName: string): boolean {
    return this.type.kind === 'instance' && derivesFrom(this.type.cls, fullName);
  }

  get constant(): Constant | undefined {
    return constantOf(this.type);
  }

  get text(): string | undefined {
    const { constant } = this;
    return typeof constant === 'string' ? constant : undefined;
  }

  get integer(): number | undefined {
    const { constant } = this;
    return typeof constant === 'number' && this.isA('builtins.int') ? constant : undefined;
  }

  /** Whether `span` is its own, and not that of a value which holds it. */
  get isWritten(): boolean {
    return this.expr !== undefined;
  }

  /** Whether the expression at `span` makes it, and does not just name it. */
  get isComputedHere(): boolean {
    return this.expr !== undefined && this.expr.kind !== 'Name';
  }

  /** The span of a part of the text, or the whole span where the text is not written as it is. */
  spanOfText(start: number, end: number): Span {
    const offset = this.expr?.kind === 'Str' ? this.expr.valueStart : undefined;
    return offset === undefined ? this.span : { start: offset + start, end: offset + end };
  }

  /** The text that is written last in it, as in `folder / "a.csv"` or `join(folder, "a.csv")`. */
  get writtenEnd(): Value | undefined {
    let { expr } = this;
    while (expr?.kind === 'Binary' || expr?.kind === 'Call')
      expr = expr.kind === 'Call' ? expr.args.at(-1)?.value : expr.right;
    return expr?.kind === 'Str' ? this.part(typeOfConstant(expr.value), expr) : undefined;
  }

  /** Each item of a sequence or key of a dictionary, where all are known. */
  get items(): Value[] | undefined {
    const all = itemsIn(this.type)?.all;
    const { expr } = this;
    const written = expr?.kind === 'List' || expr?.kind === 'Tuple' ? expr.items : undefined;
    const keys = expr?.kind === 'Dict' ? expr.entries.map(({ key }) => key) : undefined;
    const parts = written?.some(({ kind }) => kind === 'Starred') ? undefined : (written ?? keys);
    return all?.map((item, i) =>
      this.part(item, parts?.length === all.length ? parts[i] : undefined)
    );
  }

  /** Each key and value of a dictionary, where all are known. */
  get entries(): (readonly [key: Value, value: Value])[] | undefined {
    const entries = this.fact(ENTRIES);
    if (!entries || !isExact(entries)) return undefined;
    const written = this.expr?.kind === 'Dict' ? this.expr.entries : [];
    const parts = written.length === entries.known.size && written.every(({ key }) => key);
    return [...entries.known].map(([key, { value }], i) => [
      this.part(typeOfConstant(key), parts ? written[i].key : undefined),
      this.part(value, parts ? written[i].value : undefined)
    ]);
  }

  /** The parts of `lower:upper:step`; one that is left out is `None`. */
  get slice(): SliceParts | undefined {
    const parts = this.fact(BOUNDS);
    const [lower, upper, step] = parts?.map(part => this.part(part)) ?? [];
    return parts && { lower, upper, step };
  }

  /** Another value, such as one that a fact holds, as if it were written here. */
  part(type: Type, expr?: Expr): Value {
    return new Value(type, expr ?? this.span, this.current, expr);
  }
}
