import type { JupyterFrontEnd, JupyterFrontEndPlugin } from '@jupyterlab/application';
import { NotebookActions } from '@jupyterlab/notebook';
import { ISettingRegistry } from '@jupyterlab/settingregistry';

import schema from '../../../schema/kernel.json';
import { IEditorHelp } from '../editing/tokens';
import type { ICheckSession } from '../tokens';
import { addAnnotateCommand } from './annotateCommand';
import { guardRunAll } from './runGate';
import { KernelWatcher } from './watcher';

const PLUGIN_ID = 'jupyterlab-typecheck:kernel';

export const runtimePlugin: JupyterFrontEndPlugin<void> = {
  id: PLUGIN_ID,
  description: 'Learns types from the running kernel, and checks before a long run.',
  autoStart: true,
  requires: [IEditorHelp],
  optional: [ISettingRegistry],
  activate: (app: JupyterFrontEnd, help: IEditorHelp, registry: ISettingRegistry | null) => {
    const { checker, trans } = help;
    const watchers = new WeakMap<ICheckSession, KernelWatcher>();
    let settings: ISettingRegistry.ISettings | undefined;
    const setting = (key: keyof typeof schema.properties): boolean =>
      Boolean(settings?.composite[key] ?? schema.properties[key].default);
    // No kernel is looked at until it is known that the user has not turned that off.
    const isOn = (): boolean => (!registry || settings !== undefined) && setting('enabled');

    const watch = (session: ICheckSession): void => {
      if (session.kernel) watchers.set(session, new KernelWatcher(session, session.kernel, isOn));
    };
    [...checker.sessions].forEach(watch);
    checker.sessionAdded.connect((_, session) => watch(session));
    NotebookActions.executionScheduled.connect((_, { cell: { model } }) => {
      const place = checker.locate(model);
      if (!place) return;
      watchers.get(place.session)?.cellScheduled(place.cellId, model.sharedModel.getSource());
    });
    addAnnotateCommand(app, help, isOn);
    guardRunAll(app, checker, trans, () => isOn() && setting('checkBeforeRunAll'));

    const apply = (): void => {
      for (const session of checker.sessions) watchers.get(session)?.reconsider();
    };
    registry?.load(PLUGIN_ID).then(
      loaded => {
        settings = loaded;
        loaded.changed.connect(apply);
        apply();
      },
      (error: unknown) => console.warn(`The settings of ${PLUGIN_ID} could not be read.`, error)
    );
  }
};
