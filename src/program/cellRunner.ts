/** Runs the units of a notebook's cells against its namespace. */
import type { Verification } from '../base/observations';
import { dirname } from '../base/paths';
import { bindModule } from '../binding/binder';
import { cluesIn } from '../binding/clues';
import { rootOf } from '../binding/scope';
import { newClass } from '../declarations/classIdentity';
import type { Declaration, Home, Scope } from '../declarations/home';
import { createModule } from '../declarations/module';
import { NO_GLOBALS, runTopLevel } from '../inference/evaluator';
import { newRun, type Flow, type Globals, type Observer, type Run } from '../inference/flow/flow';
import { current } from '../inference/flow/objects';
import { plainBinding, type Binding } from '../inference/flow/state';
import type { ParsedCell, ParsedSource } from '../syntax/ast';
import { UNKNOWN } from '../types/create';
import { factsKey } from '../types/key';
import type { ClassDefinition, ClassInfo, Type } from '../types/model';
import { BodyKeys } from './bodyKeys';
import {
  noLeavings,
  type BoundCell,
  type Cell,
  type ClassHandle,
  type Leavings,
  type Unit
} from './cell';
import { classKey, LastingClass } from './classViews';
import { classFingerprint, NO_CLASS, type ClassFingerprint, type TextOf } from './fingerprints';
import type { Inspection } from './inspectable';
import type { KernelKnowledge } from './kernelKnowledge';
import type { Namespace } from './namespace';
import type { Project } from './project';
import { contradictionFindings, verificationOf } from './runtime/annotations';
import { observedBindings } from './runtime/observedBindings';
import { fillGap, type ClassSources } from './runtime/observedTypes';
import { withRuntime } from './runtime/runtimeReveals';
import { TOPIC } from './topics';
import { checkBodies, finishScope, guarded, openingOf, outputOf } from './units';

export interface RunnerSetup {
  readonly path: string;
  readonly namespace: Namespace;
  readonly project: Project;
  readonly kernel: KernelKnowledge;
  readonly platformNames: readonly string[];
}

/** Only in `showing` does a cell see what its own run left, which must not accuse it. */
type Purpose = 'checking' | 'showing';

export class CellRunner {
  private platform: ReadonlyMap<string, readonly Declaration[]> | undefined;

  constructor(private readonly setup: RunnerSetup) {}

  bind(cell: Cell, parsed: ParsedCell): BoundCell {
    const body = parsed.writes ? [] : parsed.body;
    const scope = bindModule(body, this.homeOf(cell), true);
    return { parsed, scope, symbols: scope.symbols, clues: cluesIn(body) };
  }

  private homeOf(cell: Cell): Home {
    const { path, namespace, project } = this.setup;
    return (cell.home ??= {
      name: '__main__',
      ...project.surroundings,
      packageName: '',
      path,
      cellId: cell.id,
      evidence: 'user',
      isThirdParty: false,
      isStub: false,
      hasClue: clue => namespace.hasClue(cell, clue),
      earlier(name) {
        const binding = namespace.before(cell, name);
        return binding?.deleted ? undefined : binding;
      },
      later: name => namespace.later(cell, name),
      builtin: name => project.library.surroundings.builtin(name) ?? this.notebookBuiltin(name),
      builtinNames: () => [...project.surroundings.builtinNames(), 'display', 'get_ipython'],
      identify: (declaration, define) => this.identify(cell, declaration, define),
      latest: (declaration, reading) => namespace.latest(cell, declaration, reading),
      correctionsTo: () => undefined
    });
  }

  private notebookBuiltin(name: string): Declaration | undefined {
    const { project, platformNames } = this.setup;
    const ipython = project.library.required('_ipython').exportOf(name);
    if (ipython && ipython.kind !== 'class') return ipython;
    return (
      project.surroundings.builtin(name) ??
      (this.platform ??= project.declareUnknown(platformNames)).get(name)?.[0]
    );
  }

  private identify(
    cell: Cell,
    declaration: Declaration,
    define: (cls: ClassInfo) => ClassDefinition
  ): ClassInfo {
    if (isLocal(declaration.scope)) return newClass(declaration, define);
    const { namespace } = this.setup;
    const key = classKey(declaration);
    let handle = cell.classes.get(key);
    if (!handle) {
      const cls = new LastingClass(declaration, () => namespace.definitionOf(handle!));
      handle = { cls, cell, definition: undefined, fingerprint: NO_CLASS };
      cell.classes.set(key, handle);
      namespace.register(handle);
    }
    // An earlier cell's annotation names the class through the bound cell, before this cell has run.
    if (rootOf(declaration.scope) !== cell.bound?.scope) handle.definition = define(handle.cls);
    return handle.cls;
  }

