/** From a name to its declaration, without following the flow of the code. */
import { rootOf } from '../binding/scope';
import { allows } from '../diagnostics/allowances';
import type { ImportFrom, RunFile } from '../syntax/ast';
import type { Declaration, Home, Module, Scope } from './home';

export interface Use {
  /** The offset of the use. */
  readonly at: number;
  /** The use is not evaluated where it stands, as in a quoted annotation. */
  readonly deferred: boolean;
}

export interface Resolved {
  readonly declaration: Declaration;
  /** The declaration has not run yet when the use does. */
  readonly early: boolean;
}

/** `unknown` is a name that is bound, or may be, by something we cannot see into. */
export function lookUp(start: Scope, name: string, use: Use): Resolved | 'unknown' | undefined {
  let inFunction = false;
  let seesClass = true;
  let recursive: Resolved | undefined;
  for (let scope: Scope | undefined = start; scope?.parent; scope = scope.parent) {
    const outer = scope.outerNames.get(name);
    if (outer === 'global') break;
    const declarations = scope.symbols.get(name);
    if (declarations && scope.kind !== 'class') {
      const declaration = latestBefore(declarations, use.at) ?? declarations[0];
      return { declaration, early: false };
    }
    if (declarations && seesClass) {
      const declaration = inClassBody(declarations, use);
      if (declaration) return { declaration, early: false };
      // An alias in a class may quote its own name, where that names nothing further out.
      const own = use.deferred && declarations.find(other => isUnderway(other, use));
      if (own && own.kind === 'variable' && own.value && own.value.start <= use.at)
        recursive = { declaration: own, early: false };
    }
    if (scope.kind !== 'header') seesClass = false;
    inFunction ||= scope.kind === 'function';
  }
  return (
    lookUpGlobal(rootOf(start), name, { at: use.at, deferred: use.deferred || inFunction }) ??
    recursive
  );
}

/** Whether the use stands in the very assignment that makes the declaration. */
function isUnderway({ kind, name, at }: Declaration, use: Use): boolean {
  return kind === 'variable' && name.start < use.at && use.at <= at;
}

function latestBefore(declarations: readonly Declaration[], at: number): Declaration | undefined {
  const before = declarations.filter(declaration => declaration.at < at);
  return before.length ? preferred(before) : undefined;
}

/** The declaration that speaks for a name: its annotation, or else the last that is no mere fallback. */
export function preferred(declarations: readonly Declaration[]): Declaration {
  if (declarations.length === 1) return declarations[0];
  const last = declarations.findLast(declaration => !declaration.fallback) ?? declarations.at(-1)!;
  if (last.kind !== 'variable') return last;
  // A module that swaps its class for a dummy does so only on odd machines.
  const swapped = !allows(last.scope.home, 'redeclaration') && last.value?.kind === 'Name';
  const speaks = (other: Declaration): unknown =>
    other.kind === 'variable' ? other.annotation : swapped && other.kind === 'class';
  return (
    declarations.findLast(other => !other.fallback && speaks(other)) ??
    declarations.findLast(speaks) ??
    last
  );
}

/** A field or a method hides a global only from code that runs after it: `date: date` is fine. */
function inClassBody(declarations: readonly Declaration[], use: Use): Declaration | undefined {
  const namesType = (declaration: Declaration): boolean =>
    declaration.kind === 'variable'
      ? declaration.value !== undefined &&
        (!declaration.annotation || isAliasAnnotation(declaration))
      : declaration.kind !== 'function';
  const bound = declarations.filter(declaration =>
    use.deferred
      ? namesType(declaration) && !isUnderway(declaration, use)
      : declaration.at < use.at &&
        (declaration.kind !== 'variable' || declaration.value || !declaration.annotation)
  );
  return latestBefore(bound, use.at) ?? bound[0];
}

function isAliasAnnotation({ annotation }: Declaration & { kind: 'variable' }): boolean {
  return annotation?.kind === 'Name'
    ? annotation.id === 'TypeAlias'
    : annotation?.kind === 'Attribute' && annotation.attr.id === 'TypeAlias';
}

