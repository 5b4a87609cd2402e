/** The two kinds of document, each seen as a list of cells. */
import type { ICellModel } from '@jupyterlab/cells';
import type { CodeEditor } from '@jupyterlab/codeeditor';
import type { DocumentRegistry } from '@jupyterlab/docregistry';
import type { INotebookModel } from '@jupyterlab/notebook';

import { mayHoldCode } from '../../base/fileKinds';
import {
  foreignCellLanguage,
  foreignNotebookLanguage,
  isSilentCell,
  METADATA_KEY,
  type NotebookChoices,
  readChoices,
  withChoices
} from '../../base/metadata';
import type { CellText } from '../../protocol/messages';

/** The id of the one cell of a text file. */
export const MODULE_CELL_ID = 'module';

export interface CellList {
  isPython(): boolean;
  /** The models of the code cells by id, in order. */
  models(): Map<string, CodeEditor.IModel>;
  /** What the checker is given of a cell. */
  input(id: string, model: CodeEditor.IModel): CellText;
  choices(): NotebookChoices;
  choose(changes: NotebookChoices): void;
  /** The kernel that the document was last used with. */
  savedKernelName(): string | undefined;
}

/** A cell's text as its editor shows it, which is what spans count in. Files may hold `\r\n`. */
export function editorText(model: CodeEditor.IModel): string {
  return model.sharedModel.getSource().replace(/\r\n?/g, '\n');
}

export function moduleCellList(context: DocumentRegistry.Context): CellList {
  return {
    isPython: () => mayHoldCode(context.path, context.model.toString()),
    models: () => new Map([[MODULE_CELL_ID, context.model as DocumentRegistry.ICodeModel]]),
    input: (id, model) => ({ id, text: editorText(model) }),
    choices: () => ({}),
    choose: () => undefined,
    savedKernelName: () => undefined
  };
}

export function notebookCellList(notebook: INotebookModel): CellList {
  // Reading all the metadata copies it, and saved widget state makes it huge.
  const metadata = new Proxy({}, { get: (_, key) => notebook.getMetadata(String(key)) });
  return {
    isPython: () => foreignNotebookLanguage(metadata) === undefined,
    models: () => {
      const models = new Map<string, CodeEditor.IModel>();
      for (const model of notebook.cells as Iterable<ICellModel>) {
        if (model.type !== 'code') continue;
        // A moved cell is a new model with the old id. Merged and hand-edited files repeat ids.
        let id = model.id;
        for (let copy = models.size; models.has(id); copy++) id = `${model.id}#${copy}`;
        models.set(id, model);
      }
      return models;
    },
    input: (id, model) => {
      const text = editorText(model);
      const about = (model as ICellModel).metadata;
      if (foreignCellLanguage(text, about, metadata)) return { id, text: '' };
      return { id, text, silent: isSilentCell(about) };
    },
    choices: () => readChoices(notebook.getMetadata(METADATA_KEY)),
    choose: changes =>
      notebook.setMetadata(METADATA_KEY, withChoices(notebook.getMetadata(METADATA_KEY), changes)),
    savedKernelName: () => notebook.getMetadata('kernelspec')?.name
  };
}
