/** Names and members to offer. Their kinds come from declarations, so that no type is worked out. */
import type { CompletionKind } from '../../base/editorAnswers';
import { bodyScope } from '../../binding/binder';
import type { Declaration, Module } from '../../declarations/home';
import { followImport, isModule } from '../../declarations/lookup';
import { classDeclarations } from '../../declarations/typeContext';
import { bindingOf } from '../../inference/flow/references';
import { KEYWORDS } from '../../syntax/tokens';
import type { ClassInfo, Type } from '../../types/model';
import { ownerOf, runsLater, scopesSeenFrom, type Occurrence } from '../names/occurrences';
import { declarersOf } from '../names/origins';
import { isIdentifier } from '../names/rename';
import { memberSubject, variableSubject, type Subject } from '../names/subjects';
import { flowAt, type View } from '../view';

export interface Candidate {
  readonly label: string;
  /** `exact` allows imports to be followed, which may load a file for each. */
  kind(exact: boolean): CompletionKind;
  subject?(): Subject | undefined;
}

export function plainCandidate(label: string, kind: CompletionKind): Candidate {
  return { label, kind: () => kind };
}

export function alphabetical(candidates: readonly Candidate[]): Candidate[] {
  const key = ({ label }: Candidate): string => label.toLowerCase().replace(/^_/, '~');
  return candidates.toSorted((a, b) => (key(a) < key(b) ? -1 : key(a) > key(b) ? 1 : 0));
}

function kindOfDeclaration(declaration: Declaration | undefined, exact: boolean): CompletionKind {
  switch (declaration?.kind) {
    case 'function':
      return 'function';
    case 'class':
    case 'alias':
      return 'class';
    case 'import':
      return 'module';
    case 'from-import': {
      const found = exact ? followImport(declaration) : 'unknown';
      if (found !== 'unknown') return isModule(found) ? 'module' : kindOfDeclaration(found, false);
      const { id } = declaration.name;
      return id === id.toUpperCase() ? 'variable' : /^[A-Z]/.test(id) ? 'class' : 'function';
    }
    default:
      return 'variable';
  }
}

function kindOfMember(owner: ClassInfo, name: string): CompletionKind {
  if (owner.definition.member(name)?.variable) return 'property';
  const cls = classDeclarations.get(owner.definition);
  const declaration = cls && bodyScope(cls).symbols.get(name)?.[0];
  if (declaration?.kind !== 'function') return declaration?.kind === 'class' ? 'class' : 'function';
  const isProperty = declaration.node.decorators.some(expr =>
    /property|^cache_readonly$/.test(
      expr.kind === 'Name' ? expr.id : expr.kind === 'Attribute' ? expr.attr.id : ''
    )
  );
  return isProperty ? 'property' : 'function';
}

export function moduleMembers(view: View, receiver: Type & { kind: 'module' }): Candidate[] {
  const module = receiver.module as Module;
  const exported = module.starNames().names;
  const submodules = new Set(view.project.resolver.submodules(module.name));
  const listsExports = !module.isStub && module.scope.exportLists.length > 0;
  return alphabetical(
    module.memberNames().flatMap(label => {
      const declaration = module.exportOf(label);
      // What a module imports for its own use is not what it offers.
      const isImport = declaration?.kind === 'import' || declaration?.kind === 'from-import';
      if (isImport && listsExports && !exported.has(label) && !submodules.has(label)) return [];
      return {
        label,
        kind: exact =>
          !declaration || (isImport && !exact && submodules.has(label))
            ? 'module'
            : kindOfDeclaration(declaration, exact),
        subject: () => memberSubject(view, receiver, label)
      };
    })
  );
}

export function classMembers(
  view: View,
  receiver: Type,
  classes: readonly ClassInfo[],
  labels: readonly string[] = []
): Candidate[] {
  const names = classes.flatMap(cls => cls.definition.memberNames(receiver.kind !== 'class'));
  const members = [...new Set(names)].map((label): Candidate => ({
    label,
    kind() {
      const [owner] = declarersOf(classes, label);
      return owner ? kindOfMember(owner, label) : 'property';
    },
    subject: () => memberSubject(view, receiver, label)
  }));
  const columns = labels
    .filter(column => isIdentifier(column) && !KEYWORDS.has(column) && !names.includes(column))
    .map(column => plainCandidate(column, 'property'));
  return [...columns, ...alphabetical(members)];
}

/** The nearest scope's names first, then the globals, the builtins and the keywords. */
export function visibleNames(view: View, at: Occurrence): Candidate[] {
  const { start } = at.name;
  const flow = flowAt(view, start);
  const { globals, home } = flow;
  const scopes = scopesSeenFrom(at.scope);
  const isLater = runsLater(at.scope);
  const bindingIn = (id: string) =>
    ownerOf(at, id).kind === 'module' || flow.scope.kind !== 'module'
      ? bindingOf(flow, id, start)
      : undefined;
  const known = [
    ...scopes.at(-1)!.names,
    ...view.flow.state.bindings.keys(),
    ...(isLater ? globals.allNames() : globals.namesBefore())
  ].filter(id => id !== '*' && (isLater || (bindingIn(id) && !bindingIn(id)!.deleted)));
  const groups = [
    ...scopes.slice(0, -1).map(scope => [...scope.names]),
    known,
    home.builtinNames()
  ];
  const candidate = (id: string): Candidate => ({
    label: id,
    kind(exact) {
      const binding = bindingIn(id);
      return kindOfDeclaration(binding ? binding.declaration : home.builtin(id), exact);
    },
    subject: () => variableSubject(view, { ...at.name, id })
  });
  return [
    ...groups.flatMap(names => alphabetical(names.map(candidate))),
    ...[...KEYWORDS].map(keyword => plainCandidate(keyword, 'keyword'))
  ];
}
