/** Counts the expressions whose type is unknown, and traces each to where the unknown came in. */
import { totalCoverage, type Coverage, type UnknownCause } from '../base/coverage';
import type { Declaration } from '../declarations/home';
import type { UnseenPackage } from '../diagnostics/unseenPackages';
import type { Flow, Observer } from '../inference/flow/flow';
import { bindingOf } from '../inference/flow/references';
import type { Inspectable } from '../program/inspectable';
import type { Expr, ImportFrom, Name, RunFile } from '../syntax/ast';
import { forEachChild, type AnyNode } from '../syntax/walk';
import type { Type } from '../types/model';

type Cause = Omit<UnknownCause, 'expressions'>;

const OTHER: Cause = { kind: 'other', name: '' };
const MISTAKE: Cause = { kind: 'mistake', name: '' };
const PARAMETER: Cause = { kind: 'parameter', name: '' };

export function coverageOf(document: Inspectable): Coverage {
  while (document.step());
  const cells = document.cellTexts();
  const tracer = new Tracer(cells.flatMap(({ id }) => document.result(id).unseen ?? []));
  const parts = cells.map(({ id, text, silent }): Coverage => {
    const seen = tracer.watch(observer =>
      document.inspect(id, undefined, observer, () => undefined)
    );
    const counted = silent ? [] : [...seen].filter(([node]) => !isLiteral(node));
    const unknown = counted.flatMap(([, cause]) => (cause ? { ...cause, expressions: 1 } : []));
    const files = document
      .result(id)
      .diagnostics.filter(({ code }) => (code as string) === 'file-not-found')
      .map(({ start, end }): UnknownCause => ({
        kind: 'data-not-found',
        name: text.slice(start, end),
        expressions: 0
      }));
    return {
      expressions: counted.length,
      known: counted.length - unknown.length,
      causes: [...unknown, ...files]
    };
  });
  return totalCoverage(parts);
}

/** It follows the order in which the checker meets things: operands first, values before targets. */
class Tracer implements Observer {
  /** Nothing for an expression whose type is known. */
  private seen = new Map<AnyNode, Cause | undefined>();
  private readonly globals = new Map<string, Cause>();
  private readonly locals = new Map<string, Cause>();
  /** Of the last unknown value in the present statement. */
  private latest: Cause | undefined;
  /** Of the last star import or `%run`, which may have brought any name. */
  private wildcard: Cause | undefined;

  constructor(private readonly unseen: readonly UnseenPackage[]) {}

  watch(check: (observer: Observer) => void): ReadonlyMap<AnyNode, Cause | undefined> {
    this.seen = new Map();
    check(this);
    return this.seen;
  }

  readonly statement: Observer['statement'] = node => {
    this.latest = undefined;
    if (node.kind === 'RunFile' || (node.kind === 'ImportFrom' && node.star)) {
      const cause = this.causeOfImport(node);
      if (cause.kind !== 'other') this.wildcard = cause;
    }
  };

  readonly expression: Observer['expression'] = (node, type, flow) => {
    // A body may be run several times, and what one run knows is known.
    if (type.kind !== 'dynamic') return void this.seen.set(node, undefined);
    this.latest =
      node.kind === 'Name' ? this.causeOfName(node, type, flow) : this.causeOfResult(node, type);
    if (!this.seen.has(node)) this.seen.set(node, this.latest);
  };

  readonly binding: Observer['binding'] = ({ id }, { declaration }) => {
    this.holderOf(declaration).set(id, this.latest ?? OTHER);
  };

  private holderOf(declaration: Declaration | undefined): Map<string, Cause> {
    return !declaration || declaration.scope.kind === 'module' ? this.globals : this.locals;
  }

  private causeOfName({ id, start }: Name, type: Type, flow: Flow): Cause {
    const declaration = bindingOf(flow, id, start)?.declaration;
    if (declaration?.kind === 'parameter') return declaration.node.annotation ? OTHER : PARAMETER;
    if (declaration?.kind === 'import') return this.causeOfModule(declaration.node.path);
    if (declaration?.kind === 'from-import') return this.causeOfImport(declaration.statement);
    return (
      this.holderOf(declaration).get(id) ?? (isError(type) ? MISTAKE : (this.wildcard ?? OTHER))
    );
  }

  private causeOfImport(statement: ImportFrom | RunFile): Cause {
    if (statement.kind === 'ImportFrom') return this.causeOfModule(statement.path);
    return statement.path ? { kind: 'code-not-found', name: statement.path } : OTHER;
  }

  private causeOfModule(path: readonly Name[]): Cause {
    const module = `${path.map(({ id }) => id).join('.')}.`;
    const found = this.unseen.find(({ name }) => module.startsWith(`${name}.`));
    return found ? { kind: `package-${found.why}`, name: found.name } : OTHER;
  }

  private causeOfResult(node: Expr, type: Type): Cause {
    const operands: AnyNode[] = [];
    forEachChild(node, child => void operands.push(child));
    const inherited = operands.map(operand => this.seen.get(operand)).find(Boolean);
    if (inherited) return inherited;
    if (isError(type)) return MISTAKE;
    const name = ['Call', 'Attribute', 'Subscript'].includes(node.kind) && outline(node, 3);
    return name ? { kind: 'result', name } : OTHER;
  }
}

function isError(type: Type): boolean {
  return type.kind === 'dynamic' && type.reason === 'error';
}

function isLiteral(node: AnyNode): boolean {
  let isLeaf = node.kind !== 'Name';
  forEachChild(node, () => void (isLeaf = false));
  return isLeaf;
}

/** The end of a chain without its arguments: `json.load(…)`. */
function outline(node: Expr, steps: number): string {
  if (node.kind === 'Name') return node.id;
  if (steps === 0) return '…';
  if (node.kind === 'Attribute') return `${outline(node.value, steps - 1)}.${node.attr.id}`;
  if (node.kind === 'Subscript') return `${outline(node.value, steps - 1)}[…]`;
  return node.kind === 'Call' ? `${outline(node.func, steps - 1)}(…)` : '…';
}
