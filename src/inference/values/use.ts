/** What a model's hook is given: the checker's side of `models/model.ts`. */
import { memoize } from '../../base/lazy';
import { pythonText } from '../../base/pythonText';
import type { Span } from '../../base/span';
import { Clue } from '../../binding/clues';
import { findingAt, type Home, type Importer } from '../../declarations/home';
import { placeMark } from '../../diagnostics/places';
import { hasModel, modelOf } from '../../libraries/registry';
import { itemsIn, type Items } from '../../models/contents';
import type { Disk } from '../../models/disk';
import type { Installed } from '../../models/installed';
import type { Clues, Model, Problem, Use } from '../../models/model';
import { Value } from '../../models/value';
import type { Expr } from '../../syntax/ast';
import { UNKNOWN } from '../../types/create';
import type { Domain, Instance, Type } from '../../types/model';
import { instanceBehind } from '../../types/queries';
import { instanceMadeBy } from '../../types/transform';
import { membersOf } from '../../types/unions';
import type { Flow } from '../flow/flow';
import { change, current, describe, release } from '../flow/objects';
import { bindingOf, namesInSight } from '../flow/references';
import { diskOf } from './disk';
import { isUnguarded } from './guards';
import { holding } from './holding';

const modelsOfAncestors = memoize(
  (mro: readonly Instance[]): readonly Model[] => {
    const bases = mro.filter(({ cls }) => cls.evidence !== 'user' && hasModel(cls.fullName));
    return [...new Set(bases.map(({ cls }) => modelOf(cls.fullName)))];
  },
  () => []
);

/** The models of the classes that these values belong to. Python's own comes last. */
export function modelsOf(types: readonly (Type | undefined)[], first?: string): Model[] {
  const models = first && hasModel(first) ? [modelOf(first)] : [];
  const add = (member: Type): void => {
    const cls = instanceBehind(member.kind === 'class' ? member.of : member)?.cls;
    if (!cls || cls.fullName.startsWith('builtins.')) return;
    for (const model of modelsOfAncestors(cls.definition.mro))
      if (!models.includes(model)) models.push(model);
  };
  types.forEach(type => type && membersOf(type).forEach(add));
  models.push(modelOf('builtins'));
  return models;
}

/** The first answer of some models. */
export function firstAnswer<T>(
  models: readonly Model[],
  ask: (model: Model) => T | undefined
): T | undefined {
  for (const model of models) {
    const answer = ask(model);
    if (answer) return answer;
  }
  return undefined;
}

export function cluesOf(home: Home): Clues {
  return {
    imports: name => home.hasClue(Clue.imports(name)),
    setsAttribute: name => home.hasClue(Clue.setsAttribute(name)),
    updatesAttribute: name => home.hasClue(Clue.updatesAttribute(name)),
    calls: (callee, text) => home.hasClue(Clue.calls(callee, text)),
    callsAny: callee => home.hasClue(Clue.calls(callee, '*'))
  };
}

/** An instance of the class that is imported by this dotted path. */
export function instanceAt(importer: Importer, path: string): Instance | undefined {
  const dot = path.lastIndexOf('.');
  const module = importer.find(path.slice(0, dot));
  return typeof module === 'string'
    ? undefined
    : instanceMadeBy(module.member(path.slice(dot + 1))?.type);
}

export function valueOf(flow: Flow, type: Type, expr: Expr): Value {
  return new Value(type, expr, each => current(flow, each), expr);
}

export class BaseUse implements Use {
  /** The values whose change the model has described. */
  readonly changed = new Set<Value>();
  /** A model has said that the arguments do not fit, so no code runs that could change them. */
  isRefused = false;

  constructor(
    protected readonly flow: Flow,
    readonly span: Span,
    readonly type: Type
  ) {}

  get clues(): Clues {
    return cluesOf(this.flow.home);
  }

  get installed(): Installed {
    return this.flow.home.importer.installed;
  }

  get here(): string {
    return placeMark(this.flow.home.cellId);
  }

  get disk(): Disk | undefined {
    return diskOf(this.flow);
  }

  get many(): Use['many'] {
    return { describe: (type, domain, fact) => describe(this.flow, type, domain, fact, true) };
  }

  get within(): readonly Type[] {
    return this.flow.within;
  }

  describe<F>(type: Type, domain: Domain<F>, fact: F | undefined): Type {
    return describe(this.flow, type, domain, fact);
  }

  instanceOf(path: string): Instance | undefined {
    return instanceAt(this.flow.home.importer, path);
  }

  namesIn(name: string): readonly string[] | undefined {
    const module = this.flow.home.importer.find(name);
    return typeof module === 'string' ? undefined : module.memberNames();
  }

  giving(held: Type): Type {
    return holding(this.flow, this.type, held);
  }

  itemsOf(value: Value): Items | undefined {
    const own = itemsIn(value.type);
    if (own || value.type.kind !== 'instance') return own;
    const use = Object.assign(new BaseUse(this.flow, value.span, UNKNOWN), { value });
    return firstAnswer(modelsOf([value.type]), model => model.iterate?.(use));
  }

  change<F>(value: Value, domain: Domain<F>, fact: F | undefined): void {
    this.changed.add(value);
    change(this.flow, value.type, domain, fact);
  }

  release(value: Value): void {
    release(this.flow, value.type);
  }

  report(span: Span, { code, message, raises, suggestion, isExact }: Problem): void {
    const { flow } = this;
    this.isRefused ||= code === 'call-arg';
    const last = flow.run.findings.at(-1);
    const isSaid =
      last?.start === span.start &&
      last.end === span.end &&
      !last.allowance &&
      !last.flag &&
      last.code !== 'deprecated';
    if (flow.run.reportsFacts && !isSaid && isUnguarded(flow, raises))
      flow.run.findings.push(
        findingAt(span, code, message, { suggestion, isExact, restsOnFacts: true })
      );
  }

  sourceOf(span: Span): string {
    return this.flow.globals.sourceOf(span);
  }

  respelt(span: Span, label: string, near: string): string | undefined {
    const written = this.flow.globals.sourceOf(span);
    if (written === label) return /^[\p{XIDS}_]\p{XIDC}*$/u.test(near) ? near : undefined;
    // The quotes stay the user's, since the other kind may end an f-string.
    const quote = written.at(-1);
    return quote === "'" || quote === '"' ? pythonText(near, quote) : undefined;
  }

  nameOfModule(module: string): string | undefined {
    const { flow, span } = this;
    return [...namesInSight(flow)].find(
      name => bindingOf(flow, name, span.start)?.importKey === module
    );
  }

  offer(span: Span, choices: () => readonly string[]): void {
    this.flow.run.observer?.choices?.(span, choices);
  }

  namesInSight(): string[] {
    return [
      ...namesInSight(this.flow),
      ...(this.flow.invocation ? this.flow.globals.allNames() : [])
    ];
  }

  variables(): Value[] {
    const { flow, span } = this;
    return [...namesInSight(flow)].flatMap(name => {
      const binding = bindingOf(flow, name, span.start);
      return binding && !binding.importKey
        ? [new Value(binding.type, span, each => current(flow, each))]
        : [];
    });
  }
}
