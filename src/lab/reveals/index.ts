import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import type { Cell } from '@jupyterlab/cells';
import { INotebookTracker } from '@jupyterlab/notebook';
import { ITranslator } from '@jupyterlab/translation';
import type { PanelLayout } from '@lumino/widgets';

import { editorText } from '../checker/cellList';
import { renderCells } from '../notebookViews';
import { ITypeChecker } from '../tokens';
import { translations } from '../translations';
import { RevealArea } from './revealArea';

export const revealsPlugin: JupyterFrontEndPlugin<void> = {
  id: 'jupyterlab-typecheck:reveals',
  description: 'Shows the answers to reveal_type and reveal_locals under their cell.',
  autoStart: true,
  requires: [ITypeChecker, INotebookTracker],
  optional: [ITranslator],
  activate: (_, checker: ITypeChecker, notebooks: INotebookTracker, translator: ITranslator) => {
    const trans = translations(translator);
    const areas = new WeakMap<Cell, RevealArea>();

    renderCells(checker, notebooks, (cell, { reveals }) => {
      if (!areas.has(cell) && reveals.length > 0) {
        const area = new RevealArea(trans);
        areas.set(cell, area);
        // A cell that has not been on screen yet has no input to go under.
        void cell.ready.then(() => (cell.layout as PanelLayout | null)?.addWidget(area));
      }
      areas.get(cell)?.setReveals(reveals, editorText(cell.model));
    });
  }
};
