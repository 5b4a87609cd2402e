/** Answers the editor's questions by checking the cells concerned again, and watching. */
import type { CellPosition } from '../base/editorAnswers';
import type { Document } from '../program/api';
import type { Inspectable } from '../program/inspectable';
import { readIfAvailable } from '../program/library';
import { TextDocument } from '../program/textDocument';
import type { EditorService } from './api';
import { completionDetail, completions } from './completion/complete';
import { coverageOf } from './coverage';
import { hoverAt } from './describe/hover';
import { hintChanges, inlayHints } from './edits/inlayHints';
import { quickFixes, repairs } from './edits/quickFixes';
import { annotationsFromRun } from './edits/runAnnotations';
import { prepareProjectRename, projectReferences, projectRename } from './names/acrossFiles';
import { definitionAt, definitionOfName } from './names/definitions';
import type { Surroundings } from './names/projectFiles';
import { findReferences } from './names/references';
import { prepareRename, rename } from './names/rename';
import { withPlainLineEnds } from './names/sources';
import { textService } from './textService';
import { signatureHelp } from './typing/signatureHelp';
import { occurrenceAt, withView, type View } from './view';

/**
 * `document` must come from `createProgram`. The service is good until the document changes. With
 * `around`, references and rename cover the project's other files too.
 */
export function editorService(document: Document, around?: Surroundings): EditorService {
  const own = ownService(document);
  if (!around) return own;
  return {
    ...own,
    references: at => projectReferences(around, document, at) ?? own.references(at),
    prepareRename: at => prepareProjectRename(around, document, at) ?? own.prepareRename(at),
    rename: question => projectRename(around, document, question) ?? own.rename(question)
  };
}

function ownService(document: Document): EditorService {
  if (!(document instanceof TextDocument)) return cellService(document as Inspectable);
  const { document: within, layout, file } = document.parts()!;
  const cellIds = within.cellTexts().map(({ id }) => id);
  return layout ? textService(cellService(within), cellIds, layout, file) : cellService(within);
}

function cellService(document: Inspectable): EditorService {
  const ask = <T>({ cellId, offset }: CellPosition, answer: (view: View, offset: number) => T) =>
    withView(document, cellId, view => answer(view, offset));
  return {
    hover: ({ cellId, offset }) =>
      withView(document, cellId, view => hoverAt(view, offset), { focus: offset }),
    completions: at => completions(document, at),
    completionDetail: question => completionDetail(document, question),
    signatureHelp: at => signatureHelp(document, at),
    definition: at => ask(at, definitionAt)?.() ?? [],
    definitionOfName: question =>
      ask(question, (view, offset) => definitionOfName(view, offset, question.name))?.() ?? [],
    fileText(path) {
      const cellId = document.cellTexts().at(0)?.id ?? '';
      const text = withView(document, cellId, ({ project }) =>
        readIfAvailable(project.files, path)
      );
      return text && withPlainLineEnds(text);
    },
    references(at) {
      const occurrence = ask(at, occurrenceAt);
      if (!occurrence) return undefined;
      const references = findReferences({ document, cellId: at.cellId }, occurrence);
      return { name: occurrence.name.id, references };
    },
    prepareRename: at => prepareRename(document, at),
    rename: question => rename(document, question),
    inlayHints: cellId => withView(document, cellId, inlayHints) ?? [],
    hintChanges: at => ask(at, hintChanges) ?? [],
    annotationsFromRun: cellId => annotationsFromRun(document, cellId),
    quickFixes: question => quickFixes(document, question),
    repairs: () => repairs(document),
    coverage: () => coverageOf(document)
  };
}