function lookUpGlobal(scope: Scope, name: string, use: Use): Resolved | 'unknown' | undefined {
  const { home } = scope;
  const own = scope.symbols.get(name) ?? [];
  const visible = home.isStub && own.length ? preferred(own) : latestBefore(own, use.at);
  if (visible) {
    const underConstruction = visible.kind === 'class' && use.at < visible.node.end;
    return {
      declaration: visible,
      early: underConstruction && !use.deferred && !home.isStub && !home.earlier(name)
    };
  }
  const forward = own.find(
    declaration => declaration.kind === 'class' || declaration.kind === 'alias'
  );
  if (forward && use.deferred) return { declaration: forward, early: false };
  const starred = fromWildcards(scope, name);
  if (starred && starred !== 'unknown') return { declaration: starred, early: false };
  const earlier = home.earlier(name);
  if (earlier)
    return earlier.declaration ? { declaration: earlier.declaration, early: false } : 'unknown';
  const builtin = home.builtin(name);
  if (builtin) return { declaration: builtin, early: false };
  if (starred || home.earlier('*')) return 'unknown';
  const declaration = own[0] ?? home.later(name);
  return declaration && { declaration, early: !use.deferred };
}

/** The dotted name that a `from` import means, or nothing if it climbs out of its package. */
export function absoluteName(home: Home, { level, path }: ImportFrom): string | undefined {
  const names = path.map(name => name.id);
  if (!level) return names.join('.');
  const base = home.packageName ? home.packageName.split('.') : [];
  if (level > base.length) return level === 1 && names.length ? names.join('.') : undefined;
  return [...base.slice(0, base.length - level + 1), ...names].join('.');
}

export function sourceOf(
  home: Home,
  statement: ImportFrom | RunFile
): Module | 'unknown' | 'missing' {
  if (statement.kind === 'RunFile')
    return statement.path === undefined
      ? 'unknown'
      : (home.importer.run(statement.path) ?? 'missing');
  const name = absoluteName(home, statement);
  return name === undefined ? 'unknown' : home.importer.find(name);
}

/** The names that a star import or a `%run` binds. */
export function wildcardNames(
  statement: ImportFrom | RunFile,
  source: Module
): ReturnType<Module['starNames']> {
  const exported = source.starNames();
  return statement.kind === 'RunFile'
    ? { ...exported, names: new Set([...exported.names, ...source.scope.symbols.keys()]) }
    : exported;
}

/** A declaration for one of the names that a star import or a `%run` binds. */
export function wildcardDeclaration(
  scope: Scope,
  statement: ImportFrom | RunFile,
  id: string
): Declaration {
  const name = { kind: 'Name', id, start: statement.start, end: statement.end } as const;
  return {
    kind: 'from-import',
    name,
    scope,
    at: statement.start,
    fallback: false,
    statement,
    node: { name, alias: name }
  };
}

export function fromWildcards(scope: Scope, name: string): Declaration | 'unknown' | undefined {
  let unsure = false;
  for (let i = scope.wildcards.length - 1; i >= 0; i--) {
    const statement = scope.wildcards[i];
    const source = sourceOf(scope.home, statement);
    const exported = typeof source === 'string' ? undefined : wildcardNames(statement, source);
    if (exported?.names.has(name)) return wildcardDeclaration(scope, statement, name);
    unsure ||= !exported?.complete;
  }
  return unsure ? 'unknown' : undefined;
}

export type Imported = Declaration | Module | 'unknown';

export function isModule(imported: Imported | undefined): imported is Module {
  return typeof imported === 'object' && 'starNames' in imported;
}

/** What an import finally leads to. Any other declaration leads to itself. */
export function followImport(start: Declaration): Imported {
  const seen = new Set<string>();
  let current = start;
  while (current.kind === 'import' || current.kind === 'from-import') {
    const { home } = current.scope;
    if (current.kind === 'import') {
      const { alias, path } = current.node;
      const found = home.importer.find(alias ? path.map(name => name.id).join('.') : path[0].id);
      return found === 'missing' ? 'unknown' : found;
    }
    const source = sourceOf(home, current.statement);
    if (typeof source === 'string') return 'unknown';
    const name = current.node.name.id;
    // `from . import x` in a package, and cycles of imports, can only mean the submodule.
    const step = `${source.id} ${name}`;
    const next = source === home || seen.has(step) ? undefined : source.declarationOf(name);
    if (!next)
      return (
        source.submodule(name) ??
        (source === home && !seen.has(step) ? ownName(source, current) : 'unknown')
      );
    seen.add(step);
    current = next;
  }
  return current;
}

/** `from package import a as b`, written in that package itself. */
function ownName(module: Module, declaration: Declaration & { kind: 'from-import' }): Imported {
  const { name, alias } = declaration.node;
  const own = alias && alias.id !== name.id ? module.declarationOf(name.id) : undefined;
  return own && own.kind !== 'from-import' ? followImport(own) : 'unknown';
}
