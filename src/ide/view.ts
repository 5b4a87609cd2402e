/** One cell, checked again with all that inference learns written down. */
import type { Span } from '../base/span';
import { lookUp } from '../declarations/lookup';
import { inferSilently, newRun, type Flow, type Observer } from '../inference/flow/flow';
import { bindingOf } from '../inference/flow/references';
import type { Binding } from '../inference/flow/state';
import type { Inspectable, Inspection } from '../program/inspectable';
import type { Call, Expr, Name, Stmt } from '../syntax/ast';
import { walk, type AnyNode } from '../syntax/walk';
import { withoutFacts } from '../types/create';
import { hasFacts } from '../types/facts';
import type { Signature, Type } from '../types/model';
import { occurrencesIn, type Occurrence } from './names/occurrences';

export interface View extends Inspection {
  readonly document: Inspectable;
  readonly cellId: string;
  readonly occurrences: readonly Occurrence[];
  readonly types: ReadonlyMap<Expr, Type>;
  /** What each name that is read was bound to; nothing for a builtin or an unbound name. */
  readonly reads: ReadonlyMap<Name, Binding | undefined>;
  /** What each name that is bound got. The flow is in the state at its end. */
  readonly writes: ReadonlyMap<Name, { readonly binding: Binding; readonly flow: Flow }>;
  readonly chosen: ReadonlyMap<Call, Signature | undefined>;
  /** The value of each expression that has facts. `types` has the type alone. */
  readonly values: ReadonlyMap<Expr, Type>;
  /** The texts that a model expects at some places. */
  readonly choices: readonly (Span & { readonly texts: () => readonly string[] })[];
  /** The flow as it was before each statement. */
  readonly before: ReadonlyMap<Stmt, Flow>;
}

interface ViewOptions {
  /** Stands in for the cell's own text. */
  readonly text?: string;
  /** The only offset that will be asked about, which spares a long file its other functions. */
  readonly focus?: number;
}

/** The view's types are good only inside `ask`. */
export function withView<T>(
  document: Inspectable,
  cellId: string,
  ask: (view: View) => T,
  { text, focus }: ViewOptions = {}
): T | undefined {
  const types = new Map<Expr, Type>();
  const reads = new Map<Name, Binding | undefined>();
  const writes = new Map<Name, { binding: Binding; flow: Flow }>();
  const chosen = new Map<Call, Signature | undefined>();
  const before = new Map<Stmt, Flow>();
  const values = new Map<Expr, Type>();
  const choices: View['choices'][number][] = [];
  const observer: Observer = {
    focus,
    expression(node, type, flow) {
      types.set(node, withoutFacts(type));
      if (hasFacts(type)) values.set(node, type);
      else values.delete(node);
      if (node.kind === 'Name') reads.set(node, bindingOf(flow, node.id, node.start));
    },
    binding: (name, binding, flow) => writes.set(name, { binding, flow }),
    choices: ({ start, end }, texts) => choices.push({ start, end, texts }),
    call: (node, _, signature) => chosen.set(node, signature),
    statement: (node, flow) => before.set(node, { ...flow, state: flow.state.fork() })
  };
  return document.inspect(cellId, text, observer, inspection => {
    const occurrences = occurrencesIn(inspection.parsed.body, inspection.text);
    const seen = { types, values, choices, reads, writes, chosen, before };
    return ask({ ...inspection, ...seen, document, cellId, occurrences });
  });
}

export function textOfCell(document: Inspectable, cellId: string): string | undefined {
  return document.cellTexts().find(({ id }) => id === cellId)?.text;
}

/** A caret at either end of a span touches it. */
export function touches({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

export function occurrenceAt(view: View, offset: number): Occurrence | undefined {
  return view.occurrences.findLast(({ name }) => touches(name, offset));
}

/** The nodes that hold an offset, outermost first. */
export function nodesAt(body: readonly Stmt[], offset: number): AnyNode[] {
  const path: AnyNode[] = [];
  walk(body, node => {
    if (node.start > offset || node.end <= offset) return false;
    path.push(node);
    return true;
  });
  return path;
}

/** A flow to ask things of, as at the start of the innermost statement that holds the offset. */
export function flowAt(view: View, offset: number): Flow {
  const statement = nodesAt(view.parsed.body, offset).findLast(node =>
    view.before.has(node as Stmt)
  );
  const flow = view.before.get(statement as Stmt) ?? view.flow;
  return {
    ...flow,
    state: flow.state.fork(),
    run: newRun(false),
    history: [],
    raising: [],
    ready: undefined
  };
}

/** The type of any expression, even one that the flow passes over, as it does annotations. */
export function typeOf(view: View, expr: Expr): Type {
  const seen = view.types.get(expr);
  if (seen) return seen;
  const flow = flowAt(view, expr.start);
  const type = inferSilently(flow, expr);
  if (type.kind !== 'dynamic' || expr.kind !== 'Name') return type;
  const ahead = lookUp(flow.scope, expr.id, { at: expr.start, deferred: true });
  return typeof ahead === 'object' && ahead.declaration.kind !== 'variable'
    ? flow.home.evaluator.valueOf(ahead.declaration)
    : type;
}

/** The binding that a name has, or gets, where it is written. */
export function bindingAt(view: View, name: Name): Binding | undefined {
  const written = view.writes.get(name)?.binding;
  if (written || view.reads.has(name)) return written ?? view.reads.get(name);
  return bindingOf(flowAt(view, name.start), name.id, name.start);
}
