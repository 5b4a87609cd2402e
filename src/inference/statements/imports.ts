/** `import`, `from ... import` and `%run`. */
import { didYouMean, nearName } from '../../base/nearName';
import type { Span } from '../../base/span';
import { Clue } from '../../binding/clues';
import type { Declaration, Importer, Module } from '../../declarations/home';
import {
  absoluteName,
  followImport,
  isModule,
  sourceOf,
  wildcardDeclaration,
  wildcardNames
} from '../../declarations/lookup';
import { isReexport } from '../../declarations/module';
import { variableQualifiers } from '../../declarations/qualifiers';
import { THIRD_PARTY_ROOT } from '../../modules/fileSystem';
import type { Import, ImportedName, ImportFrom, Name, RunFile } from '../../syntax/ast';
import { ERROR, UNKNOWN } from '../../types/create';
import { isVouchedFor } from '../../types/queries';
import { warnIfDeprecated } from '../expressions/attributes';
import { setBinding } from '../flow/bind';
import { plainBinding, type Binding } from '../flow/state';
import { inNotebook, report, type Flow } from '../flow/flow';
import { adviceOnPath } from '../values/explanations';

/** A binding whose type is worked out only if the name is used: a star import may bring hundreds. */
function importedBinding(flow: Flow, declaration: Declaration, importKey: string): Binding {
  const { evaluator } = flow.home;
  return {
    declaration,
    importKey,
    get type() {
      return evaluator.valueOf(declaration);
    },
    get assigned() {
      return evaluator.valueOf(declaration);
    },
    get final() {
      const origin = inNotebook(flow) ? 'unknown' : followImport(declaration);
      return (
        origin !== 'unknown' &&
        !isModule(origin) &&
        origin.kind === 'variable' &&
        origin.scope.home.evidence === 'user' &&
        variableQualifiers(origin).qualifiers.has('Final')
      );
    }
  };
}

function reportNotFound(flow: Flow, span: Span, module: string, names?: readonly string[]): void {
  const moved = flow.run.reporting ? adviceOnPath(flow, module, names ?? []) : undefined;
  if (moved) {
    const { text, suggestion, isExact } = moved;
    const message = `Cannot find module "${module}"; ${text}`;
    return report(flow, span, 'import-not-found', message, { module, suggestion, isExact });
  }
  const advice = versionAdvice(flow, module) ?? installAdvice(flow, module);
  const message = `Cannot find module "${module}" in ${flow.globals.environment}${advice}`;
  report(flow, span, 'import-not-found', message, { module });
}

/** A package of the same name, if there is one, is somebody else's. */
function versionAdvice(flow: Flow, module: string): string | undefined {
  const stdlib = flow.home.importer.unseenPackage?.(module)?.stdlib;
  if (!stdlib) return undefined;
  return stdlib.change === 'added'
    ? `; it is in the standard library from Python ${stdlib.version} on`
    : `; it was removed from the standard library in Python ${stdlib.version}`;
}

function installAdvice(flow: Flow, module: string): string {
  const [top] = module.split('.');
  const parent = module.includes('.')
    ? flow.home.importer.find(module.slice(0, module.lastIndexOf('.')))
    : undefined;
  const near =
    typeof parent === 'object'
      ? nearName(module.slice(module.lastIndexOf('.') + 1), parent.memberNames())
      : undefined;
  const installed = flow.home.importer.find(top) !== 'missing';
  const meant = installed ? near : nearName(top, flow.home.importer.moduleNames());
  return installed
    ? didYouMean(meant)
    : `${meant ? `${didYouMean(meant)} If` : '; if'} it is a package, ${inNotebook(flow) ? `run "%pip install ${top}"` : 'install it'}`;
}

function noteUnseen(flow: Flow, module: string): void {
  const unseen = flow.run.reporting && flow.home.importer.unseenPackage?.(module);
  if (unseen) flow.run.unseen.push(unseen);
}

/** mypy reads no package without `py.typed`, and comes with no stubs for third parties. */
function noteUntyped(
  flow: Flow,
  span: Span,
  module: string,
  found: ReturnType<Importer['find']>
): void {
  if (found === 'missing' || !flow.run.reporting) return;
  if (
    found === 'unknown' ||
    found.evidence === 'untyped' ||
    found.path.startsWith(THIRD_PARTY_ROOT)
  )
    report(flow, span, 'import-not-found', `"${module}" has no types`, {
      module,
      onlyInMypy: true
    });
}

function spanOf(path: readonly Name[], fallback: Span): Span {
  return path.length ? { start: path[0].start, end: path.at(-1)!.end } : fallback;
}

