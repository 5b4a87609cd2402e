import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import type { Cell } from '@jupyterlab/cells';
import { INotebookTracker, type NotebookPanel } from '@jupyterlab/notebook';
import { ITranslator, type TranslationBundle } from '@jupyterlab/translation';
import type { Widget } from '@lumino/widgets';

import { renderCells } from '../notebookViews';
import { silencingTags } from '../problems/silencing';
import { ITypeChecker } from '../tokens';
import { translations } from '../translations';
import { HeadingMarks } from './headingMarks';
import { setMark } from './marks';

const SILENCED_CLASS = 'jp-typecheck-silenced';

export const cellMarksPlugin: JupyterFrontEndPlugin<void> = {
  id: 'jupyterlab-typecheck:cell-marks',
  description:
    'Marks the cells that have problems or are silenced, and headings that hide problems.',
  autoStart: true,
  requires: [ITypeChecker, INotebookTracker],
  optional: [ITranslator],
  activate: (
    _,
    checker: ITypeChecker,
    notebooks: INotebookTracker,
    translator: ITranslator | null
  ) => {
    const trans = translations(translator);
    const headings = new WeakMap<Widget, HeadingMarks>();
    const follow = ({ content }: NotebookPanel) => headings.set(content, new HeadingMarks(content));
    notebooks.forEach(follow);
    notebooks.widgetAdded.connect((_, panel) => follow(panel));

    renderCells(checker, notebooks, (cell, { diagnostics }, session) => {
      const severities = diagnostics.map(each => each.severity);
      setMark(cell, severities);
      showSilence(cell, session.isActive ? silencingTags(cell.model) : [], trans);
      if (cell.isHidden && cell.parent) headings.get(cell.parent)?.update();
    });
  }
};

function showSilence(cell: Cell, tags: readonly string[], trans: TranslationBundle): void {
  const isSilenced = tags.length > 0;
  if (!isSilenced && !cell.hasClass(SILENCED_CLASS)) return;
  cell.toggleClass(SILENCED_CLASS, isSilenced);
  const title = isSilenced ? trans.__('Type problems are silenced by the tag %1', tags[0]) : '';
  // A cell that has not been on screen yet has no prompt.
  void cell.ready.then(() => cell.promptNode?.setAttribute('title', title));
}
