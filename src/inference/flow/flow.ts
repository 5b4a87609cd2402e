/** The context of inference: one run through a cell, a class body or a function body. */
import { MAX_BASE_WORK, MAX_WORK_PER_CHARACTER } from '../../base/limits';
import type { DataFiles } from '../../data/dataFiles';
import type { Span } from '../../base/span';
import {
  findingAt,
  type ClassDeclaration,
  type FunctionDeclaration,
  type Home,
  type Scope
} from '../../declarations/home';
import type { Code } from '../../diagnostics/codes';
import type { Finding, Reveal } from '../../diagnostics/results';
import type { UnseenPackage } from '../../diagnostics/unseenPackages';
import type { Call, Expr, Name, Stmt } from '../../syntax/ast';
import { UNKNOWN, withoutFacts } from '../../types/create';
import { hasFacts } from '../../types/facts';
import type { Facts, Identity, Signature, Substitution, Type } from '../../types/model';
import { FlowState, type Binding } from './state';

/** Is told what inference learns, for the editor's features. A later report replaces an earlier one. */
export interface Observer {
  /** An offset. If there is one, only the function bodies around it are wanted. */
  readonly focus?: number;
  expression?(node: Expr, type: Type, flow: Flow): void;
  /** A name is bound: by an assignment, a parameter, a definition, an import or a pattern. */
  binding?(name: Name, binding: Binding, flow: Flow): void;
  /** `chosen` is the signature that fitted, if one did. */
  call?(node: Call, callee: Type, chosen: Signature | undefined): void;
  /** A statement is about to run, in `flow.state`. */
  statement?(node: Stmt, flow: Flow): void;
  /** A model knows the texts that may stand at a place. */
  choices?(span: Span, choices: () => readonly string[]): void;
}

/** A function whose body waits until everything around it has run. */
export interface DeferredBody {
  readonly declaration: FunctionDeclaration;
  /** The flow whose names the body sees, its state at the `def`, and its `history` length then. */
  readonly flow: Flow;
  readonly state: FlowState;
  readonly since: number;
  /** The same `def` as it was met under each choice of constraints in the functions around it. */
  readonly variants?: readonly DeferredBody[];
}

/** What a run keeps count of as it makes objects and follows them. */
export interface ObjectBook {
  /** Starts each id, so that no two units make the same. */
  readonly owner: string;
  /** The name that the statement under way assigns, and how many objects each such name has had. */
  subject: string;
  readonly counts: Map<string, number>;
  /** The ids of all that have been made, in order. */
  readonly made: string[];
  /** Counts reads of variables that something is known of. */
  uses: number;
  /** Above zero where one run through an expression stands for many. */
  repeating: number;
  /** Above zero where the state is not kept. The objects that change there are `unsettled`. */
  provisional: number;
  readonly unsettled: Set<Identity>;
  /** Expressions that have been allowed for running loops an item at a time. */
  unrolled: number;
}

/** A call of the user's function that was followed. */
export interface FollowedCall {
  /** The key of its code. */
  readonly code: string;
  readonly cellId: string | undefined;
  /** What each parameter got, with its facts at that time. */
  readonly parameters: ReadonlyMap<string, Type>;
  /** What failed, at its place in the body, if the body is to blame and not the arguments. */
  readonly ownFault?: Finding;
}

/** What the calls that one unit follows have in common. */
export interface CallBook {
  readonly followed: FollowedCall[];
  /** Expressions inferred so far, in the unit and in the bodies that it runs. */
  inferred: number;
  /** Those in the calls that have ended. */
  spent: number;
}

/** The call on whose behalf a flow runs a body. */
export interface Invocation {
  readonly caller: Flow;
  readonly code: string;
  readonly depth: number;
  /** How many expressions had been inferred when the outermost call began. */
  readonly since: number;
  /** The object that a method is bound to. */
  readonly self: Type | undefined;
  /** The states in which the body has been left. */
  readonly exits: FlowState[];
  /** The calls that changed no object, for as long as the outermost call lasts. */
  readonly remembered: Map<string, RememberedCall>;
}

/** Its result holds while the objects and the names around its code are the very same. */
export interface RememberedCall {
  readonly result: Type;
  readonly objects: FlowState['objects'];
  readonly names: FlowState['bindings'] | undefined;
}

