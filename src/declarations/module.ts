/** A module: the names that it binds and exports, with an overlay's corrections on top. */
import { lazy } from '../base/lazy';
import { bindModule, bodyScope } from '../binding/binder';
import { Clue, cluesIn } from '../binding/clues';
import type { ModuleFile } from '../modules/moduleFile';
import type { Expr, Stmt } from '../syntax/ast';
import { uniqueId } from '../types/classes';
import { moduleType, UNKNOWN } from '../types/create';
import type { Evidence, Member } from '../types/model';
import { isClass } from '../types/queries';
import { newClass } from './classIdentity';
import { locationOf, type Declaration, type Home, type Module, type Scope } from './home';
import { followImport, fromWildcards, isModule, preferred, sourceOf } from './lookup';
import { variableQualifiers } from './qualifiers';

export type Surroundings = Pick<
  Home,
  'target' | 'importer' | 'evaluator' | 'builtin' | 'builtinNames'
> & {
  submodulesOf(name: string): readonly string[];
};

export interface ModuleSource {
  readonly file: ModuleFile;
  readonly body: readonly Stmt[];
  readonly overlay?: { readonly path: string; readonly body: readonly Stmt[] };
  /** The top-level package, if its overlay may widen the parameters of all its modules. */
  readonly correctedPackage?: string;
  /** Its mistakes are wanted although it is not the user's code. */
  readonly checked?: boolean;
  /** Its text shows that it makes names in a way that no statement reveals. */
  readonly computesNames?: boolean;
  /** The lasting module of which this is one version. The declarations live in that. */
  readonly home?: () => Module;
}

const EVIDENCE: Readonly<Record<ModuleFile['origin'], Evidence>> = {
  project: 'user',
  stdlib: 'typed',
  typed: 'typed',
  untyped: 'untyped'
};

