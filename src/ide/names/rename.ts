/** Rename across cells, or the reason why the code would then mean something else. */
import type {
  CellEdits,
  CellPosition,
  Refusal,
  Rename,
  RenameQuestion
} from '../../base/editorAnswers';
import type { Inspectable } from '../../program/inspectable';
import { KEYWORDS, normalizeName } from '../../syntax/tokens';
import { isDunder } from '../../types/queries';
import { occurrenceAt, textOfCell, typeOf, withView, type View } from '../view';
import { doubtsAbout } from './doubts';
import { areLinked } from './identity';
import { ownerOf, scopesSeenFrom, type NameScope } from './occurrences';
import { declarersOf } from './origins';
import {
  isGlobal,
  isMember,
  mentionsOf,
  sameSymbol,
  wordPattern,
  type Mention
} from './references';
import { calleesOf, keywordSubject } from './subjects';

interface Plan {
  readonly name: string;
  readonly mentions: readonly Mention[];
}

export function isIdentifier(text: string): boolean {
  return /^[\p{XID_Start}_]\p{XID_Continue}*$/u.test(text);
}

export function prepareRename(document: Inspectable, at: CellPosition): { name: string } | Refusal {
  const plan = planRename(document, at);
  return 'refused' in plan ? plan : { name: plan.name };
}

/** The name as Python reads it. */
export function checkedName(typed: string): string | Refusal {
  const text = typed.trim();
  if (!isIdentifier(text)) return { refused: `"${text}" is not a valid Python name.` };
  const name = normalizeName(text);
  return KEYWORDS.has(name) ? { refused: `"${text}" is a Python keyword.` } : name;
}

export function rename(document: Inspectable, question: RenameQuestion): Rename {
  const text = question.newName.trim();
  const newName = checkedName(text);
  if (typeof newName !== 'string') return newName;
  const plan = planRename(document, question, newName);
  if ('refused' in plan) return plan;
  if (plan.name === newName) return { changes: [], doubts: [] };
  const cellIds = [...new Set(plan.mentions.map(({ cellId }) => cellId))];
  const editsIn = (cellId: string) =>
    plan.mentions
      .filter(mention => mention.cellId === cellId)
      .map(({ start, end }) => ({ start, end, text }));
  const changes = cellIds.map((cellId): CellEdits => ({ cellId, edits: editsIn(cellId) }));
  return { changes, doubts: doubtsAbout(document, plan.mentions, changes, text) };
}

function planRename(document: Inspectable, at: CellPosition, newName?: string): Plan | Refusal {
  const target = withView(document, at.cellId, view => occurrenceAt(view, at.offset)?.name);
  if (!target) return { refused: 'There is no name here to rename.' };
  const name = target.id;
  const mentions = sameSymbol(mentionsOf(document, name), at.cellId, target.start);
  const refused =
    obstacleTo(document, mentions, () => false, newName) ??
    (mentions.some(({ isBinding }) => isBinding)
      ? undefined
      : `The definition of "${name}" is not in this document.`);
  return refused ? { refused } : { name, mentions };
}

/** Why a symbol's mentions here cannot be renamed. `isRenamed` tells of other files that are edited too. */
export function obstacleTo(
  document: Inspectable,
  own: readonly Mention[],
  isRenamed: (path: string | undefined) => boolean,
  newName?: string
): string | undefined {
  const name = own.at(0)?.occurrence.name.id;
  if (name === undefined) return undefined;
  if (isDunder(name)) return `"${name}" has a special meaning to Python.`;
  const other = newName === name ? undefined : newName;
  const places = new Set(own.map(({ cellId, start }) => `${cellId} ${start}`));
  let obstacle: string | undefined;
  let unreadable: string | undefined;
  mentionsOf(document, name, (view, mentions) => {
    unreadable ??= unreadableUse(view, name, mentions);
    for (const mention of mentions.filter(({ cellId, start }) => places.has(`${cellId} ${start}`)))
      obstacle ??= fixedName(mention, isRenamed) ?? (other && collision(view, mention, other));
  });
  return (
    obstacle ??
    (reachesOtherCells(own) ? unreadable : unreadableInOwnCell(document, own)) ??
    (other && captureOf(document, { name, mentions: own }, other))
  );
}

function reachesOtherCells(mentions: readonly Mention[]): boolean {
  return mentions.some(each => isMember(each) || isGlobal(each));
}

function unreadableInOwnCell(document: Inspectable, mentions: readonly Mention[]) {
  const [{ cellId, occurrence }] = mentions;
  return withView(document, cellId, view => unreadableUse(view, occurrence.name.id, mentions));
}

