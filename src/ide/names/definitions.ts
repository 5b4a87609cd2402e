/** Go to definition. */
import type { Location } from '../../base/editorAnswers';
import type { Name } from '../../syntax/ast';
import { bindingAt, nodesAt, occurrenceAt, touches, withView, type View } from '../view';
import { ownerOf, runsLater, type Occurrence } from './occurrences';
import { originOfDeclaration } from './origins';
import { cellsMentioning, findReferences } from './references';
import { locationOfOrigin } from './sources';
import { declarationAt, subjectOf } from './subjects';

/** Finishes a search once the view is closed, because cells are inspected one at a time. */
type Search = () => Location[];

function done(locations: Location[]): Search {
  return () => locations;
}

export function definitionAt(view: View, offset: number): Search {
  const occurrence = occurrenceAt(view, offset);
  if (!occurrence) return done([]);
  if (occurrence.role === 'variable') return variableDefinitions(view, occurrence);
  const origins = subjectOf(view, occurrence)?.origins ?? [];
  if (origins.length) return done(origins.flatMap(origin => locationOfOrigin(view, origin) ?? []));
  // An attribute that is only ever set from outside its class.
  return () =>
    findReferences(view, occurrence)
      .filter(({ isBinding }) => isBinding)
      .map(({ cellId, start, end }) => ({ kind: 'cell', cellId, start, end }));
}

export function definitionOfName(view: View, offset: number, id: string): Search {
  const statement = nodesAt(view.parsed.body, offset).findLast(node =>
    view.occurrences.some(each => each.statement === node)
  );
  const neighbour =
    occurrenceAt(view, offset) ?? view.occurrences.find(each => each.statement === statement);
  if (!neighbour) return done([]);
  const name: Name = { kind: 'Name', id, start: offset, end: offset };
  const { scope, branch } = neighbour;
  const place = { scope, branch, statement: neighbour.statement };
  return variableDefinitions(view, { ...place, role: 'variable', name, isBinding: false });
}

function variableDefinitions(view: View, occurrence: Occurrence): Search {
  const declaration = declarationAt(view, occurrence.name);
  const isForeign =
    declaration && (!bindingAt(view, occurrence.name) || 'statement' in declaration);
  const origin = (isForeign || declaration?.kind === 'import') && originOfDeclaration(declaration);
  const foreign = origin && locationOfOrigin(view, origin);
  const isGlobal = ownerOf(occurrence).kind === 'module';
  // A class body or a function may bind the name of a builtin without the flow having seen it.
  if (foreign && (isGlobal || bindingAt(view, occurrence.name))) return done([foreign]);
  if (isSource(occurrence)) return done([placeOf(view, occurrence)]);
  const own = bindingsReaching(view, occurrence);
  if (!isGlobal || view.flow.home.cellId === undefined) return done([...own.before, ...own.after]);
  return () => acrossCells(view, occurrence, own);
}

function acrossCells(
  view: View,
  occurrence: Occurrence,
  own: Reaching & { after: Location[] }
): Location[] {
  const found = [...own.before];
  const { earlier, later } = cellsAround(view, occurrence.name.id);
  let settled = own.settled;
  for (const cellId of earlier) {
    if (settled) break;
    const left = withView(view.document, cellId, other => leftBy(other, occurrence.name.id));
    found.push(...(left?.before ?? []));
    settled = left?.settled ?? false;
  }
  if (found.length && !runsLater(occurrence.scope)) return found;
  found.push(...own.after);
  for (const cellId of later)
    found.push(
      ...(withView(view.document, cellId, other => leftBy(other, occurrence.name.id).before) ?? [])
    );
  return found;
}

function cellsAround(view: View, id: string): { earlier: string[]; later: string[] } {
  const order = view.document.cellTexts().map(cell => cell.id);
  const here = order.indexOf(view.cellId);
  const mentioning = new Set(cellsMentioning(view.document, id));
  return {
    earlier: order
      .slice(0, here)
      .filter(cellId => mentioning.has(cellId))
      .reverse(),
    later: order.slice(here + 1).filter(cellId => mentioning.has(cellId))
  };
}

function isSource(occurrence: Occurrence): boolean {
  return occurrence.role === 'variable' && occurrence.isBinding && !occurrence.updates;
}

function placeOf({ cellId }: View, { name: { start, end } }: Occurrence): Location {
  return { kind: 'cell', cellId, start, end };
}

interface Reaching {
  /** Nearest first. */
  readonly before: Location[];
  /** Whether one of them always runs, so that none before it counts. */
  readonly settled: boolean;
}

/** Goes back from the last binding until one is sure to have run by `offset`. */
function backwards(view: View, bindings: readonly Occurrence[], offset: number): Reaching {
  const sure = bindings.findLastIndex(
    each =>
      (!each.branch || touches(each.branch, offset)) &&
      (each.scope === ownerOf(each) || touches(each.scope.node!, offset))
  );
  const before = bindings.slice(Math.max(sure, 0)).map(each => placeOf(view, each));
  return { before: before.reverse(), settled: sure >= 0 };
}

function sourcesOf(view: View, id: string): Occurrence[] {
  return view.occurrences.filter(each => each.name.id === id && isSource(each));
}

function leftBy(view: View, id: string): Reaching {
  const isWrittenFile = view.flow.home.cellId === undefined;
  const bindings = sourcesOf(view, id).filter(each => ownerOf(each).kind === 'module');
  return backwards(view, isWrittenFile ? [] : bindings, Infinity);
}

function bindingsReaching(view: View, use: Occurrence): Reaching & { after: Location[] } {
  const owner = ownerOf(use);
  const { start } = use.name;
  const bindings = sourcesOf(view, use.name.id).filter(each => ownerOf(each) === owner);
  // In `x = f(x)` the target is written first, and bound last.
  const hasRun = ({ name, statement }: Occurrence): boolean =>
    owner.kind === 'comprehension' ||
    (name.start < start && !(statement === use.statement && /Assign|For/.test(statement.kind)));
  const reaching = backwards(view, bindings.filter(hasRun), start);
  const isDeferred = owner !== use.scope && runsLater(use.scope);
  const after = reaching.before.length && !isDeferred ? [] : bindings.filter(each => !hasRun(each));
  return { ...reaching, after: after.map(each => placeOf(view, each)) };
}
