/**
 * Which written names are the same symbol. An identity is plain text, so that those of different
 * cells can be compared after their types are gone.
 */
import type { Origin } from './sources';
import { bodyScope } from '../../binding/binder';
import type { Module } from '../../declarations/home';
import { classAround } from '../../declarations/typeContext';
import type { Call, Stmt } from '../../syntax/ast';
import type { ClassInfo, Type } from '../../types/model';
import { membersOf } from '../../types/unions';
import { bindingAt, typeOf, type View } from '../view';
import { ownerOf, pathOf, runsLater, type NameScope, type Occurrence } from './occurrences';
import { ancestorsOf, classesOf, declarersOf, originOfDeclaration } from './origins';
import {
  calledSubject,
  calleesOf,
  findModule,
  keywordSubject,
  lineagesOf,
  writtenFunction
} from './subjects';

export interface Identity {
  /** The scopes, classes or functions that hold the name. */
  readonly holders: readonly string[];
  /** The holders and all that they inherit from, so that an override joins what it overrides. */
  readonly lineage: readonly string[];
  /** A class or a module outside this document that has the name too. */
  readonly foreign?: string;
  /** The file of what is `foreign`. */
  readonly foreignPath?: string;
  /** The file that a variable is imported from under this name. */
  readonly importedFrom?: string;
  /** The receiver or the callee is not known to declare the name, so it may be anybody's. */
  readonly unsure?: boolean;
  /** The classes whose member it is. Good only while its view is. */
  readonly classes?: readonly ClassInfo[];
}

export const GLOBALS = 'globals';
/** Their keywords are the fields of their first argument. */
const COPIES_WITH_FIELDS = new Set<string | undefined>(['dataclasses.replace', 'copy.replace']);

export function areLinked(a: Identity, b: Identity): boolean {
  return (
    a.holders.some(key => b.lineage.includes(key)) || b.holders.some(key => a.lineage.includes(key))
  );
}

function heldBy(holders: readonly string[], more?: Partial<Identity>): Identity {
  return { holders, lineage: holders, ...more };
}

export function identityOf(view: View, occurrence: Occurrence): Identity {
  const { id } = occurrence.name;
  switch (occurrence.role) {
    case 'variable':
      return variableIdentity(view, occurrence);
    case 'attribute': {
      const receiver = typeOf(view, occurrence.node.value);
      if (receiver.kind === 'module') return moduleIdentity(receiver.module as Module);
      const lineages = lineagesOf(view, occurrence.node);
      const unsure =
        !lineages.some(lineage => declarersOf(lineage, id).length) ||
        membersOf(receiver).some(isDynamic);
      return { ...memberIdentity(view, lineages, id), unsure };
    }
    case 'pattern-keyword':
      return memberIdentity(view, classesOf(typeOf(view, occurrence.cls)).map(ancestorsOf), id);
    case 'keyword':
      return keywordIdentity(view, occurrence.call, id);
    case 'import': {
      const path = occurrence.path.map(name => name.id);
      const module = occurrence.member && findModule(view, occurrence.level, path);
      return module
        ? moduleIdentity(module)
        : heldBy([`import ${path.join('.')}`], { foreign: path.join('.') });
    }
  }
}

function isDynamic(type: Type): boolean {
  return type.kind === 'dynamic';
}

/** The holder of a module's globals. */
export function moduleKey(path: string): string {
  return `${path} <globals>`;
}

function moduleIdentity({ name, path }: Module): Identity {
  return heldBy([moduleKey(path)], { foreign: name, foreignPath: path });
}

function scopeKey(view: View, { kind, node }: NameScope): string {
  return kind === 'module' ? GLOBALS : `${view.cellId} ${kind} ${node?.start ?? ''}`;
}

function variableIdentity(view: View, occurrence: Occurrence & { role: 'variable' }): Identity {
  const { name, parameter, isBinding } = occurrence;
  const owner = ownerOf(occurrence);
  const key = scopeKey(view, owner);
  if (owner.kind === 'class') {
    const cls = classOfScope(view, owner);
    return cls ? memberIdentity(view, [ancestorsOf(cls)], name.id) : heldBy([key]);
  }
  // In `sum = sum(values)` the call is of the builtin.
  const isBuiltin = owner.kind === 'module' && !isBinding && view.flow.home.builtin(name.id);
  if (isBuiltin && occurrence.statement.kind !== 'Global' && !bindingAt(view, name))
    return heldBy(['builtins'], { foreign: 'builtins' });
  const source = isBinding ? undefined : bindingAt(view, name)?.declaration;
  if (
    source?.kind === 'from-import' &&
    (source.statement.kind === 'RunFile' || source.statement.star)
  ) {
    // A function may run after a later cell has bound the name again.
    const holders = runsLater(occurrence.scope) ? [key] : ['wildcard'];
    const { module = 'another module', path } = originOfDeclaration(source) ?? {};
    return heldBy(holders, { foreign: module, foreignPath: path, importedFrom: path });
  }
  const { statement } = occurrence;
  if (occurrence.imported && statement.kind === 'ImportFrom') {
    const module = findModule(
      view,
      statement.level,
      statement.path.map(({ id }) => id)
    );
    return heldBy([key], { importedFrom: module?.path });
  }
  const takesKeyword = parameter?.category === 'standard' || parameter?.category === 'keyword';
  const method = takesKeyword ? functionName(owner, occurrence.statement) : undefined;
  if (!method) return heldBy([key]);
  const { cellId, path } = view.flow.home;
  const own = functionKey({ cellId, path, names: [...pathOf(owner.parent), method] });
  const around = owner.parent?.kind === 'header' ? owner.parent.parent : owner.parent;
  const cls = around?.kind === 'class' && !method.startsWith('__') && classOfScope(view, around);
  // A call through the base class reaches the override with the same keywords.
  const overridden = cls ? ancestorsOf(cls).map(base => `${classKey(base)}.${method}()`) : [];
  return { holders: [key, own], lineage: [key, own, ...overridden] };
}

