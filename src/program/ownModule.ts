/**
 * A file of the user's own. Its `module` and its classes keep their identity while its text is
 * edited, and what a unit reads of them is noted as a topic. Behind them stands one version at a
 * time, whose declarations are lazy, so a new version costs a parse and what is asked of it.
 */
import { lazy } from '../base/lazy';
import { rootOf } from '../binding/scope';
import { newClass } from '../declarations/classIdentity';
import { declarationAlong, routeTo, type Route } from '../declarations/code';
import type { Declaration, Module, Scope } from '../declarations/home';
import { meaningOf } from '../declarations/meaning';
import { createModule, type Surroundings } from '../declarations/module';
import type { ModuleFile } from '../modules/moduleFile';
import type { ParsedText } from '../syntax/reparse';
import { uniqueId } from '../types/classes';
import type { ClassDefinition, ClassInfo } from '../types/model';
import { absentDefinition, classKey, ClassView, LastingClass } from './classViews';
import {
  classFingerprint,
  classMemberFingerprint,
  lacksAbstractMembers,
  moduleListFingerprint,
  moduleNameFingerprint,
  shapeFingerprint,
  type TextOf
} from './fingerprints';
import { computesNames } from './library';
import { FileTopics, type Topics } from './topics';

export interface ModuleSetting {
  readonly surroundings: Surroundings;
  readonly topics: Topics;
  readonly textOf: TextOf;
}

interface KnownClass {
  readonly cls: ClassInfo;
  /** Both are absent until the current version has been asked for the class. */
  definition?: ClassDefinition;
  view?: ClassDefinition;
}

export class OwnModule {
  readonly module: Module;
  readonly topics: FileTopics;
  /** The modules that have looked for this one. They may have kept what they found. */
  readonly importers = new Set<OwnModule>();
  /** Grows whenever a module that this one imports has changed. */
  importsRevision = 0;
  /** The last text that had no syntax error. */
  lastWhole: ParsedText | undefined;
  private version: Module;
  private readonly classes = new Map<string, KnownClass>();

  constructor(
    private readonly file: ModuleFile,
    public source: ParsedText,
    private readonly setting: ModuleSetting
  ) {
    this.topics = new FileTopics(setting.topics);
    this.version = this.newVersion();
    this.module = this.lastingModule();
  }

  /** The scope of the current version. Nothing is noted. */
  get scope(): Scope {
    return this.version.scope;
  }

  /** Forgets all that was worked out. `topics.willChange` must have been called. */
  renew(source: ParsedText): void {
    this.source = source;
    this.version = this.newVersion();
    for (const known of this.classes.values()) known.definition = known.view = undefined;
    this.topics.didChange();
  }

  private newVersion(): Module {
    const { file, source, setting } = this;
    if (!source.parsed.problems.length) this.lastWhole = source;
    const open = file.kind === 'source' && computesNames(source.text);
    return createModule(
      { file, body: source.parsed.body, computesNames: open, home: () => this.module },
      setting.surroundings
    );
  }

  private lastingModule(): Module {
    const current = (): Module => this.version;
    const { textOf } = this.setting;
    const readName = this.topics.family(name => moduleNameFingerprint(current(), name, textOf));
    const readClue = this.topics.family(clue => String(current().hasClue(clue)));
    const readList = this.topics.family(() => moduleListFingerprint(current()));
    // A followed call reads the module's names unwatched, so any new version counts.
    const readCode = this.topics.family(uniqueId);
    const named = (name: string): Module => (readName(name), current());
    const listed = (): Module => (readList(''), current());
    // Spreading the first version would work out its scope.
    const lasting: Partial<Module> = {
      get scope() {
        return listed().scope;
      },
      starNames: () => listed().starNames(),
      memberNames: () => listed().memberNames(),
      declarationOf: name => named(name).declarationOf(name),
      exportOf: name => named(name).exportOf(name),
      member: name => named(name).member(name),
      hasClue: clue => (readClue(clue), current().hasClue(clue)),
      identify: (declaration, define) => this.identify(declaration, define),
      latest(declaration, reading) {
        const route = routeTo(declaration);
        if (reading !== 'names') readCode('');
        const found = route ? declarationAlong(current().scope, route) : declaration;
        return found?.kind === 'function' ? found : undefined;
      }
    };
    return Object.defineProperties(
      {},
      {
        ...Object.getOwnPropertyDescriptors(this.version),
        ...Object.getOwnPropertyDescriptors(lasting)
      }
    ) as Module;
  }

  private identify(
    declaration: Declaration,
    define: (cls: ClassInfo) => ClassDefinition
  ): ClassInfo {
    const route = routeTo(declaration);
    if (!route) return newClass(declaration, define);
    const key = classKey(declaration);
    const known = this.classes.get(key) ?? this.newClass(declaration, route);
    this.classes.set(key, known);
    // A type that an unchanged unit holds may still lead to a declaration of an earlier version.
    if (rootOf(declaration.scope) === this.scope) {
      known.definition = define(known.cls);
      known.view = undefined;
    }
    return known.cls;
  }

  private newClass(declaration: Declaration, route: Route): KnownClass {
    const { topics, textOf } = this.setting;
    const readMember = this.topics.family(name => classMemberFingerprint(cls.definition, name));
    const readShape = this.topics.family(() => shapeFingerprint(cls, textOf));
    const readWhole = this.topics.family(() => classFingerprint(cls, textOf).whole);
    const cls: ClassInfo = new LastingClass(declaration, () => {
      readShape('');
      const found = known.definition ? undefined : declarationAlong(this.scope, route);
      if (found) meaningOf(found);
      const { definition } = known;
      if (!definition || !topics.reads) return definition ?? absentDefinition(cls);
      return (known.view ??= new ClassView(definition, {
        member: readMember,
        whole: () => readWhole(''),
        lacksAbstractMembers: lazy(
          () => lacksAbstractMembers(definition),
          () => false
        )
      }));
    });
    const known: KnownClass = { cls };
    return known;
  }
}
