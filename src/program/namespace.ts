/** A notebook's globals: what each cell can see of the others, and who must look again after a change. */
import { memoize } from '../base/lazy';
import { nameUseOf } from '../binding/nameUse';
import { declarationAlong, routeTo, type Route } from '../declarations/code';
import type { CodeReading, Declaration, FunctionDeclaration } from '../declarations/home';
import type { Binding } from '../inference/flow/state';
import type { ClassDefinition, Facts, Type } from '../types/model';
import {
  CellIndex,
  noLeavings,
  type BoundCell,
  type Cell,
  type ClassHandle,
  type Exported,
  type Leavings,
  type Unit
} from './cell';
import { absentDefinition, ClassView } from './classViews';
import { codeFingerprint, NO_CLASS, type ClassFingerprint } from './fingerprints';
import { LaterBindings } from './laterBindings';
import { hasAsked, Ledger, type Question } from './ledger';
import { NearNames } from './nearNames';
import { TOPIC, type Topics } from './topics';

/** The kinds of question that a unit can ask about other cells. */
const Ask = {
  before: '<',
  after: '>',
  object: '&',
  later: '?',
  clue: '!',
  namesBefore: '[',
  allNames: '*',
  nearName: '≈',
  undefinedBeside: '~',
  classShape: '#',
  classMember: '.',
  wholeClass: '=',
  outside: '@',
  code: '{'
} as const;
/** These have the id of the cell that asks as their detail, if it is not the unit's own. */
const ASKED_FOR_OTHERS: readonly string[] = [Ask.before, Ask.later];

/** The topic of the questions about which names there are. No name can be spelt so. */
const NAMES = ' ';

/** The topic of the questions that any edit may change the answer to. */
const ANY_TEXT = '  ';

/** With a cell's id, the topic of the questions about its functions. */
const CODE = '   ';

const nameUse = memoize(
  (bound: BoundCell) => nameUseOf(bound.parsed.body),
  () => nameUseOf([])
);

const NOTHING_BOUND: Pick<BoundCell, 'symbols' | 'clues'> = {
  symbols: new Map(),
  clues: new Set()
};

export class Namespace {
  readonly ledger: Ledger<Unit>;
  /** The unit whose reads are being recorded. */
  reader: Unit | undefined;
  /** The unit whose view is being given; it is not recorded while the editor asks. */
  viewer: Pick<Unit, 'cell' | 'kind'> | undefined;
  private readonly exporters = new CellIndex();
  private readonly assigners = new CellIndex();
  private readonly laterBindings = new LaterBindings();
  private nearNames: NearNames | undefined;
  private readonly changers = new CellIndex();
  private readonly declarers = new CellIndex();
  private readonly clues = new CellIndex();
  private readonly boundCells = new Map<string, Cell>();
  private readonly handles = new Map<string, ClassHandle>();

  /** `outside` answers for a topic that no cell provides, such as what the kernel holds. */
  constructor(
    onSuspect: (unit: Unit) => void,
    private readonly outside: (topic: string) => string,
    private readonly topics: Topics
  ) {
    this.ledger = new Ledger((unit, question) => this.answer(unit, question), onSuspect);
  }

  private ask(cell: Cell, kind: string, topic: string, detail = ''): void {
    const { reader } = this;
    if (!reader) return;
    if (reader.cell === cell || kind === Ask.clue) this.ledger.record(reader, topic, kind, detail);
    // A followed call runs another cell's code, and asks as that cell would.
    else if (reader.kind === 'top' && ASKED_FOR_OTHERS.includes(kind))
      this.ledger.record(reader, topic, kind, cell.id);
  }