export function executeImport(flow: Flow, statement: Import): void {
  for (const { path, alias } of statement.modules) {
    const module = path.map(name => name.id).join('.');
    const found = flow.home.importer.find(module);
    if (typeof found === 'string') noteUnseen(flow, module);
    noteUntyped(flow, spanOf(path, statement), module, found);
    const missing = found === 'missing';
    if (missing && !statement.synthetic) reportNotFound(flow, spanOf(path, statement), module);
    const name = alias ?? path[0];
    const declaration = flow.scope.declarationAt.get(name);
    const binding =
      missing || !declaration
        ? plainBinding(UNKNOWN, declaration)
        : importedBinding(flow, declaration, alias ? module : name.id);
    setBinding(flow, name, binding);
  }
}

export function executeImportFrom(flow: Flow, statement: ImportFrom): void {
  const source = sourceOf(flow.home, statement);
  const module = absoluteName(flow.home, statement) ?? '';
  if (typeof source === 'string' && module) noteUnseen(flow, module);
  noteUntyped(flow, spanOf(statement.path, statement), module, source);
  if (source === 'missing' && !statement.synthetic)
    reportNotFound(
      flow,
      spanOf(statement.path, statement),
      module,
      statement.names.map(({ name }) => name.id)
    );
  if (statement.star) return bindWildcard(flow, statement, source);
  for (const imported of statement.names) {
    const name = imported.alias ?? imported.name;
    const declaration = flow.scope.declarationAt.get(name);
    if (typeof source === 'string' && !imported.alias) checkSpelling(flow, name);
    if (typeof source === 'string' || !declaration)
      setBinding(flow, name, plainBinding(UNKNOWN, declaration));
    else if (statement.synthetic || checkImported(flow, source, imported)) {
      setBinding(
        flow,
        name,
        importedBinding(flow, declaration, `${source.id}:${imported.name.id}`)
      );
    } else setBinding(flow, name, plainBinding(ERROR, declaration));
  }
}

/**
 * A module that cannot be read cannot say how a name is spelt. But if the name is never used, and
 * one a slip away from it is used and never defined, then this line is as likely wrong as that one.
 */
function checkSpelling(flow: Flow, name: Name): void {
  if (!flow.run.reporting || flow.scope.kind !== 'module') return;
  const used = flow.globals.undefinedBeside(name.id).filter(other => !flow.home.builtin(other));
  const suggestion = nearName(name.id, used, 1);
  if (!suggestion || [Clue.importsStar, Clue.bindsAnything].some(fact => flow.home.hasClue(fact)))
    return;
  const message = `"${name.id}" is imported but never used, while "${suggestion}" is used but never defined; one of the two is misspelt`;
  report(flow, name, 'name-defined', message, { suggestion });
}

/** Whether the module has the name. */
function checkImported(flow: Flow, source: Module, { name, alias }: ImportedName): boolean {
  if (!flow.run.reporting || source.name === '__future__') return true;
  const member =
    source === flow.home
      ? source.submodule(name.id)
        ? undefined
        : source.member(name.id)
      : source.member(name.id);
  if (!member) {
    if (source.submodule(name.id) || /^__(name|file|doc|path|package|spec)__$/.test(name.id))
      return true;
    const advice = adviceOnPath(flow, `${source.name}.${name.id}`);
    const near = advice ? advice.suggestion : nearName(name.id, source.memberNames());
    // The code below goes on using the old name.
    const suggestion = advice?.isExact && !alias ? `${near} as ${name.id}` : near;
    report(
      flow,
      name,
      'attr-defined',
      `Module "${source.name}" has no attribute "${name.id}"${advice ? `; ${advice.text}` : didYouMean(suggestion)}`,
      { suggestion, isExact: advice?.isExact }
    );
    return false;
  }
  if (!member.variable && isVouchedFor(source)) warnIfDeprecated(flow, name, member.type);
  const declaration =
    source.evidence === 'user' && !source.isStub ? source.declarationOf(name.id) : undefined;
  if (
    declaration &&
    !isReexport(declaration) &&
    !source.scope.exportLists.length &&
    !source.submodule(name.id)
  ) {
    report(
      flow,
      name,
      'attr-defined',
      `Module "${source.name}" does not explicitly export "${name.id}"`,
      { flag: 'no_implicit_reexport' }
    );
  }
  return true;
}

export function executeRun(flow: Flow, statement: RunFile): void {
  const source = sourceOf(flow.home, statement);
  if (source === 'missing')
    report(flow, statement, 'import-not-found', `Cannot find the file "${statement.path}" to run`);
  bindWildcard(flow, statement, source);
}

/** The name `*` stands for all the names that an unknown source may have bound. */
function bindWildcard(
  flow: Flow,
  statement: ImportFrom | RunFile,
  source: Module | 'unknown' | 'missing'
): void {
  const bind = (name: string, binding: Binding): void => {
    flow.state.set(name, binding);
    flow.history.push({ name, binding });
  };
  const exported = typeof source === 'string' ? undefined : wildcardNames(statement, source);
  if (!exported?.complete) bind('*', plainBinding(UNKNOWN));
  if (typeof source === 'string') return;
  for (const name of exported!.names)
    bind(
      name,
      importedBinding(
        flow,
        wildcardDeclaration(flow.scope, statement, name),
        `${source.id}:${name}`
      )
    );
}
