/** Reads the text that a definition stands in, for its place and its docstring. */
import type { Documentation, Location, RuntimeName } from '../../base/editorAnswers';
import { KEPT_PARSES, MAX_IMPORT_HOPS } from '../../base/limits';
import { dirname, joinPath } from '../../base/paths';
import { assignmentsIn, forEachStatement } from '../../binding/traversal';
import { absoluteName } from '../../declarations/lookup';
import { OWN_STUBS_ROOT } from '../../modules/fileSystem';
import { readIfAvailable } from '../../program/library';
import type { ClassDef, FunctionDef, Name, Stmt } from '../../syntax/ast';
import { parseCell, parseLibrary } from '../../syntax/parse';
import { walk } from '../../syntax/walk';
import { textOfCell, type View } from '../view';

export interface Source {
  readonly text: string;
  readonly body: readonly Stmt[];
  readonly path: string;
  readonly cellId?: string;
}

interface Definition {
  readonly name: Name;
  readonly statement: Stmt;
  readonly source: Source;
}

/** By text, the most recently used last. */
const libraryParses = new Map<string, readonly Stmt[]>();

function parseKept(text: string): readonly Stmt[] {
  const body = libraryParses.get(text) ?? parseLibrary(text);
  libraryParses.delete(text);
  libraryParses.set(text, body);
  if (libraryParses.size > KEPT_PARSES) libraryParses.delete(libraryParses.keys().next().value!);
  return body;
}

export function sourceAt(
  view: View,
  { path, cellId }: Pick<Origin, 'path' | 'cellId'>
): Source | undefined {
  if (cellId === undefined ? path === view.flow.home.path : cellId === view.cellId)
    return { text: view.text, body: view.parsed.body, path, cellId: view.cellId };
  if (cellId !== undefined) {
    const text = textOfCell(view.document, cellId);
    return text === undefined ? undefined : { text, body: parseCell(text).body, path, cellId };
  }
  const text = /\.pyi?$/.test(path) ? readIfAvailable(view.project.files, path) : undefined;
  return text === undefined ? undefined : { text, body: parseKept(text), path };
}

function statementsOf(body: readonly Stmt[]): Stmt[] {
  const statements: Stmt[] = [];
  // Which branch runs does not matter to a reader, so all are listed.
  walk(body, node => {
    const isBlock = ['If', 'Try', 'With', 'For', 'While', 'Match'].includes(node.kind);
    statements.push(node as Stmt);
    return isBlock;
  });
  return statements;
}

/** The classes and functions that hold an offset, outermost first. */
export function definitionsAround(
  body: readonly Stmt[],
  offset: number
): (ClassDef | FunctionDef)[] {
  const holder = statementsOf(body.filter(({ start, end }) => start <= offset && offset < end))
    .filter(node => node.kind === 'ClassDef' || node.kind === 'FunctionDef')
    .find(({ start, end }) => start <= offset && offset < end);
  if (!holder) return [];
  return [holder, ...(offset < holder.name.end ? [] : definitionsAround(holder.body, offset))];
}

function namesBoundBy(statement: Stmt): Name[] {
  if (['FunctionDef', 'ClassDef', 'TypeAlias'].includes(statement.kind))
    return [(statement as ClassDef).name];
  return assignmentsIn(statement).flatMap(({ target }) => (target.kind === 'Name' ? target : []));
}

/** Attributes that a class's methods set, for a name that its body does not bind. */
function setThroughSelf(view: View, source: Source, cls: ClassDef, id: string): Definition[] {
  const found: Definition[] = [];
  for (const method of statementsOf(cls.body)) {
    if (method.kind !== 'FunctionDef' || method.bodyMatches?.(new RegExp(`\\.${id}`)) === false)
      continue;
    forEachStatement(method.body, view.flow.home.target, statement => {
      for (const { target } of assignmentsIn(statement)) {
        if (target.kind !== 'Attribute' || target.attr.id !== id) continue;
        if (target.value.kind === 'Name' && target.value.id === method.params[0]?.name.id)
          found.push({ name: target.attr, statement, source });
      }
    });
  }
  return found.slice(0, 1);
}

/** In source order. */
function definitionsOf(
  view: View,
  source: Source,
  [id, ...rest]: readonly string[],
  body = source.body
): Definition[] {
  const own = statementsOf(body).flatMap(statement =>
    namesBoundBy(statement)
      .filter(name => name.id === id)
      .map(name => ({ name, statement, source }))
  );
  if (!rest.length) return own;
  return own.flatMap(({ statement }) => {
    if (statement.kind !== 'ClassDef' && statement.kind !== 'FunctionDef') return [];
    const inner = definitionsOf(view, source, rest, statement.body);
    if (inner.length || rest.length > 1) return inner;
    return statement.kind === 'ClassDef'
      ? setThroughSelf(view, source, statement, rest[0])
      : statement.params
          .filter(({ name }) => name.id === rest[0])
          .map(({ name }) => ({ name, statement, source }));
  });
}

/** The `.py` file that runs for a module. */
function runningSource(view: View, module: string): Source | undefined {
  const { resolver } = view.project;
  const file = resolver.resolve(module);
  const path = typeof file === 'string' ? undefined : resolver.sourceOf(file);
  return path === undefined ? undefined : sourceAt(view, { path });
}