  private answer(unit: Unit, { topic, kind, detail }: Question): string {
    const cell =
      detail && ASKED_FOR_OTHERS.includes(kind) ? this.boundCells.get(detail) : unit.cell;
    if (!cell) return '';
    switch (kind) {
      case Ask.before:
        return this.exportBefore(cell, topic)?.fingerprint ?? '';
      case Ask.after:
        return this.assignmentsAfter(cell, topic)
          .map(({ fingerprint }) => fingerprint)
          .join('\n');
      case Ask.object:
        return this.objectBefore(cell, topic)?.fingerprint ?? '';
      case Ask.later: {
        const declarer = this.declarerAfter(cell, topic);
        const first = declarer?.bound!.symbols.get(topic)![0];
        const from =
          first?.kind === 'from-import'
            ? first.statement
            : first?.kind === 'import'
              ? first.node
              : undefined;
        return first
          ? `${first.kind} ${first.kind === 'class' ? declarer.id : ''} ${from ? declarer.text.slice(from.start, from.end) : ''}`
          : '';
      }
      case Ask.clue:
        return this.clues.get(topic).length ? 'yes' : '';
      case Ask.namesBefore:
        return this.listBefore(cell).join();
      case Ask.allNames:
        return this.listAll().sort().join();
      case Ask.nearName:
        return this.findNearName(detail) ?? '';
      case Ask.undefinedBeside:
        return this.findUndefinedBeside(detail).join();
      case Ask.code: {
        const [route, reading] = JSON.parse(detail) as [Route, CodeReading];
        const owner = this.boundCells.get(topic.slice(CODE.length));
        return codeFingerprint(functionAlong(owner, route), reading);
      }
      case TOPIC:
        return this.topics.answer(topic);
      case Ask.outside:
        return this.outside(topic);
      default: {
        const handle = this.handles.get(topic);
        if (!handle || !this.isVisible(handle, unit)) return '';
        const { shape, members, whole } = handle.fingerprint;
        if (kind === Ask.classMember) return members.get(detail) ?? '';
        return kind === Ask.classShape ? shape : whole;
      }
    }
  }

  /** The cell whose binding of a name is in force at `cell`. Nothing is recorded. */
  exporterBefore(cell: Cell, name: string): Cell | undefined {
    return this.exporters.get(name)[this.exporters.position(name, cell.order) - 1];
  }

  private exportBefore(cell: Cell, name: string): Exported<Binding> | undefined {
    return this.exporterBefore(cell, name)?.exports.get(name);
  }

  private objectBefore(cell: Cell, id: string): Exported<Facts> | undefined {
    return this.changers.get(id)[this.changers.position(id, cell.order) - 1]?.objects.get(id);
  }

  private assignmentsAfter(cell: Cell, name: string): readonly Exported<readonly Binding[]>[] {
    return this.laterBindings.from(
      name,
      this.assigners.get(name),
      this.assigners.position(name, cell.order + 1)
    );
  }

  private declarerAfter(cell: Cell, name: string): Cell | undefined {
    return this.declarers.get(name)[this.declarers.position(name, cell.order + 1)];
  }

  /** In the order in which they were first bound. */
  private listBefore(cell: Cell): string[] {
    const firsts = new Set(
      [...this.exporters.names()]
        .map(name => this.exporters.get(name)[0])
        .filter(first => first.order < cell.order)
    );
    return [
      ...new Set(
        [...firsts].sort((a, b) => a.order - b.order).flatMap(first => [...first.exports.keys()])
      )
    ];
  }

  private findUndefinedBeside(name: string): string[] {
    const uses = [...this.boundCells.values()].map(cell => nameUse(cell.bound!));
    if (uses.some(({ mentioned }) => mentioned.has(name))) return [];
    return [...new Set(uses.flatMap(({ free }) => free))]
      .filter(free => !this.declarers.get(free).length)
      .sort();
  }

  /** The names that the notebook uses and never binds, but only if it never uses `name`. */
  undefinedBeside(cell: Cell, name: string): string[] {
    this.ask(cell, Ask.undefinedBeside, ANY_TEXT, name);
    return this.findUndefinedBeside(name);
  }

  private listAll(): string[] {
    return [...this.declarers.names()];
  }

  before(cell: Cell, name: string): Binding | undefined {
    this.ask(cell, Ask.before, name);
    return this.exportBefore(cell, name)?.value;
  }