/** What one unit of work produces. A speculative attempt is undone by cutting these lists back. */
export interface Run {
  readonly findings: Finding[];
  readonly reveals: Reveal[];
  readonly bodies: DeferredBody[];
  readonly definitions: (ClassDeclaration | FunctionDeclaration)[];
  readonly unreachable: Span[];
  readonly unseen: UnseenPackage[];
  /** False where only a type is wanted, so that no message is built. */
  readonly reporting: boolean;
  readonly reportsFacts: boolean;
  /** It follows one particular way through the code, so a branch that the facts rule out is dead. */
  readonly particular: boolean;
  readonly objects: ObjectBook;
  readonly calls: CallBook;
  readonly observer: Observer | undefined;
  /** Expressions that may still be inferred. */
  workLeft: number;
  /** Rounds repeated since the outermost loop began. */
  repeatedRounds: number;
}

export function newRun(reporting: boolean, observer?: Observer, owner = ''): Run {
  return {
    findings: [],
    reveals: [],
    bodies: [],
    definitions: [],
    unreachable: [],
    unseen: [],
    reporting,
    reportsFacts: reporting,
    particular: false,
    calls: { followed: [], inferred: 0, spent: 0 },
    objects: {
      owner,
      subject: '',
      counts: new Map(),
      made: [],
      uses: 0,
      repeating: 0,
      provisional: 0,
      unsettled: new Set(),
      unrolled: 0
    },
    observer,
    workLeft: MAX_BASE_WORK,
    repeatedRounds: 0
  };
}

export class WorkLimit extends Error {}

export function allowWork(run: Run, characters: number): void {
  run.workLeft = MAX_BASE_WORK + MAX_WORK_PER_CHARACTER * characters;
}

export function spendWork(run: Run): void {
  run.calls.inferred++;
  if (--run.workLeft < 0) throw new WorkLimit();
}

/** The globals of a notebook, as one cell sees them. A plain file has none. */
export interface Globals {
  before(name: string): Binding | undefined;
  /** Every binding that later cells make. Only function bodies may ask. */
  after(name: string): readonly Binding[];
  /** The facts of an object as the last earlier cell to change it left them. */
  object(id: string): Facts | undefined;
  namesBefore(): readonly string[];
  allNames(): readonly string[];
  /** Of all names, the one that this is most likely a misspelling of. */
  nearName(name: string): string | undefined;
  /** The names that the notebook uses and never binds, but only if it never uses `name`. */
  undefinedBeside(name: string): readonly string[];
  /** What to show for a name that this cell binds, where its run told more than `inferred` does. */
  observed(name: string, inferred: Type): Type | undefined;
  /** For the editor: what each followed call of this code gave its parameters. */
  passed?(code: string): readonly ReadonlyMap<string, Type>[];
  /** Whether the kernel has a name that no cell binds. */
  isInKernel(name: string): boolean;
  sourceOf(span: Span): string;
  /** Absent for a module, and where the reading of data files is off. */
  readonly data?: { readonly files: DataFiles; readonly ownFolder: string };
  /** How `import-not-found` ends: which environment was searched. */
  readonly environment: string;
}

export interface GeneratorTypes {
  readonly yields: Type;
  readonly sends: Type;
}

export interface FunctionContext {
  readonly declaration: FunctionDeclaration;
  /** What `return` must give; absent where nothing is declared. */
  readonly result: Type | undefined;
  readonly generator: GeneratorTypes | undefined;
  /** The function has no annotation at all. */
  readonly untyped: boolean;
  /** The constraint that each constrained type variable stands for in this pass over the body. */
  readonly choice: Substitution | undefined;
  readonly returned: Type[];
  readonly yielded: Type[];
}

export interface Assigned {
  readonly name: string;
  readonly binding: Binding;
}

export interface Condition {
  /** With its facts. */
  readonly type: Type;
  readonly yes: FlowState;
  readonly no: FlowState;
}

/** The walks, which call each other through the flow so that no file imports its caller. */
export interface Walks {
  /** Gives the type with its facts. */
  infer(flow: Flow, expr: Expr, expected?: Type): Type;
  condition(flow: Flow, expr: Expr, expected?: Type): Condition;
  execute(flow: Flow, body: readonly Stmt[]): void;
  release(flow: Flow, value: Type): void;
}

