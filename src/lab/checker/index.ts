import type { JupyterFrontEnd, JupyterFrontEndPlugin } from '@jupyterlab/application';
import type { IWidgetTracker } from '@jupyterlab/apputils';
import type { IDocumentWidget } from '@jupyterlab/docregistry';
import { IEditorTracker } from '@jupyterlab/fileeditor';
import { INotebookTracker } from '@jupyterlab/notebook';
import { ISettingRegistry } from '@jupyterlab/settingregistry';

import schema from '../../../schema/plugin.json';
import { type ICheckSession, ITypeChecker, type Preferences } from '../tokens';
import { TypeChecker } from './checker';

const PLUGIN_ID = 'jupyterlab-typecheck:plugin';
/** Nothing tells of a file that another program has changed. The file browser asks as often. */
const POLL_MS = 10_000;

const DEFAULTS = Object.fromEntries(
  Object.entries(schema.properties).map(([key, property]) => [key, property.default])
) as unknown as Preferences;

export const checkerPlugin: JupyterFrontEndPlugin<ITypeChecker> = {
  id: PLUGIN_ID,
  description: 'Checks the types of open notebooks and Python files in a web worker.',
  autoStart: true,
  provides: ITypeChecker,
  requires: [INotebookTracker],
  optional: [IEditorTracker, ISettingRegistry],
  activate: (
    app: JupyterFrontEnd,
    notebooks: INotebookTracker,
    editors: IEditorTracker | null,
    registry: ISettingRegistry | null
  ) => {
    // Nothing is checked until the settings are known, and JupyterLab's start does not wait for them.
    const checker = new TypeChecker(app.serviceManager, { ...DEFAULTS, enabled: false });
    void followSettings(checker, registry);

    const follow = (tracker: IWidgetTracker<IDocumentWidget>, kind: ICheckSession['kind']) => {
      const add = (view: IDocumentWidget): void => {
        checker.add(view.context, kind);
        if (view === app.shell.currentWidget) checker.setCurrent(view);
      };
      tracker.forEach(add);
      tracker.widgetAdded.connect((_, view) => add(view));
    };
    follow(notebooks, 'notebook');
    if (editors) follow(editors, 'module');
    app.shell.currentChanged?.connect(() => checker.setCurrent(app.shell.currentWidget));

    // The worker's files are shared, so any one session can ask for all.
    const refreshProject = (): void =>
      checker.sessions.find(session => session.isActive)?.refresh('project');
    app.serviceManager.contents.fileChanged.connect(refreshProject);
    setInterval(() => document.hidden || refreshProject(), POLL_MS);
    window.addEventListener('focus', () => checker.current?.refresh('all'));
    return checker;
  }
};

async function followSettings(checker: TypeChecker, registry: ISettingRegistry | null) {
  const settings = await registry?.load(PLUGIN_ID).catch((error: unknown) => {
    console.warn(`The settings of ${PLUGIN_ID} could not be read; using the defaults.`, error);
  });
  const apply = (): void => checker.setPreferences({ ...DEFAULTS, ...settings?.composite });
  settings?.changed.connect(apply);
  apply();
}
