/** Runs the units of a file. It is the very module that others import, so its classes are theirs too. */
import type { Scope } from '../declarations/home';
import { NO_GLOBALS, runTopLevel } from '../inference/evaluator';
import {
  newFlow,
  newRun,
  allowWork,
  type Flow,
  type Globals,
  type Observer,
  type Run
} from '../inference/flow/flow';
import { FlowState } from '../inference/flow/state';
import type { ModuleFile } from '../modules/moduleFile';
import type { ParsedSource } from '../syntax/ast';
import { BodyKeys } from './bodyKeys';
import { Bodies, type BodyUnit } from './bodyUnits';
import type { Inspection } from './inspectable';
import { Ledger } from './ledger';
import type { ParsedText } from '../syntax/reparse';
import { revisionOf, type Revision } from './revisedBody';
import type { Project } from './project';
import { TOPIC } from './topics';
import {
  checkBodies,
  finishScope,
  guarded,
  moved,
  openingOf,
  outputOf,
  type UnitOutput
} from './units';

interface TopLevel extends ParsedText {
  readonly scope: Scope;
  readonly importsRevision: number;
  /** Absent if the run was cut short. */
  readonly flow: Flow | undefined;
  readonly output: UnitOutput;
}

/** A later text than the top level's, in which only one body is new. */
interface Revised extends Revision {
  readonly source: ParsedText;
  readonly output: UnitOutput;
}

export class ModuleRunner {
  private top: TopLevel | undefined;
  private revised: Revised | undefined;
  private readonly bodies = new Bodies(undefined);
  private readonly ledger = new Ledger<BodyUnit<undefined>>(
    (_, { topic }) => this.project.topics.answer(topic),
    () => this.bodies.rewind()
  );
  private revision = 0;

  constructor(
    readonly project: Project,
    private readonly file: ModuleFile
  ) {}

  get parsed(): ParsedSource {
    return (this.revised?.source ?? this.top!).parsed;
  }

  /** Runs one unit, if any has to. */
  step(): boolean {
    const { revised } = this;
    if (this.reviseBody()) return this.revised !== revised;
    if (this.updateTop()) return true;
    const unit = this.bodies.pending(this.ledger);
    if (!unit) return false;
    const run = newRun(true);
    this.ledger.forget(unit);
    const topics = this.project.topics.watch(() => checkBodies([unit.body], run));
    for (const topic of topics) this.ledger.record(unit, topic, TOPIC);
    unit.output = outputOf(run);
    unit.state = 'clean';
    return true;
  }

  /** Whether the last full check still holds but for one body. That one is then up to date. */
  private reviseBody(): boolean {
    const { project, top, bodies } = this;
    project.catchUp();
    const { source, importsRevision } = project.own(this.file)!;
    if (!top?.flow || source.text === top.text || importsRevision !== top.importsRevision)
      return false;
    if (source === this.revised?.source) return true;
    const deferred = bodies.units.map(({ body }) => body);
    const revision = !bodies.pending() && revisionOf(top, deferred, source);
    if (!revision) return false;
    const run = newRun(true);
    checkBodies([revision.body], run);
    this.revised = { ...revision, source, output: outputOf(run) };
    return true;
  }

  /** Otherwise the top level runs whenever the module has a new version: its text or an import has changed. */
  private updateTop(): boolean {
    const { project } = this;
    project.catchUp();
    for (const topic of project.topics.changedSince(this.revision)) this.ledger.changed(topic);
    this.revision = project.topics.revision;
    const { scope, source, importsRevision } = project.own(this.file)!;
    if (scope === this.top?.scope) return false;
    const { text, parsed } = source;
    const run = newRun(true);
    let flow: Flow | undefined;
    const finished = guarded(run, openingOf(text), () => {
      flow = runTopLevel(scope, parsed.body, this.globalsOf(text), run);
      finishScope(scope, run);
    });
    const keys = new BodyKeys(project.textOf);
    this.bodies.replace(this.bodies.describe(finished ? run.bodies : [], text, keys), this.ledger);
    this.revised = undefined;
    this.top = { text, parsed, scope, importsRevision, flow, output: outputOf(run) };
    return true;
  }

  private globalsOf(text: string): Globals {
    return {
      ...NO_GLOBALS,
      sourceOf: ({ start, end }) => text.slice(start, end),
      environment: this.project.library.environment.label
    };
  }

  /** All that was found, once no unit has to run. The bodies may have had more declarations worked out. */
  finish(): UnitOutput[] {
    const { text, scope, flow, output } = this.top!;
    const run = newRun(true);
    if (flow) guarded(run, openingOf(text), () => finishScope(scope, run));
    const outputs = [output, ...this.bodies.outputs, outputOf(run)];
    if (!this.revised) return outputs;
    const { replaced, distance, output: revised } = this.revised;
    const stale = 1 + this.bodies.units.findIndex(({ body }) => body === replaced);
    return outputs.map((each, at) =>
      at === stale ? revised : moved(each, distance, replaced.declaration.node.end)
    );
  }

  inspect<T>(observer: Observer, ask: (inspection: Inspection) => T): T | undefined {
    this.updateTop();
    const { text, parsed, scope, flow: checked } = this.top!;
    if (!checked) return undefined;
    const run = newRun(true, observer);
    let flow = checked;
    const { focus } = observer;
    if (focus === undefined) {
      flow = runTopLevel(scope, parsed.body, checked.globals, run);
      checkBodies(run.bodies.splice(0), run);
    } else this.runAround(focus, checked, run);
    return ask({ text, parsed, flow, project: this.project });
  }

  /** Runs the body that holds the offset, or else the top level from the last function before it. */
  private runAround(offset: number, checked: Flow, run: Run): void {
    const bodies = this.bodies.units.map(({ body }) => body);
    const holder = bodies.findLast(({ declaration }) => declaration.node.start <= offset);
    const node = holder?.declaration.node;
    if (!node || offset < node.body[0].start || offset > node.end) {
      const statements = this.parsed.body.filter(({ start }) => start <= offset);
      const places = new Map(statements.slice(0, -1).map((statement, at) => [statement, at]));
      const last = bodies.findLast(({ declaration }) => places.has(declaration.node));
      const state = last?.state.fork() ?? new FlowState();
      const flow = newFlow({ ...checked, run, state });
      allowWork(run, this.top!.text.length);
      flow.walks.execute(flow, statements.slice(last ? places.get(last.declaration.node)! + 1 : 0));
      run.bodies.length = 0;
    }
    if (holder) checkBodies([holder], run);
  }
}
