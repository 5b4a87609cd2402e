/**
 * References and rename in all the notebooks and modules of a project. Each file that has the name
 * is checked, and its mentions are joined to the others' by the keys of their identities.
 */
import type {
  CellPosition,
  CellSpan,
  Doubt,
  FileEdits,
  References,
  Refusal,
  Rename,
  RenameQuestion,
  TextEdit
} from '../../base/editorAnswers';
import { basename, isAbsolute, pathWithin } from '../../base/paths';
import type { Document } from '../../program/api';
import type { Inspectable } from '../../program/inspectable';
import { TextDocument } from '../../program/textDocument';
import { occurrenceAt, textOfCell, withView } from '../view';
import { doubtsAbout } from './doubts';
import { GLOBALS, moduleKey, type Identity } from './identity';
import { quotePlace } from './otherFiles';
import { filesAround, withFiles, type ProjectFile, type Surroundings } from './projectFiles';
import { isGlobal, isMember, linkedTo, mentionsOf, wordPattern, type Mention } from './references';
import { checkedName, obstacleTo } from './rename';

/** A file's cells, and where their text is for the host. */
interface Part extends ProjectFile {
  readonly cells: Inspectable;
  readonly isAsked: boolean;
  /** With the text that the span then counts in. */
  shown<T extends CellSpan>(span: T): T & { readonly inText: string };
}

interface Use extends Mention {
  readonly part: Part;
  /** As its own document knows it; `identity` has keys that hold in all files. */
  readonly mention: Mention;
}

interface SharedSymbol {
  readonly name: string;
  readonly uses: readonly Use[];
  readonly parts: readonly Part[];
  readonly isWhole: boolean;
}

/** Nothing where the document's own answer is the whole one, here and below. */
export function projectReferences(
  around: Surroundings,
  document: Document,
  at: CellPosition
): References | undefined {
  return withSymbol(around, document, at, ({ name, uses, isWhole }) => {
    const places = uses.map(({ part, cellId, start, end, isBinding }) => ({
      part,
      place: part.shown({ cellId, start, end, isBinding })
    }));
    return {
      name,
      references: places.flatMap(({ part, place: { cellId, start, end, isBinding } }) =>
        part.isAsked ? { cellId, start, end, isBinding } : []
      ),
      elsewhere: places.flatMap(({ part, place }) =>
        part.isAsked
          ? []
          : {
              ...quotePlace(part.cellOf(place.cellId), place.inText, place),
              isBinding: place.isBinding
            }
      ),
      isPartial: !isWhole
    };
  });
}

export function prepareProjectRename(
  around: Surroundings,
  document: Document,
  at: CellPosition
): { name: string } | Refusal | undefined {
  return withSymbol(around, document, at, symbol => refusalOf(symbol) ?? { name: symbol.name });
}

export function projectRename(
  around: Surroundings,
  document: Document,
  question: RenameQuestion
): Rename | undefined {
  const newName = checkedName(question.newName);
  if (typeof newName !== 'string') return newName;
  return withSymbol(around, document, question, symbol => {
    if (symbol.name === newName) return { changes: [], doubts: [] };
    const refusal = refusalOf(symbol, newName);
    if (refusal) return refusal;
    const text = question.newName.trim();
    const changed = usesByPart(symbol).flatMap(([part, uses]) => {
      const places = uses.map(({ cellId, start, end }) => part.shown({ cellId, start, end }));
      return [...new Set(places.map(({ cellId }) => cellId))].map(cellId => {
        const own = places.filter(place => place.cellId === cellId);
        const edits = own.map(({ start, end }): TextEdit => ({ start, end, text }));
        return { part, cellId, edits, before: own[0].inText };
      });
    });
    return {
      changes: changed.flatMap(({ part, cellId, edits }) =>
        part.isAsked ? { cellId, edits } : []
      ),
      elsewhere: changed.flatMap(({ part, cellId, edits, before }): FileEdits | [] =>
        part.isAsked ? [] : { source: part.cellOf(cellId), before, edits }
      ),
      doubts: doubtsOf(symbol, text),
      isPartial: !symbol.isWhole
    };
  });
}

function withSymbol<T>(
  around: Surroundings,
  document: Document,
  question: CellPosition,
  use: (symbol: SharedSymbol) => T
): T | undefined {
  const { path } = around.setup;
  const asked = partOf({ path, document, cellOf: openCellId => ({ path, openCellId }) }, true);
  const layout = document instanceof TextDocument ? document.parts()?.layout : undefined;
  const at = layout ? layout.inCell(question.offset) : question;
  const target =
    at && withView(asked.cells, at.cellId, view => occurrenceAt(view, at.offset)?.name);
  if (!target) return undefined;
  const own = usesIn(asked, target.id);
  const seeds = own.filter(({ cellId, start }) => cellId === at.cellId && start === target.start);
  const home = homeOf(linkedTo(own, seeds), around);
  if (!home) return undefined;

  const { paths, isWhole } = filesAround(around, home);
  return withFiles(
    around,
    paths.filter(each => each !== path),
    wordPattern(target.id),
    files => {
      const others = files.map(file => partOf(file, false));
      const uses = linkedTo([...own, ...others.flatMap(part => usesIn(part, target.id))], seeds);
      if (isWhole && uses.every(({ part }) => part.isAsked)) return undefined;
      return use({ name: target.id, uses, parts: [asked, ...others], isWhole });
    }
  );
}