/** A stub often declares a name where the source only imports it. */
function runningDefinitions(
  view: View,
  module: string,
  names: readonly string[],
  hops = MAX_IMPORT_HOPS
): Definition[] {
  const source = hops > 0 ? runningSource(view, module) : undefined;
  if (!source) return [];
  const own = definitionsOf(view, source, names);
  if (own.length) return own;
  const packageName = source.path.endsWith('/__init__.py') ? module : module.replace(/\.?\w+$/, '');
  for (const statement of statementsOf(source.body)) {
    if (statement.kind !== 'ImportFrom') continue;
    const imported = statement.names.find(({ name, alias }) => (alias ?? name).id === names[0]);
    const from = imported && absoluteName({ ...view.flow.home, packageName }, statement);
    if (from) return runningDefinitions(view, from, names.with(0, imported.name.id), hops - 1);
  }
  return [];
}

/** The `%%writefile` cell that a file comes from. */
function writingCell(view: View, path: string): Source | undefined {
  for (const { id, text } of view.document.cellTexts().toReversed()) {
    const { writes, body } = /%%(write)?file/.test(text) ? parseCell(text) : { body: [] };
    if (writes && joinPath(dirname(view.flow.home.path), writes.path) === path)
      return { text, body, path, cellId: id };
  }
  return undefined;
}

function declaringSource(view: View, origin: Origin): Source | undefined {
  const written = origin.cellId === undefined ? writingCell(view, origin.path) : undefined;
  return written ?? sourceAt(view, origin);
}

function docstringIn(body: readonly Stmt[]): string | undefined {
  const first = body.at(0);
  return first?.kind === 'Expr' && first.value.kind === 'Str' ? first.value.value : undefined;
}

/** The definition that the origin points at comes first, then the later before the earlier. */
function declaredDefinitions(view: View, origin: Origin): Definition[] {
  const source = declaringSource(view, origin);
  const found = source ? definitionsOf(view, source, origin.names).reverse() : [];
  const exact = found.filter(({ name }) => name.start === origin.start);
  return [...new Set([...exact, ...found])];
}

export function documentationOf(view: View, origin: Origin | undefined): Documentation {
  if (!origin) return {};
  const { module, names, path } = origin;
  const firstIn = (definitions: readonly Definition[]): string | undefined =>
    definitions
      .filter(({ name, statement }) => 'name' in statement && statement.name === name)
      .map(({ statement }) => ('body' in statement ? docstringIn(statement.body) : undefined))
      .find(Boolean);
  const isStub = path.endsWith('.pyi');
  const own = names.length
    ? (firstIn(declaredDefinitions(view, origin)) ??
      (isStub ? firstIn(runningDefinitions(view, module, names)) : undefined))
    : docstringIn((isStub ? runningSource(view, module) : sourceAt(view, origin))?.body ?? []);
  const docstring = own ?? documentationOf(view, origin.inherited).docstring;
  const runtimeName = origin.runtimeName ?? { module, name: names.join('.') };
  return { ...(docstring && { docstring }), ...(isLibrary(view, origin) && { runtimeName }) };
}

function isLibrary(view: View, { module, path, cellId }: Origin): boolean {
  if (cellId !== undefined || path === view.flow.home.path) return false;
  const file = view.project.resolver.resolve(module);
  return typeof file === 'string' ? path.startsWith(OWN_STUBS_ROOT) : file.origin !== 'project';
}

/** A library's source is preferred to its stub, which shows nothing of how a thing works. */
export function locationOfOrigin(view: View, origin: Origin): Location | undefined {
  const { module, names } = origin;
  const isStub = origin.path.endsWith('.pyi') && origin.path !== view.flow.home.path;
  const definition = names.length
    ? ((isStub ? runningDefinitions(view, module, names).at(-1) : undefined) ??
      declaredDefinitions(view, origin).at(0))
    : undefined;
  if (!definition && origin.inherited) return locationOfOrigin(view, origin.inherited);
  // A member that a decorator or a call makes is found where its class is.
  if (!definition && names.length > 1)
    return locationOfOrigin(view, { ...origin, names: names.slice(0, -1) });
  const source =
    definition?.source ??
    (isStub && !names.length ? runningSource(view, module) : undefined) ??
    declaringSource(view, origin);
  if (!source) return undefined;
  const { start, end } = definition?.name ?? { start: 0, end: 0 };
  if (source.cellId !== undefined) return { kind: 'cell', cellId: source.cellId, start, end };
  const shown = withPlainLineEnds(source.text.slice(0, start)).length;
  const kind = isLibrary(view, origin) ? 'library' : 'project';
  return { kind, path: source.path, start: shown, end: shown + end - start };
}

export function withPlainLineEnds(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

export interface Origin {
  readonly module: string;
  readonly path: string;
  readonly cellId?: string;
  /** The qualified name; empty for the module itself. */
  readonly names: readonly string[];
  /** Chooses among definitions of the same name. */
  readonly start?: number;
  /** The member that this one overrides. */
  readonly inherited?: Origin;
  /** The member as its receiver's class has it: a stub's base class may not exist at run time. */
  readonly runtimeName?: RuntimeName;
}