function lineAt(text: string, offset: number): string {
  const start = text.lastIndexOf('\n', offset) + 1;
  return text.slice(start).split('\n', 1)[0].trim();
}

/** Code that could not be read may use the name in ways that cannot be told apart. */
function unreadableUse(view: View, name: string, mentions: readonly Mention[]): string | undefined {
  const { text, parsed } = view;
  const bindsUnread = mentions.some(({ occurrence }) => occurrence.statement.kind === 'Opaque');
  if (!parsed.problems.length && !bindsUnread) return undefined;
  const listed = new Set(view.occurrences.map(each => each.name.start));
  const inComment = (at: number): boolean =>
    parsed.comments.some(({ start, end }) => start <= at && at < end);
  const missed = [...text.matchAll(wordPattern(name))].find(
    ({ index }) => !listed.has(index) && !inComment(index)
  );
  const cause = parsed.problems.length ? 'has a syntax error' : 'is not checked';
  return (
    missed && `"${name}" is also written in a cell that ${cause}: ${lineAt(text, missed.index)}`
  );
}

/** Why the name is not this document's to change. */
function fixedName(
  { occurrence, identity }: Mention,
  isRenamed: (path: string | undefined) => boolean
): string | undefined {
  const { id } = occurrence.name;
  if (identity.foreign === 'builtins') return `"${id}" is built into Python.`;
  if (identity.foreign && !isRenamed(identity.foreignPath))
    return `"${id}" belongs to "${identity.foreign}", outside this document.`;
  if (occurrence.role === 'variable' && occurrence.imported && !isRenamed(identity.importedFrom))
    return `"${id}" is imported. To give it another name here, import it with "as".`;
  if (identity.classes?.some(cls => cls.definition.typedDict))
    return `"${id}" is a key of a TypedDict, and the data would keep the old key.`;
  return undefined;
}

function describe({ kind, node }: NameScope): string {
  if (node && 'name' in node && node.name) return `"${node.name.id}"`;
  return kind === 'module'
    ? 'this document'
    : kind === 'function'
      ? 'this code'
      : 'a comprehension';
}

/** Whether, at this mention, the new name already means something. */
function collision(view: View, mention: Mention, newName: string): string | undefined {
  const { occurrence, identity } = mention;
  const [declarer] = declarersOf(identity.classes ?? [], newName);
  if (declarer) return `"${declarer.name}" already has a member "${newName}".`;
  if (occurrence.role === 'keyword') {
    const callees = calleesOf(view, typeOf(view, occurrence.call.func));
    if (keywordSubject(view, callees, newName))
      return `"${newName}" is already a parameter of "${callees[0].name}".`;
  }
  if (occurrence.role !== 'variable') return undefined;
  const scopes = scopesSeenFrom(occurrence.scope, occurrence.passesClass);
  const owner = ownerOf(occurrence);
  const taken = scopes
    .slice(0, scopes.indexOf(owner) + 1)
    .find(({ names, outer }) => names.has(newName) || outer.has(newName));
  if (taken) return `"${newName}" is already defined in ${describe(taken)}.`;
  const { globals, home, state } = view.flow;
  if (owner.kind !== 'module') return undefined;
  if (state.bindings.has(newName) || globals.allNames().includes(newName))
    return `"${newName}" is already defined in this document.`;
  return home.builtin(newName) && `"${newName}" would hide the builtin of that name.`;
}

/** Whether something that is now called the new name would come to mean the renamed symbol. */
function captureOf(document: Inspectable, plan: Plan, newName: string): string | undefined {
  const owners = plan.mentions
    .filter(({ occurrence }) => occurrence.role === 'variable')
    .map(({ cellId, occurrence }) => ({ cellId, scope: ownerOf(occurrence) }));
  const isCaptured = ({ cellId, occurrence, identity }: Mention): boolean => {
    if (plan.mentions.some(mention => areLinked(mention.identity, identity))) return true;
    if (occurrence.role !== 'variable') return false;
    const scopes = scopesSeenFrom(occurrence.scope);
    return scopes
      .slice(0, scopes.indexOf(ownerOf(occurrence)))
      .some(({ node }) => owners.some(own => own.cellId === cellId && isSameNode(own.scope, node)));
  };
  const captured = mentionsOf(document, newName).find(isCaptured);
  if (!captured) return undefined;
  const line = lineAt(textOfCell(document, captured.cellId)!, captured.start);
  return `"${newName}" is already used for something else: ${line}`;
}

function isSameNode({ node }: NameScope, other: NameScope['node']): boolean {
  return node !== undefined && node.start === other?.start && node.kind === other.kind;
}
