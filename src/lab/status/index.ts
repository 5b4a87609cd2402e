import type { JupyterFrontEnd, JupyterFrontEndPlugin } from '@jupyterlab/application';
import { IStatusBar } from '@jupyterlab/statusbar';
import { ITranslator } from '@jupyterlab/translation';

import { ITypeChecker } from '../tokens';
import { translations } from '../translations';
import { announceTrouble } from './announcements';
import { StatusItem } from './statusItem';

const PLUGIN_ID = 'jupyterlab-typecheck:status';

export const statusPlugin: JupyterFrontEndPlugin<void> = {
  id: PLUGIN_ID,
  description: 'Shows the state of type checking, and tells of failures and bad configuration.',
  autoStart: true,
  requires: [ITypeChecker],
  optional: [IStatusBar, ITranslator],
  activate: (
    app: JupyterFrontEnd,
    checker: ITypeChecker,
    statusBar: IStatusBar | null,
    translator: ITranslator | null
  ) => {
    const trans = translations(translator);
    announceTrouble(checker, app.commands, trans);
    if (!statusBar) return;
    const item = new StatusItem(checker, app.commands, trans);
    statusBar.registerStatusItem(PLUGIN_ID, {
      item,
      // On the left and last, a change of its width moves nothing else.
      align: 'left',
      rank: 1000,
      isActive: () => item.isRelevant,
      activeStateChanged: item.relevanceChanged
    });
  }
};
