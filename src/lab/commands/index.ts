import type { JupyterFrontEnd, JupyterFrontEndPlugin } from '@jupyterlab/application';
import { ICommandPalette, Notification } from '@jupyterlab/apputils';
import type { IDocumentWidget } from '@jupyterlab/docregistry';
import { ITranslator } from '@jupyterlab/translation';
import { checkIcon } from '@jupyterlab/ui-components';

import type { CellSpan } from '../../base/editorAnswers';
import { isMode, type Mode, MODES } from '../../base/metadata';
import { goTo } from '../jumps';
import { modeName, summarize } from '../status/wording';
import { CommandIDs, type ICheckSession, ITypeChecker } from '../tokens';
import { translations } from '../translations';
import { watchUser } from '../userInput';

const SUMMARY_MS = 5000;

export const commandsPlugin: JupyterFrontEndPlugin<void> = {
  id: 'jupyterlab-typecheck:commands',
  description: 'Adds the commands that check a notebook and choose its mode.',
  autoStart: true,
  requires: [ITypeChecker],
  optional: [ICommandPalette, ITranslator],
  activate: (
    { commands, shell }: JupyterFrontEnd,
    checker: ITypeChecker,
    palette: ICommandPalette | null,
    translator: ITranslator | null
  ) => {
    const trans = translations(translator);
    const notebook = (): ICheckSession | undefined => {
      const session = checker.sessionOf(shell.currentWidget);
      return session?.kind === 'notebook' && session.isPython ? session : undefined;
    };
    const hasMode = (): boolean => checker.preferences.enabled && notebook() !== undefined;
    const noArguments = { args: { type: 'object', properties: {} } };
    let lastSummary: string | undefined;

    commands.addCommand(CommandIDs.checkNotebook, {
      label: trans.__('Check Notebook'),
      caption: trans.__('Check the types of this notebook'),
      // In a menu it would look like a switch that is on.
      icon: args => (args.toolbar ? checkIcon : undefined),
      describedBy: noArguments,
      isEnabled: () => notebook() !== undefined,
      execute: async () => {
        const session = notebook();
        if (!session) return;
        const view = shell.currentWidget as IDocumentWidget;
        const hasMovedOn = watchUser();
        await session.checkNow();
        if (view.isDisposed) return;
        const { text, type } = summarize(session, trans);
        if (lastSummary) Notification.dismiss(lastSummary);
        lastSummary = Notification.emit(text, type, { autoClose: SUMMARY_MS });
        const first = view === shell.currentWidget && firstProblem(session);
        if (first) await goTo(view, session, first.cellId, first, hasMovedOn);
      }
    });

    commands.addCommand(CommandIDs.toggleStrict, {
      label: trans.__('Toggle Strict Type Checking'),
      describedBy: noArguments,
      isEnabled: hasMode,
      isToggled: () => notebook()?.mode === 'strict',
      execute: () => {
        const session = notebook();
        session?.choose({ mode: session.mode === 'strict' ? 'standard' : 'strict' });
      }
    });

    commands.addCommand(CommandIDs.setMode, {
      label: args => {
        const name = modeName(args.mode as Mode, trans);
        return args.isPalette ? trans.__('Set Type Checking Mode: %1', name) : name;
      },
      describedBy: {
        args: { type: 'object', properties: { mode: { enum: [...MODES] } }, required: ['mode'] }
      },
      isEnabled: hasMode,
      isToggled: args => notebook()?.mode === args.mode,
      execute: ({ mode }) => {
        if (!isMode(mode)) throw new Error(`The mode must be one of ${MODES.join(', ')}.`);
        notebook()?.choose({ mode });
      }
    });

    const category = trans.__('Type Checking');
    palette?.addItem({ category, command: CommandIDs.checkNotebook });
    palette?.addItem({ category, command: CommandIDs.toggleStrict });
    // Notebook 7 has no status bar to offer these.
    for (const mode of MODES) {
      palette?.addItem({ category, command: CommandIDs.setMode, args: { isPalette: true, mode } });
    }

    let wasEnabled = false;
    const updateButton = (): void => {
      if (wasEnabled === (notebook() !== undefined)) return;
      wasEnabled = !wasEnabled;
      commands.notifyCommandChanged(CommandIDs.checkNotebook);
    };
    checker.currentChanged.connect(updateButton);
    checker.sessionAdded.connect((_, session) => session.statusChanged.connect(updateButton));
  }
};

function firstProblem(session: ICheckSession): CellSpan | undefined {
  for (const severity of ['error', 'warning', 'note']) {
    for (const cellId of session.cellIds) {
      const first = session.result(cellId).diagnostics.find(each => each.severity === severity);
      if (first) return { ...first, cellId };
    }
  }
  return undefined;
}
