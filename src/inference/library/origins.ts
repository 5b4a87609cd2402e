/**
 * Where the values that a library's function returns come from, by its text alone. Most functions end
 * here, with an origin that cannot be known, before any other file has been read.
 */
import { MAX_RESULT_STEPS } from '../../base/limits';
import { bodyScope } from '../../binding/binder';
import type { FunctionDeclaration } from '../../declarations/home';
import { receiverOf } from '../../declarations/signatures';
import { returnsOf } from '../../declarations/wrappers';
import type { Call, Expr, Name, Stmt } from '../../syntax/ast';
import { walk } from '../../syntax/walk';

export type Origin =
  | { readonly kind: 'self' }
  /** A display or a text, by the name of its class. */
  | { readonly kind: 'builtin'; readonly name: string }
  | { readonly kind: 'tuple'; readonly items: readonly Origins[] }
  | {
      readonly kind: 'call';
      readonly call: Call;
      /** The attributes that the function sets on the object afterwards. */
      readonly gains: readonly string[];
    };

/** Nothing where one of them is not known. `None` is left out: it is for a subclass or an odd case. */
export type Origins = readonly Origin[] | undefined;

/** What the function does to the object under a name, apart from reading it. */
interface Handling {
  readonly gains: string[];
  /** It is given to a call that is made for its effect, which may add any attribute. */
  handedOver: boolean;
}

const DISPLAYS: Readonly<Partial<Record<string, string>>> = {
  List: 'list',
  Dict: 'dict',
  Set: 'set',
  FString: 'str'
};

function together(each: readonly Origins[]): Origins {
  return each.every(origins => origins !== undefined) ? each.flat() : undefined;
}

export class OriginFinder {
  private stepsLeft = MAX_RESULT_STEPS;
  private readonly underWay = new Set<Expr>();

  constructor(private readonly owner: FunctionDeclaration) {}

  ofResult(): Origins {
    const values = returnsOf(this.owner.node).flatMap(({ value }) => value ?? []);
    // A method that returns `[]` or `""` is there for subclasses to replace.
    if (this.owner.scope.kind === 'class' && values.every(isPlaceholder)) return undefined;
    return together(values.map(value => this.of(value)));
  }

  of(expr: Expr): Origins {
    if (--this.stepsLeft < 0 || this.underWay.has(expr)) return undefined;
    this.underWay.add(expr);
    const origins = this.find(expr);
    this.underWay.delete(expr);
    return origins;
  }

  private find(expr: Expr): Origins {
    switch (expr.kind) {
      case 'Constant':
        return expr.value === 'None' ? [] : undefined;
      case 'Name':
        return this.ofName(expr);
      case 'Call':
        return [{ kind: 'call', call: expr, gains: [] }];
      case 'Conditional':
        return together([this.of(expr.body), this.of(expr.orElse)]);
      case 'Tuple':
        return expr.items.some(({ kind }) => kind === 'Starred')
          ? [{ kind: 'builtin', name: 'tuple' }]
          : [{ kind: 'tuple', items: expr.items.map(item => this.of(item)) }];
      case 'Str':
        return [{ kind: 'builtin', name: expr.bytes ? 'bytes' : 'str' }];
      case 'Comprehension':
        return expr.form === 'generator' ? undefined : [{ kind: 'builtin', name: expr.form }];
      default: {
        const name = DISPLAYS[expr.kind];
        return name ? [{ kind: 'builtin', name }] : undefined;
      }
    }
  }

  /** Whether the name is the method's `self` or `cls`. */
  isReceiver(expr: Expr): boolean {
    const { owner } = this;
    return (
      expr.kind === 'Name' &&
      expr.id === owner.node.params[0]?.name.id &&
      receiverOf(owner) !== undefined &&
      bodyScope(owner).symbols.get(expr.id)?.length === 1
    );
  }

  private ofName(name: Name): Origins {
    const { owner } = this;
    if (this.isReceiver(name))
      return receiverOf(owner) === 'instance' ? [{ kind: 'self' }] : undefined;
    const declarations = bodyScope(owner).symbols.get(name.id);
    if (!declarations || owner.node.bodyMatches?.(/\bnonlocal\b/)) return undefined;
    const { from, to } = reach(owner.node.body, name);
    const reaching = declarations.filter(
      each => (each.kind === 'parameter' ? from === 0 : each.at > from) && each.at <= to
    );
    if (!reaching.length) return undefined;
    const origins = together(
      reaching.map(each =>
        each.kind === 'variable' && each.value && !each.augmented ? this.of(each.value) : undefined
      )
    );
    if (!origins?.some(({ kind }) => kind === 'call')) return origins;
    const { gains, handedOver } = handlingOf(owner.node.body, name.id);
    return origins.map(origin =>
      origin.kind === 'call'
        ? { ...origin, gains: [...origin.gains, ...gains, ...(handedOver ? ['*'] : [])] }
        : origin
    );
  }
}

function isPlaceholder(expr: Expr): boolean {
  if (expr.kind === 'List' || expr.kind === 'Tuple') return expr.items.every(isPlaceholder);
  if (expr.kind === 'Dict') return !expr.entries.length;
  return ['Str', 'Int', 'Float', 'Constant'].includes(expr.kind);
}

function blocksOf(statement: Stmt): readonly (readonly Stmt[])[] {
  switch (statement.kind) {
    case 'If':
      return [...statement.branches.map(({ body }) => body), statement.orElse];
    case 'For':
    case 'While':
      return [statement.body, statement.orElse];
    case 'With':
      return [statement.body];
    case 'Try':
      return [statement.body, ...statement.handlers.map(({ body }) => body), statement.orElse];
    default:
      return [];
  }
}

/** The assignments that may be in force at a use lie between the last one that surely ran and the use, or its loop's end. */
function reach(body: readonly Stmt[], use: Name): { from: number; to: number } {
  const holds = ({ start, end }: Stmt): boolean => start <= use.start && use.end <= end;
  const assigns = (statement: Stmt): boolean =>
    statement.kind === 'Assign' &&
    statement.end <= use.start &&
    statement.targets.some(target => target.kind === 'Name' && target.id === use.id);
  let [from, to] = [0, use.start];
  for (let block: readonly Stmt[] | undefined = body; block;) {
    from = block.findLast(assigns)?.start ?? from;
    const around: Stmt | undefined = block.find(holds);
    if (around?.kind === 'For' || around?.kind === 'While') to = Math.max(to, around.end);
    block = around && blocksOf(around).find(inner => inner.some(holds));
  }
  return { from, to };
}

function handlingOf(body: readonly Stmt[], name: string): Handling {
  const isIt = (expr: Expr): boolean => expr.kind === 'Name' && expr.id === name;
  const handling: Handling = { gains: [], handedOver: false };
  walk(body, node => {
    if (node.kind === 'Assign')
      for (const target of node.targets.flatMap(each =>
        each.kind === 'Tuple' ? each.items : each
      ))
        if (target.kind === 'Attribute' && isIt(target.value)) handling.gains.push(target.attr.id);
    if (node.kind === 'Expr' && node.value.kind === 'Call')
      handling.handedOver ||= node.value.args.some(({ value }) => isIt(value));
    if (node.kind === 'Attribute' && node.attr.id === '__dict__')
      handling.handedOver ||= isIt(node.value);
  });
  return handling;
}