export function createModule(source: ModuleSource, surroundings: Surroundings): Module {
  const { file, body } = source;
  const evidence = EVIDENCE[file.origin];
  const isStub = file.kind === 'stub';
  const clues = lazy(
    () => (evidence === 'user' ? cluesIn(body) : new Set([Clue.lazyAnnotations])),
    () => new Set()
  );
  const scope = lazy<Scope>(
    () => bindModule<Home>(body, source.home?.() ?? module, source.checked ?? evidence === 'user'),
    () => bindModule<Home>([], module, false)
  );
  const overlay = lazy(
    () => source.overlay && bindOverlay(source.overlay, module),
    () => undefined
  );
  const exportList = lazy(
    () => exportListOf(scope()),
    () => undefined
  );
  const members = new Map<string, Member | undefined>();

  const ownDeclaration = (name: string): Declaration | undefined => {
    const own = scope().symbols.get(name);
    if (own) return preferred(own);
    const starred = fromWildcards(scope(), name);
    return starred === 'unknown' ? undefined : starred;
  };
  const isPrivate = (declaration: Declaration): boolean => {
    if (!isStub || (declaration.kind !== 'import' && declaration.kind !== 'from-import'))
      return false;
    return !isReexport(declaration) && !exportList()?.names.has(declaration.name.id);
  };
  const findMember = (name: string): Member | undefined => {
    const declaration = module.exportOf(name);
    const submodule = declaration ? undefined : module.submodule(name);
    if (declaration) return memberFor(declaration);
    if (submodule)
      return plainMember(name, submodule === 'unknown' ? UNKNOWN : moduleType(submodule));
    const hook = module.declarationOf('__getattr__');
    const hookType = hook && surroundings.evaluator.valueOf(hook);
    if (hookType?.kind === 'function') {
      const [sig] = hookType.signatures;
      // An overlay turns off a hook that only explains removed names by giving it the result `Never`.
      const result =
        sig.traits.inferredResult || isClass(sig.returns, 'builtins.object')
          ? UNKNOWN
          : sig.returns;
      if (result.kind !== 'never') return plainMember(name, result);
      return exportList()?.names.has(name) ? plainMember(name, UNKNOWN) : undefined;
    }
    const open =
      hookType ||
      source.computesNames ||
      fromWildcards(scope(), name) === 'unknown' ||
      clues().has(Clue.assignsOuter(name));
    return open || exportList()?.names.has(name) ? plainMember(name, UNKNOWN) : undefined;
  };

  const module: Module = {
    id: `m${uniqueId()}`,
    ...surroundings,
    name: file.name,
    packageName: file.isPackage ? file.name : file.name.split('.').slice(0, -1).join('.'),
    path: file.path,
    cellId: undefined,
    evidence,
    isThirdParty: file.origin === 'typed' || file.origin === 'untyped',
    isStub,
    get scope() {
      return scope();
    },
    hasClue: clue => clues().has(clue),
    earlier: () => undefined,
    later: () => undefined,
    identify: (declaration, define) => newClass(declaration, define),
    correctionsTo: name => overlay()?.corrections.get(name),
    widening(table) {
      const own = overlay()?.scope.symbols.get(table)?.[0];
      if (own?.kind === 'class') return own;
      const top = source.correctedPackage && surroundings.importer.find(source.correctedPackage);
      const declaration = typeof top === 'object' ? top.declarationOf(table) : undefined;
      return declaration?.kind === 'class' ? declaration : undefined;
    },
    declarationOf(name) {
      const corrected = overlay()?.scope.symbols.get(name);
      return corrected && !isPlainImport(preferred(corrected))
        ? preferred(corrected)
        : ownDeclaration(name);
    },
    exportOf(name) {
      const declaration = module.declarationOf(name);
      return declaration && !isPrivate(declaration) ? declaration : undefined;
    },
    submodule(name) {
      const found = file.isPackage ? surroundings.importer.find(`${file.name}.${name}`) : 'missing';
      return found === 'missing' ? undefined : found;
    },
    starNames: lazy(
      () => starNamesOf(module, exportList(), source.computesNames ?? false),
      () => ({ names: new Set(), complete: true })
    ),
    member(name) {
      if (!members.has(name)) members.set(name, findMember(name));
      return members.get(name);
    },
    memberNames() {
      const own = [...scope().symbols.keys()].filter(name => module.exportOf(name));
      const starred = scope().wildcards.flatMap(statement => {
        const from = sourceOf(module, statement);
        return typeof from === 'string' ? [] : [...from.starNames().names];
      });
      return [
        ...new Set([
          ...own,
          ...starred,
          ...(file.isPackage ? surroundings.submodulesOf(file.name) : [])
        ])
      ];
    }
  };
  return module;
}

/** `import a as a` and `from m import a as a`, the forms by which a stub passes a name on. */
export function isReexport(declaration: Declaration): boolean {
  if (declaration.kind === 'import')
    return declaration.node.alias?.id === declaration.node.path.at(-1)!.id;
  return (
    declaration.kind !== 'from-import' || declaration.node.alias?.id === declaration.node.name.id
  );
}

function isPlainImport(declaration: Declaration): boolean {
  return !isReexport(declaration);
}

function plainMember(name: string, type: Member['type']): Member {
  return { name, type, place: 'instance', variable: true, declared: false };
}

function memberFor(declaration: Declaration): Member {
  const { evaluator } = declaration.scope.home;
  const origin = followImport(declaration);
  const own = origin === 'unknown' || isModule(origin) ? undefined : origin;
  const annotated = own?.kind === 'variable' && own.annotation !== undefined;
  return {
    name: declaration.name.id,
    get type() {
      return evaluator.valueOf(declaration);
    },
    place: 'instance',
    variable: own?.kind === 'variable',
    declared: annotated,
    get final() {
      return annotated && variableQualifiers(own).qualifiers.has('Final');
    },
    location: own && locationOf(own.scope.home, own.name)
  };
}

interface Overlay {
  readonly scope: Scope;
  readonly corrections: ReadonlyMap<string, Declaration & { kind: 'class' }>;
}

