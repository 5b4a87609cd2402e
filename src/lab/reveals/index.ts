import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import type { Cell } from '@jupyterlab/cells';
import { INotebookTracker } from '@jupyterlab/notebook';
import type { PanelLayout } from '@lumino/widgets';

import { editorText } from '../checker/cellList';
import { showingFailure } from '../editing/commands';
import { IEditorHelp } from '../editing/tokens';
import { IDefinitions } from '../navigation/tokens';
import { renderCells } from '../notebookViews';
import { RevealArea } from './revealArea';
import { RevealPanel } from './revealPanel';

export const revealsPlugin: JupyterFrontEndPlugin<void> = {
  id: 'jupyterlab-typecheck:reveals',
  description: 'Shows the answers to reveal_type and reveal_locals under their cell.',
  autoStart: true,
  requires: [IEditorHelp, INotebookTracker],
  optional: [IDefinitions],
  activate: (
    _,
    help: IEditorHelp,
    notebooks: INotebookTracker,
    definitions: IDefinitions | null
  ) => {
    const { checker, trans } = help;
    const areas = new WeakMap<Cell, RevealArea>();

    const goToBinding = (cell: Cell, name: string, offset: number): void => {
      const view = notebooks.find(panel => panel.content.widgets.includes(cell));
      const place = checker.locate(cell.model);
      if (!view || !place) return;
      void showingFailure(trans, () =>
        definitions?.open(view, place.session, { cellId: place.cellId, offset, name })
      );
    };

    const render = (cell: Cell): void => {
      const place = help.placeFor('revealPanels', cell.model);
      const reveals = place?.session.result(place.cellId).reveals ?? [];
      if (!areas.has(cell) && reveals.length > 0) {
        const follow = definitions ? goToBinding.bind(undefined, cell) : undefined;
        const area = new RevealArea(() => new RevealPanel(trans, follow));
        areas.set(cell, area);
        // A cell that has not been on screen yet has no input to go under.
        void cell.ready.then(() => (cell.layout as PanelLayout | null)?.addWidget(area));
      }
      areas.get(cell)?.setReveals(reveals, editorText(cell.model));
    };

    renderCells(checker, notebooks, render);
    help.featuresChanged.connect(() =>
      notebooks.forEach(panel => panel.content.widgets.forEach(render))
    );
  }
};
