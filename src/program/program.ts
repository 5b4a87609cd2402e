import type { FileSystem } from '../modules/fileSystem';
import type { DocumentSetup, Program } from './api';
import type { Inspectable } from './inspectable';
import { ModuleDocument } from './moduleDocument';
import { NotebookDocument } from './notebook';
import { TextDocument } from './textDocument';
import { Workspace } from './workspace';

export interface InspectableProgram extends Program {
  open(setup: DocumentSetup & { readonly kind: 'text' }): TextDocument;
  open(setup: DocumentSetup): Inspectable;
}

const DOCUMENTS = { module: ModuleDocument, notebook: NotebookDocument, text: TextDocument };

export function createProgram(files: FileSystem): InspectableProgram {
  const workspace = new Workspace(files);
  const open = (setup: DocumentSetup) => new DOCUMENTS[setup.kind](workspace, setup);
  return {
    open: open as InspectableProgram['open'],
    filesChanged: which => workspace.forget(which),
    dataChanged: paths => workspace.data.changed(paths)
  };
}
