/** The editor's questions about a notebook that is one text file, asked of its cells. */
import type { CellEdits, CellPosition, Doubt, Location } from '../base/editorAnswers';
import type { CellLayout } from '../notebooks/cellLayout';
import type { CellInput } from '../program/api';
import type { EditorService } from './api';
import { quotePlace } from './names/otherFiles';

const NO_NAME = { refused: 'There is no name here to rename.' };

/** `cells` answers in the cells' offsets; the result takes and gives those of `file`. */
export function textService(
  cells: EditorService,
  cellIds: readonly string[],
  layout: CellLayout,
  file: CellInput
): EditorService {
  const cellId = file.id;
  const ask = <Q extends CellPosition, T>(question: Q, answer: (inCell: Q) => T): T | undefined => {
    const at = layout.inCell(question.offset);
    return at && answer({ ...question, ...at });
  };
  const joined = (changes: readonly CellEdits[]): CellEdits[] => {
    const edits = changes
      .filter(each => layout.holds(each.cellId))
      .flatMap(each => each.edits.map(edit => layout.movedEdit(each.cellId, edit)));
    return edits.length > 0 ? [{ cellId, edits }] : [];
  };
  const located = (locations: readonly Location[] = []): Location[] =>
    locations.flatMap<Location>(each => {
      if (each.kind !== 'cell') return each;
      return layout.holds(each.cellId) ? { ...layout.moved(each.cellId, each), cellId } : [];
    });
  const movedDoubt = (doubt: Doubt): Doubt[] => {
    const { source, change } = doubt;
    if (!('cellId' in source)) return [doubt];
    if (!layout.holds(source.cellId)) return [];
    const place = quotePlace({ cellId }, file.text, layout.moved(source.cellId, doubt));
    return [{ ...doubt, ...place, change: change && joined([change])[0] }];
  };
  return {
    hover: question =>
      ask(question, at => {
        const hover = cells.hover(at);
        return hover && layout.moved(at.cellId, hover);
      }),
    completions: question =>
      ask(question, at => {
        const completions = cells.completions(at);
        return completions && layout.moved(at.cellId, completions);
      }),
    completionDetail: question => ask(question, cells.completionDetail),
    signatureHelp: question =>
      ask(question, at => {
        const help = cells.signatureHelp(at);
        return help && { ...help, bracket: layout.inFile(at.cellId, help.bracket) };
      }),
    definition: question => located(ask(question, cells.definition)),
    definitionOfName: question => located(ask(question, cells.definitionOfName)),
    fileText: cells.fileText,
    references(question) {
      const found = ask(question, cells.references);
      if (!found) return undefined;
      const references = found.references
        .filter(each => layout.holds(each.cellId))
        .map(each => ({ ...layout.moved(each.cellId, each), cellId }))
        .sort((a, b) => a.start - b.start);
      return { ...found, references };
    },
    prepareRename: question => ask(question, cells.prepareRename) ?? NO_NAME,
    rename(question) {
      const plan = ask(question, cells.rename) ?? NO_NAME;
      if ('refused' in plan) return plan;
      return { ...plan, changes: joined(plan.changes), doubts: plan.doubts.flatMap(movedDoubt) };
    },
    inlayHints: () =>
      cellIds
        .filter(id => layout.holds(id))
        .flatMap(id =>
          cells.inlayHints(id).map(hint => ({ ...hint, offset: layout.inFile(id, hint.offset) }))
        )
        .sort((a, b) => a.offset - b.offset),
    hintChanges: question => joined(ask(question, cells.hintChanges) ?? []),
    quickFixes({ start, end, code }) {
      const [first, last] = [layout.inCell(start), layout.inCell(end)];
      if (!first || !last) return [];
      return cells
        .quickFixes({ cellId: first.cellId, start: first.offset, end: last.offset, code })
        .map(fix => ({ ...fix, changes: joined(fix.changes) }));
    },
    repairs: () =>
      cells.repairs().map(each => ({
        ...layout.moved(each.cellId, each),
        cellId,
        fix: { ...each.fix, changes: joined(each.fix.changes) }
      })),
    coverage: cells.coverage,
    annotationsFromRun: () => undefined
  };
}