/** A class that the module has too corrects that class; every other name replaces the module's. */
function bindOverlay(
  { path, body }: NonNullable<ModuleSource['overlay']>,
  module: Module
): Overlay {
  const own = (name: string): Declaration | undefined => {
    const declarations = module.scope.symbols.get(name);
    return declarations && preferred(declarations);
  };
  const corrections = new Map<string, Declaration & { kind: 'class' }>();
  const home: Home = {
    ...module,
    path,
    isStub: true,
    earlier: name => own(name) && { type: UNKNOWN, declaration: own(name) },
    correctionsTo: () => undefined,
    original({ name, scope }) {
      const cls = scope.owner && own(scope.owner.name.id);
      if (!cls) return own(name.id);
      return cls.kind === 'class' ? bodyScope(cls).symbols.get(name.id)?.at(-1) : undefined;
    },
    identify(declaration, define) {
      const real =
        corrections.get(declaration.name.id) === declaration &&
        module.evaluator.meaningOf(own(declaration.name.id)!);
      return real && real.kind === 'class' ? real.cls : newClass(declaration, define);
    }
  };
  const scope = bindModule(body, home, false);
  for (const [name, [declaration]] of scope.symbols) {
    if (declaration.kind !== 'class' || declaration.node.args.length) continue;
    if (own(name)?.kind === 'class') corrections.set(name, declaration);
    // A correction to a class that this version of the library lacks is no class of its own.
    if (corrections.has(name) || !name.startsWith('_')) scope.symbols.delete(name);
  }
  return { scope, corrections };
}

interface ExportList {
  readonly names: ReadonlySet<string>;
  /** False where part of `__all__` is computed. */
  readonly complete: boolean;
}

function exportListOf(scope: Scope): ExportList | undefined {
  const imported = scope.symbols
    .get('__all__')
    ?.find(declaration => declaration.kind === 'from-import');
  if (!scope.exportLists.length && !imported) return undefined;
  const names = new Set<string>();
  let complete = true;
  const addFrom = (declaration: Declaration | undefined): void => {
    const from =
      declaration?.kind === 'from-import' && declaration.node.name.id === '__all__'
        ? sourceOf(scope.home, declaration.statement)
        : declaration && followImport(declaration);
    const list = typeof from === 'object' && isModule(from) ? from.starNames() : undefined;
    list?.names.forEach(name => names.add(name));
    complete &&= list?.complete ?? false;
  };
  const add = (expr: Expr | undefined): void => {
    if (expr?.kind === 'Str') names.add(expr.value);
    else if (expr?.kind === 'List' || expr?.kind === 'Tuple') expr.items.forEach(add);
    else if (expr?.kind === 'Binary') [expr.left, expr.right].forEach(add);
    else if (
      expr?.kind === 'Attribute' &&
      expr.attr.id === '__all__' &&
      expr.value.kind === 'Name'
    ) {
      addFrom(scope.symbols.get(expr.value.id)?.[0]);
    } else complete = false;
  };
  if (imported) addFrom(imported);
  for (const statement of scope.exportLists) {
    if (
      statement.kind === 'Assign' ||
      statement.kind === 'AugAssign' ||
      statement.kind === 'AnnAssign'
    )
      add(statement.value);
    else if (statement.kind === 'Expr' && statement.value.kind === 'Call')
      add(statement.value.args[0]?.value);
  }
  return { names, complete };
}

function starNamesOf(
  module: Module,
  list: ExportList | undefined,
  computesNames: boolean
): ExportList {
  if (list?.complete) return list;
  const names = new Set(list?.names);
  let complete = !computesNames;
  for (const [name, declarations] of module.scope.symbols) {
    if (!name.startsWith('_') && (!module.isStub || declarations.some(isReexport))) names.add(name);
  }
  for (const statement of module.scope.wildcards) {
    const source = sourceOf(module, statement);
    const passed = typeof source === 'string' ? undefined : source.starNames();
    passed?.names.forEach(name => names.add(name));
    complete &&= passed?.complete ?? false;
  }
  return { names, complete };
}