  private globalsOf(cell: Cell, text: string, purpose: Purpose): Globals {
    const { namespace, project, kernel } = this.setup;
    const values = purpose === 'showing' ? kernel.observationOf(cell)?.values : undefined;
    return {
      before: name => namespace.before(cell, name),
      after: name => namespace.after(cell, name),
      object: id => namespace.object(cell, id),
      namesBefore: () => namespace.namesBefore(cell),
      allNames: () => namespace.allNames(cell),
      nearName: name => namespace.nearName(cell, name),
      undefinedBeside: name => namespace.undefinedBeside(cell, name),
      observed: (name, inferred) => {
        const seen = values?.get(name);
        return seen && fillGap(inferred, seen, this.classSources(cell, cell.exports), name);
      },
      passed: purpose === 'showing' ? code => namespace.passedTo(code) : undefined,
      isInKernel: name => kernel.holds(cell, name),
      sourceOf: ({ start, end }) => text.slice(start, end),
      data: project.data && { files: project.data, ownFolder: dirname(this.setup.path) },
      environment: project.library.environment.label
    };
  }

  private classSources(cell: Cell, exports: Cell['exports']): ClassSources {
    const { namespace, project } = this.setup;
    return {
      importer: project,
      owner: cell.id,
      global: name => exports.get(name)?.value ?? namespace.before(cell, name)
    };
  }

  private as<T>(viewer: Pick<Unit, 'cell' | 'kind'>, reader: Unit | undefined, work: () => T): T {
    const { namespace } = this.setup;
    namespace.viewer = viewer;
    namespace.reader = reader;
    try {
      return work();
    } finally {
      namespace.viewer = namespace.reader = undefined;
    }
  }

  run(unit: Unit): void {
    const { cell } = unit;
    const run = newRun(true, undefined, cell.id);
    const { namespace, project } = this.setup;
    namespace.ledger.forget(unit);
    const work = () =>
      unit.kind === 'top' ? this.runTop(cell, run) : checkBodies([unit.body], run);
    const topics = project.topics.watch(() => this.as(unit, unit, work));
    for (const topic of topics) namespace.ledger.record(unit, topic, TOPIC);
    unit.output = outputOf(run);
    unit.state = 'clean';
  }

  private choose(cell: Cell, parsed: ParsedCell): ParsedSource {
    const { automagic } = parsed;
    return automagic && !this.homeOf(cell).earlier(automagic.name) ? automagic.cell : parsed;
  }

  /** The scope and the globals of a cell's code. What `%%writefile` writes is a module of its own. */
  private prepare(
    cell: Cell,
    text: string,
    parsed: ParsedCell,
    source: ParsedSource,
    purpose: Purpose
  ): { scope: Scope; globals: Globals } {
    const globals = this.globalsOf(cell, text, purpose);
    if (!parsed.writes) return { scope: bindModule(source.body, this.homeOf(cell), true), globals };
    const file = {
      name: '__written__',
      path: parsed.writes.path,
      kind: 'source',
      isPackage: false,
      origin: 'project'
    } as const;
    const body = parsed.writes.append ? [] : source.body;
    const { scope } = createModule({ file, body }, this.setup.project.surroundings);
    return {
      scope,
      globals: { ...NO_GLOBALS, sourceOf: globals.sourceOf, environment: globals.environment }
    };
  }

  private runTop(cell: Cell, run: Run): void {
    const { namespace, project } = this.setup;
    const { parsed, symbols } = cell.bound!;
    const source = (cell.source = this.choose(cell, parsed));
    for (const handle of cell.classes.values()) handle.definition = undefined;
    const left = noLeavings();
    const { exports, assignments } = left;
    const fingerprints = new Map<ClassHandle, ClassFingerprint>();
    const textOf: TextOf = home => (home === cell.home ? cell.text : project.textOf(home));
    const keys = new BodyKeys(textOf);
    let flow: Flow | undefined;
    const finished = guarded(run, openingOf(cell.text), () => {
      const { scope, globals } = this.prepare(cell, cell.text, parsed, source, 'checking');
      cell.scope = scope;
      flow = runTopLevel(scope, parsed.writes?.append ? [] : source.body, globals, run);
      if (!parsed.writes) this.collect(cell, flow, keys, left);
      for (const handle of cell.classes.values())
        if (handle.definition) fingerprints.set(handle, classFingerprint(handle.cls, textOf));
      finishScope(scope, run);
    });
    // The classes and clues of what `%%writefile` writes are not watched, so none of its bodies is kept.
    const bodies = cell.bodies.describe(
      finished ? run.bodies : [],
      cell.text,
      parsed.writes ? undefined : keys
    );
    // Names that the run did not reach still exist for the cells after it.
    const unknown = plainBinding(UNKNOWN);
    for (const name of source === parsed ? symbols.keys() : []) {
      if (finished && (exports.has(name) || assignments.has(name) || namespace.before(cell, name)))
        continue;
      exports.set(name, { value: unknown, fingerprint: 'unknown' });
      assignments.set(name, { value: [unknown], fingerprint: 'unknown' });
    }
    for (const [key, handle] of cell.classes) {
      if (fingerprints.has(handle)) namespace.setFingerprint(handle, fingerprints.get(handle)!);
      else if (symbols.get(handle.cls.name)?.[0].kind === 'class') {
        handle.definition = undefined;
        namespace.setFingerprint(handle, NO_CLASS);
      } else {
        namespace.drop(handle);
        cell.classes.delete(key);
      }
    }
    namespace.setExports(cell, left);
    cell.bodies.replace(bodies, namespace.ledger);
    if (finished && !parsed.writes)
      guarded(run, openingOf(cell.text), () => this.addKernelSide(cell, flow!, run));
  }