/** A lambda goes by the name that it is assigned to. */
export function functionName({ node }: NameScope, statement: Stmt): string | undefined {
  if (node?.kind === 'FunctionDef') return node.name.id;
  const target = statement.kind === 'Assign' && statement.value === node && statement.targets[0];
  return target && target.kind === 'Name' ? target.id : undefined;
}

export function classOfScope(view: View, { node }: NameScope): ClassInfo | undefined {
  const declaration = node?.kind === 'ClassDef' && view.writes.get(node.name)?.binding.declaration;
  return declaration && declaration.kind === 'class'
    ? classAround(bodyScope(declaration))
    : undefined;
}

function functionKey({ cellId, path, names }: Omit<Origin, 'module'>): string {
  return `${cellId ?? path} ${names.join('.')}()`;
}

function classKey({ fullName, definition: { location } }: ClassInfo): string {
  // Two files may know one module by different names, which end alike.
  const stem = /([^/]+?)(?:\/__init__)?\.pyi?$/.exec(location?.path ?? '')?.[1];
  const parts = fullName.split('.');
  const moduleEnd = location?.cellId === undefined ? parts.lastIndexOf(stem ?? '', -2) : 0;
  return `${location?.cellId ?? location?.path} ${parts.slice(moduleEnd + 1).join('.')}`;
}

function isOwn(view: View, place: { cellId?: string; path: string } | undefined): boolean {
  return place?.cellId !== undefined || place?.path === view.flow.home.path;
}

function memberIdentity(view: View, lineages: readonly ClassInfo[][], name: string): Identity {
  const declarers = lineages.flatMap(lineage => declarersOf(lineage, name));
  // An attribute that no class declares is held by the receiver's own, unless all classes have that.
  const holders = lineages.flatMap(
    lineage =>
      declarersOf(lineage, name).at(0) ??
      lineage.slice(0, 1).filter(cls => !/^(builtins\.object|types\.NoneType)$/.test(cls.fullName))
  );
  const foreign = [...declarers, ...holders].find(cls => !isOwn(view, cls.definition.location));
  return {
    holders: holders.map(classKey),
    lineage: lineages.flat().map(classKey),
    foreign: foreign?.fullName,
    foreignPath: foreign?.definition.location?.path,
    classes: lineages.flat()
  };
}

export function keywordIdentity(view: View, call: Call, name: string): Identity {
  const heldByFunction = (origin: Origin): Identity =>
    heldBy(
      [functionKey(origin)],
      isOwn(view, origin) ? {} : { foreign: origin.module, foreignPath: origin.path }
    );
  const outer = calledSubject(view, call)?.origins.at(0);
  const called = outer && [outer.module, ...outer.names].join('.');
  const first = call.args.find(arg => !arg.keyword)?.value;
  const copied =
    call.func.kind === 'Attribute' && call.func.attr.id === '_replace'
      ? call.func.value
      : COPIES_WITH_FIELDS.has(called) && first;
  if (copied) return memberIdentity(view, classesOf(typeOf(view, copied)).map(ancestorsOf), name);
  const own = calleesOf(view, typeOf(view, call.func));
  // A library's `partial(f, n=1)`, `apply(f, n=1)` or `submit(f, n=1)` gives `f` the keywords that it lacks itself.
  const forwards =
    first &&
    ['function', 'class'].includes(typeOf(view, first).kind) &&
    own.length > 0 &&
    own.every(({ origin }) => !isOwn(view, origin)) &&
    !keywordSubject(view, own, name);
  const func = forwards ? first : call.func;
  const callees = calleesOf(view, typeOf(view, func));
  const named = calledSubject(view, { func })?.origins ?? [];
  const parts = callees.map(each => {
    const written = writtenFunction(view, each);
    if (written) return heldByFunction(written);
    // The keywords of a dataclass or a named tuple are its fields.
    return memberIdentity(view, each.constructs ? [ancestorsOf(each.constructs)] : [], name);
  });
  // A decorator's wrapper hides the function's signature, but passes the keywords on.
  if (!callees.some(each => each.constructs)) parts.push(...named.map(heldByFunction));
  const unsure = !keywordSubject(view, callees, name);
  const isWrapped = unsure && named.some(origin => isOwn(view, origin));
  const { foreign, foreignPath } = (!isWrapped && parts.find(part => part.foreign)) || {};
  return {
    unsure,
    holders: parts.flatMap(part => part.holders),
    lineage: parts.flatMap(part => part.lineage),
    foreign,
    foreignPath
  };
}
