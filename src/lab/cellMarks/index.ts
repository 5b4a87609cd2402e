import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import { INotebookTracker } from '@jupyterlab/notebook';

import { renderCells } from '../notebookViews';
import { ITypeChecker } from '../tokens';

export const cellMarksPlugin: JupyterFrontEndPlugin<void> = {
  id: 'jupyterlab-typecheck:cell-marks',
  description: 'Marks the cells that have problems.',
  autoStart: true,
  requires: [ITypeChecker, INotebookTracker],
  activate: (_, checker: ITypeChecker, notebooks: INotebookTracker) => {
    renderCells(checker, notebooks, (cell, { diagnostics }) => {
      const worst = ['error', 'warning'].find(severity =>
        diagnostics.some(diagnostic => diagnostic.severity === severity)
      );
      if (worst) cell.node.dataset.typecheckSeverity = worst;
      else delete cell.node.dataset.typecheckSeverity;
    });
  }
};
