import type { FileSystem } from '../modules/fileSystem';
import type { DocumentSetup, Program } from './api';
import type { Inspectable } from './inspectable';
import { ModuleDocument } from './moduleDocument';
import { NotebookDocument } from './notebook';
import { Workspace } from './workspace';

export function createProgram(
  files: FileSystem
): Program & { open(setup: DocumentSetup): Inspectable } {
  const workspace = new Workspace(files);
  return {
    open: setup =>
      new (setup.kind === 'module' ? ModuleDocument : NotebookDocument)(workspace, setup),
    filesChanged: which => workspace.forget(which),
    dataChanged: paths => workspace.data.changed(paths)
  };
}