export interface Flow {
  readonly scope: Scope;
  readonly home: Home;
  readonly run: Run;
  readonly walks: Walks;
  readonly globals: Globals;
  /** The flow around a class body or code under `%timeit`. */
  readonly parent: Flow | undefined;
  /** What a name means that this flow has not bound, short of the builtins. */
  readonly outer: (name: string, at: number) => Binding | undefined;
  readonly function: FunctionContext | undefined;
  /** Set where a body runs for one call, with that call's arguments. */
  readonly invocation: Invocation | undefined;
  /** Every binding made, in order, for the functions defined here. */
  readonly history: Assigned[];
  state: FlowState;
  loop: { readonly breaks: FlowState[]; readonly continues: FlowState[] } | undefined;
  /** For each `try` under way, the states in which it may be left by an exception. */
  readonly raising: FlowState[][];
  /** The names of the exception classes that the handlers around this point catch. */
  catching: readonly string[];
  /** The managers of the `with` statements around this point. */
  within: readonly Type[];
  /** Counts reads of names not yet bound, which a further round of a loop may find bound. */
  unboundReads: number;
  /** Above zero in a lambda's body, which runs later. */
  lambdaDepth: number;
  /** A node whose type has just been inferred, so that a long chain needs no recursion. */
  ready: { readonly node: Expr; readonly type: Type } | undefined;
}

export type FlowParts = Pick<Flow, 'scope' | 'run' | 'walks' | 'globals' | 'outer' | 'state'> &
  Partial<Pick<Flow, 'parent' | 'function' | 'invocation' | 'home'>>;

export function newFlow({
  scope,
  run,
  walks,
  globals,
  outer,
  state,
  parent,
  function: context,
  invocation,
  home = scope.home
}: FlowParts): Flow {
  return {
    scope,
    home,
    invocation,
    run,
    walks,
    globals,
    parent,
    outer,
    function: context,
    history: [],
    state,
    loop: undefined,
    raising: [],
    catching: parent?.catching ?? [],
    within: parent?.within ?? (context ? [UNKNOWN] : []),
    unboundReads: 0,
    lambdaDepth: 0,
    ready: undefined
  };
}

/** The type with its facts. The caller must keep its objects in sight, or release them. */
export function inferValue(flow: Flow, expr: Expr, expected?: Type): Type {
  return flow.walks.infer(flow, expr, expected);
}

/** The type of a value that is only looked at. */
export function inspect(flow: Flow, expr: Expr, expected?: Type): Type {
  return withoutFacts(inferValue(flow, expr, expected));
}

/** The type of a value that goes where we do not follow it. */
export function infer(flow: Flow, expr: Expr, expected?: Type): Type {
  const value = inferValue(flow, expr, expected);
  if (hasFacts(value)) flow.walks.release(flow, value);
  return withoutFacts(value);
}

/** A flow for a scope that runs at once within `parent`, such as a class's body. */
export function childFlow(parent: Flow, scope: Scope, outer: Flow['outer']): Flow {
  const state = new FlowState();
  state.guards = parent.state.guards;
  return newFlow({ ...parent, scope, parent, function: undefined, state, outer });
}

export function inNotebook({ home }: Flow): boolean {
  return home.cellId !== undefined;
}

export function report(
  flow: Flow,
  span: Span,
  code: Code,
  message: string,
  more?: Partial<Finding>
): void {
  flow.run.findings.push(findingAt(span, code, message, more));
}

/** Notes how far the run has come, and gives a function that goes back there. */
export function checkpoint({ run, history }: Flow): () => void {
  const lists = [
    run.findings,
    run.reveals,
    run.bodies,
    run.definitions,
    run.unreachable,
    run.calls.followed,
    history
  ];
  const lengths = lists.map(list => list.length);
  return () => lists.forEach((list, i) => list.length > lengths[i] && (list.length = lengths[i]));
}

export interface Speculated<T> {
  readonly value: T;
  readonly findings: readonly Finding[];
  readonly reveals: readonly Reveal[];
}

/** Infers without leaving a trace, and hands over what would have been reported. */
export function speculate<T>(flow: Flow, attempt: () => T): Speculated<T> {
  const { run, history, state } = flow;
  const [findings, reveals, assigned] = [run.findings.length, run.reveals.length, history.length];
  const calls = run.calls.followed.length;
  flow.state = state.fork();
  const value = attempt();
  if (run.calls.followed.length > calls) run.calls.followed.length = calls;
  flow.state = state;
  if (history.length > assigned) history.length = assigned;
  return { value, findings: run.findings.splice(findings), reveals: run.reveals.splice(reveals) };
}

export function inferSilently(flow: Flow, expr: Expr, expected?: Type): Type {
  return speculate(flow, () => inspect(flow, expr, expected)).value;
}