  object(cell: Cell, id: string): Facts | undefined {
    this.ask(cell, Ask.object, id);
    return this.objectBefore(cell, id)?.value;
  }

  fingerprintBefore(cell: Cell, name: string): string | undefined {
    this.ask(cell, Ask.before, name);
    return this.exportBefore(cell, name)?.fingerprint;
  }

  after(cell: Cell, name: string): Binding[] {
    this.ask(cell, Ask.after, name);
    return this.assignmentsAfter(cell, name).flatMap(({ value }) => value);
  }

  later(cell: Cell, name: string): Declaration | undefined {
    this.ask(cell, Ask.later, name);
    return this.declarerAfter(cell, name)?.bound!.symbols.get(name)![0];
  }

  /** The declarations of a name in all cells, by their syntax. Nothing is recorded. */
  declarationsOf(name: string): Declaration[] {
    return this.declarers.get(name).flatMap(cell => cell.bound!.symbols.get(name)!);
  }

  hasClue(cell: Cell, clue: string): boolean {
    this.ask(cell, Ask.clue, clue);
    return this.clues.get(clue).length > 0;
  }

  namesBefore(cell: Cell): string[] {
    this.ask(cell, Ask.namesBefore, NAMES);
    return this.listBefore(cell);
  }

  private findNearName(name: string): string | undefined {
    return (this.nearNames ??= new NearNames(this.listAll())).nearest(name);
  }

  nearName(cell: Cell, name: string): string | undefined {
    this.ask(cell, Ask.nearName, NAMES, name);
    return this.findNearName(name);
  }

  allNames(cell: Cell): string[] {
    this.ask(cell, Ask.allNames, NAMES);
    return this.listAll();
  }

  /** The cells that have read the binding which `source` gives a name. */
  readersOf(source: Cell, name: string): Cell[] {
    const readsIt = (unit: Unit): boolean =>
      unit.cell.order < source.order
        ? hasAsked(unit, name, Ask.after)
        : hasAsked(unit, name, Ask.before) && this.exporterBefore(unit.cell, name) === source;
    return [...this.ledger.readersOf(name)].filter(readsIt).map(({ cell }) => cell);
  }

  /** The bindings of earlier cells that a unit has read. */
  bindingsReadBy(unit: Unit): Map<string, Binding> {
    const bindings = new Map<string, Binding>();
    for (const name of unit.reads.keys()) {
      const exported = hasAsked(unit, name, Ask.before) && this.exportBefore(unit.cell, name);
      if (exported) bindings.set(name, exported.value);
    }
    return bindings;
  }

  /** A function of `cell` as that cell's last run has it. */
  latest(
    cell: Cell,
    declaration: FunctionDeclaration,
    reading: CodeReading
  ): FunctionDeclaration | undefined {
    const { reader, viewer } = this;
    const route = routeTo(declaration);
    if (!route || (viewer?.cell === cell && viewer.kind === 'top')) return declaration;
    if (reader)
      this.ledger.record(reader, CODE + cell.id, Ask.code, JSON.stringify([route, reading]));
    return functionAlong(cell, route);
  }

  /** What the followed calls of some code gave its parameters. Nothing is recorded. */
  passedTo(code: string): ReadonlyMap<string, Type>[] {
    return [...this.boundCells.values()].flatMap(({ top }) =>
      top.output.calls.flatMap(call => (call.code === code ? call.parameters : []))
    );
  }

  /** Notes that the running unit depends on a topic that `outside` answers. */
  dependOn(cell: Cell, topic: string): void {
    this.ask(cell, Ask.outside, topic);
  }

  /** A top level cannot see into a class of a later cell, which has not run yet. */
  private isVisible(handle: ClassHandle, viewer: Namespace['viewer']): boolean {
    return (
      handle.definition !== undefined &&
      !(viewer?.kind === 'top' && handle.cell.order > viewer.cell.order)
    );
  }