/** One of the user's modules through which other files may reach the symbol, if there is one. */
function homeOf(uses: readonly Use[], { setup, root }: Surroundings): string | undefined {
  const isOwn = (path: string): boolean =>
    /\.pyi?$/.test(path) &&
    pathWithin(root, path) !== undefined &&
    !/\/(site|dist)-packages\//.test(path);
  const isShared = (use: Use): boolean =>
    isGlobal(use) || isMember(use) || use.identity.holders.some(key => key.endsWith('()'));
  const homes = uses.flatMap(use => [
    use.identity.importedFrom,
    use.identity.foreignPath,
    isShared(use) ? setup.path : undefined
  ]);
  return homes.find(path => path !== undefined && isOwn(path));
}

function partOf(file: ProjectFile, isAsked: boolean): Part {
  const text = file.document instanceof TextDocument ? file.document.parts() : undefined;
  const cells = text?.document ?? (file.document as Inspectable);
  const shown: Part['shown'] = span =>
    text?.layout
      ? { ...text.layout.moved(span.cellId, span), cellId: text.file.id, inText: text.file.text }
      : { ...span, inText: textOfCell(cells, span.cellId)! };
  return { ...file, cells, isAsked, shown };
}

function usesIn(part: Part, name: string): Use[] {
  const layout = part.document instanceof TextDocument ? part.document.parts()?.layout : undefined;
  return mentionsOf(part.cells, name)
    .filter(({ cellId }) => layout?.holds(cellId) ?? true)
    .map(mention => ({
      ...mention,
      part,
      mention,
      identity: sharedIdentity(part, mention.identity)
    }));
}

/** Keys that start with a path are the same in every file. The others hold in one file alone. */
function sharedIdentity({ path, cells }: Part, identity: Identity): Identity {
  const shared = (key: string): string => {
    if (key === GLOBALS) return moduleKey(path);
    const cell = cells.cellTexts().find(({ id }) => key.startsWith(`${id} `));
    const rest = cell && key.slice(cell.id.length + 1);
    // A script with cells is a module to its importers, who know its classes and functions by its path.
    if (rest && !rest.includes(' ')) return `${path} ${rest}`;
    return !cell && isAbsolute(key) ? key : `${path}#${key}`;
  };
  const imported = identity.importedFrom === undefined ? [] : [moduleKey(identity.importedFrom)];
  // Names from different star imports share one holder, which says nothing of their source.
  const keys = (own: readonly string[]) => [
    ...own.filter(key => key !== 'wildcard').map(shared),
    ...imported
  ];
  return { ...identity, holders: keys(identity.holders), lineage: keys(identity.lineage) };
}

function usesByPart({ uses, parts }: SharedSymbol): [Part, Use[]][] {
  return parts
    .map((part): [Part, Use[]] => [part, uses.filter(use => use.part === part)])
    .filter(([, own]) => own.length > 0);
}

function refusalOf(symbol: SharedSymbol, newName?: string): Refusal | undefined {
  const { name, uses } = symbol;
  const used = usesByPart(symbol);
  const isRenamed = (path: string | undefined): boolean =>
    used.some(([part]) => part.path === path);
  for (const [part, own] of used) {
    const refused = obstacleTo(
      part.cells,
      own.map(({ mention }) => mention),
      isRenamed,
      newName
    );
    if (refused)
      return { refused: part.isAsked ? refused : `In ${basename(part.path)}: ${refused}` };
  }
  const isDefined = uses.some(
    ({ isBinding, identity }) => isBinding && identity.importedFrom === undefined
  );
  return isDefined ? undefined : { refused: `The definition of "${name}" is not in this project.` };
}

function doubtsOf(symbol: SharedSymbol, newName: string): Doubt[] {
  const used = usesByPart(symbol);
  const all = used.flatMap(([part, uses]) =>
    // No trial: with one file edited and not the others, every use would be a new problem.
    doubtsAbout(
      part.cells,
      uses.map(({ mention }) => mention),
      undefined,
      newName
    ).flatMap((doubt): Doubt | [] => {
      const { source } = doubt;
      // A file that is edited has been read for its own doubts, and not only searched for the word.
      if ('path' in source) return used.some(([{ path }]) => path === source.path) ? [] : doubt;
      const { cellId, start, end, inText } = part.shown({ ...doubt, cellId: source.cellId });
      const place = quotePlace(part.isAsked ? { cellId } : part.cellOf(cellId), inText, {
        start,
        end
      });
      const change =
        part.isAsked && doubt.change
          ? { cellId, edits: [{ start, end, text: newName }] }
          : undefined;
      return { ...doubt, ...place, change };
    })
  );
  return [
    ...new Map(all.map(doubt => [JSON.stringify([doubt.source, doubt.start]), doubt])).values()
  ];
}