  /** Adds what the kernel has shown to the cell's findings and reveals. */
  private addKernelSide(cell: Cell, checked: Flow, run: Run): void {
    const { namespace, kernel } = this.setup;
    const own = kernel.observationOf(cell);
    run.findings.push(...contradictionFindings(cell, own?.contradictions ?? [], run.findings));
    if (!run.reveals.length) return;
    const shown = () => {
      const { parsed } = cell.bound!;
      const { scope, globals } = this.prepare(cell, cell.text, parsed, cell.source!, 'showing');
      return runTopLevel(scope, cell.source!.body, globals, newRun(true, undefined, cell.id));
    };
    const flow = own ? keepingClasses(cell, shown) : checked;
    const observationsOf = (name: string) => {
      const binder = !flow.scope.symbols.has(name) && namespace.exporterBefore(cell, name);
      return binder ? [own, kernel.observationOf(binder, cell)] : [own];
    };
    const context = { flow, observationsOf, sources: this.classSources(cell, cell.exports) };
    const reveals = flow.run.reveals.map(reveal => withRuntime(reveal, context));
    run.reveals.splice(0, Infinity, ...reveals);
  }

  verificationFor(cell: Cell, run: number): Verification | undefined {
    const { kernel } = this.setup;
    const observation = kernel.observationOf(cell);
    if (observation?.run !== run) return undefined;
    const names = [...observation.values.keys()].filter(name => kernel.isLatest(name, run));
    return this.as({ cell, kind: 'body' }, undefined, () => verificationOf(cell, names));
  }

  private collect(
    cell: Cell,
    flow: Flow,
    keys: BodyKeys,
    { exports, assignments, objects }: Leavings
  ): void {
    for (const [id, { facts }] of flow.state.objects)
      objects.set(id, { value: facts, fingerprint: factsKey(facts) });
    const fingerprintOf = (binding: Binding): string => keys.ofBinding(binding);
    for (const { name, binding } of flow.history) {
      const earlier = assignments.get(name);
      const fingerprint = fingerprintOf(binding);
      if (earlier?.fingerprint.endsWith(`\n${fingerprint}`)) continue;
      assignments.set(name, {
        value: [...(earlier?.value ?? []), binding],
        fingerprint: `${earlier?.fingerprint ?? ''}\n${fingerprint}`
      });
    }
    for (const [name, binding] of flow.state.bindings) {
      const fingerprint = fingerprintOf(binding);
      // A name that was only narrowed and widened again is not this cell's to pass on.
      if (
        assignments.has(name) ||
        fingerprint !== this.setup.namespace.fingerprintBefore(cell, name)
      )
        exports.set(name, { value: binding, fingerprint });
    }
    const { namespace, kernel } = this.setup;
    const end = {
      body: cell.source!.body,
      own: new Map([...exports].map(([name, { value }]) => [name, value])),
      used: namespace.bindingsReadBy(cell.top),
      current: (type: Type) => current(flow, type)
    };
    const sources = this.classSources(cell, exports);
    const observation = kernel.observationOf(cell);
    const values = [...(observation?.values ?? [])].map(
      ([name, seen]) =>
        [name, exports.has(name) ? kernel.trusted(cell, name, observation!, seen) : seen] as const
    );
    for (const [name, value] of observedBindings(end, new Map(values), sources))
      exports.set(name, { value, fingerprint: fingerprintOf(value) });
  }

  /** Checks a cell again, perhaps with another text, and lets `ask` look at it. Nothing is kept. */
  inspect<T>(
    cell: Cell,
    text: string,
    parsed: ParsedCell,
    observer: Observer,
    ask: (inspection: Inspection) => T
  ): T {
    const run = newRun(true, observer, cell.id);
    return keepingClasses(cell, () => {
      const source = this.choose(cell, parsed);
      const { scope, globals } = this.prepare(cell, text, parsed, source, 'showing');
      const flow = this.as({ cell, kind: 'top' }, undefined, () =>
        runTopLevel(scope, source.body, globals, run)
      );
      return this.as({ cell, kind: 'body' }, undefined, () => {
        checkBodies(run.bodies.splice(0), run);
        const { project, kernel } = this.setup;
        const seenValues = kernel.observationOf(cell)?.values;
        return ask({ text, parsed: source, flow, project, seenValues });
      });
    });
  }
}

/** Runs a cell once more, and then gives its classes back the definitions that other cells know. */
function keepingClasses<T>(cell: Cell, work: () => T): T {
  const saved = new Map([...cell.classes].map(([key, handle]) => [key, handle.definition]));
  try {
    return work();
  } finally {
    for (const [key, handle] of cell.classes) handle.definition = saved.get(key);
  }
}

function isLocal(scope: Scope | undefined): boolean {
  return scope !== undefined && (scope.kind === 'function' || isLocal(scope.parent));
}