  definitionOf(handle: ClassHandle): ClassDefinition {
    const isRecorded = this.askOfClass(handle, Ask.classShape);
    if (!this.isVisible(handle, this.viewer)) return absentDefinition(handle.cls);
    const of = handle.definition!;
    if (!isRecorded) return of;
    if (handle.view?.of !== of) handle.view = { of, definition: this.viewOf(handle, of) };
    return handle.view.definition;
  }

  private askOfClass(handle: ClassHandle, kind: string, member?: string): boolean {
    const { reader } = this;
    if (!reader || reader === handle.cell.top) return false;
    this.ledger.record(reader, handle.cls.id, kind, member);
    return true;
  }

  private viewOf(handle: ClassHandle, definition: ClassDefinition): ClassDefinition {
    return new ClassView(definition, {
      member: name => this.askOfClass(handle, Ask.classMember, name),
      whole: () => this.askOfClass(handle, Ask.wholeClass),
      lacksAbstractMembers: () => handle.fingerprint.lacksAbstractMembers
    });
  }

  register(handle: ClassHandle): void {
    this.handles.set(handle.cls.id, handle);
  }

  setFingerprint(handle: ClassHandle, fingerprint: ClassFingerprint): void {
    if (handle.fingerprint.whole === fingerprint.whole) return;
    handle.fingerprint = fingerprint;
    this.ledger.changed(handle.cls.id);
  }

  setBound(cell: Cell, bound: BoundCell | undefined): void {
    const [before, after] = [cell.bound ?? NOTHING_BOUND, bound ?? NOTHING_BOUND];
    cell.bound = bound;
    if (bound) this.boundCells.set(cell.id, cell);
    else this.boundCells.delete(cell.id);
    this.ledger.changed(ANY_TEXT);
    this.declarers.update(cell, before.symbols, after.symbols, () => {
      this.nearNames = undefined;
      this.ledger.changed(NAMES);
    });
    this.clues.update(cell, before.clues, after.clues, clue => this.ledger.changed(clue));
    for (const name of new Set([...before.symbols.keys(), ...after.symbols.keys()])) {
      const [was, is] = [before.symbols.get(name)?.[0].kind, after.symbols.get(name)?.[0].kind];
      if (was !== is || is === 'import' || is === 'from-import') this.ledger.changed(name);
    }
  }

  setExports(cell: Cell, { exports, assignments, objects }: Leavings): void {
    const sameOrder = [...cell.exports.keys()].join() === [...exports.keys()].join();
    for (const [before, after] of [
      [cell.exports, exports],
      [cell.assignments, assignments],
      [cell.objects, objects]
    ] as const) {
      for (const name of before.keys()) if (!after.has(name)) this.ledger.changed(name);
      for (const [name, { fingerprint }] of after)
        if (before.get(name)?.fingerprint !== fingerprint) this.ledger.changed(name);
    }
    if (!sameOrder) this.ledger.changed(NAMES);
    this.ledger.changed(CODE + cell.id);
    this.exporters.update(cell, cell.exports, exports);
    for (const name of [...cell.assignments.keys(), ...assignments.keys()])
      this.laterBindings.forget(name);
    this.assigners.update(cell, cell.assignments, assignments);
    this.changers.update(cell, cell.objects, objects);
    cell.objects = objects;
    cell.exports = exports;
    cell.assignments = assignments;
  }

  remove(cell: Cell): void {
    this.setBound(cell, undefined);
    this.setExports(cell, noLeavings());
    for (const unit of cell.units) this.ledger.forget(unit);
    for (const handle of cell.classes.values()) this.drop(handle);
  }

  drop(handle: ClassHandle): void {
    handle.definition = undefined;
    this.setFingerprint(handle, NO_CLASS);
    this.handles.delete(handle.cls.id);
  }

  /** To be called after the cells' `order` has changed. */
  reorder(): void {
    this.laterBindings.forget();
    for (const index of [this.exporters, this.assigners, this.changers, this.declarers, this.clues])
      index.resort();
  }
}

function functionAlong(cell: Cell | undefined, route: Route): FunctionDeclaration | undefined {
  const found = cell?.scope && declarationAlong(cell.scope, route);
  return found?.kind === 'function' ? found : undefined;
}
