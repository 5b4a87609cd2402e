import type { JupyterFrontEnd, JupyterFrontEndPlugin } from '@jupyterlab/application';
import { Signal } from '@lumino/signaling';

import { takes } from '../editing/commands';
import { IEditorHelp } from '../editing/tokens';
import { CommandIDs, type ICheckSession } from '../tokens';
import { HINT_FEATURES, inlayHints, writeAnnotation } from './hints';

export const inlayHintsPlugin: JupyterFrontEndPlugin<void> = {
  id: 'jupyterlab-typecheck:inlay-hints',
  description: 'Shows inferred types in the code, and writes them as annotations.',
  autoStart: true,
  requires: [IEditorHelp],
  activate: ({ commands }: JupyterFrontEnd, help: IEditorHelp) => {
    const { checker, trans } = help;
    const features = Object.values(HINT_FEATURES);
    const areOn = (): boolean => features.some(feature => help.isOn(feature));

    const outdated = new Signal<object, ICheckSession | undefined>({});
    const follow = (session: ICheckSession): void => {
      session.statusChanged.connect(() => {
        const isSettled = !session.isActive || session.status.state === 'done';
        if (isSettled && areOn()) outdated.emit(session);
      });
    };
    [...checker.sessions].forEach(follow);
    checker.sessionAdded.connect((_, session) => follow(session));
    help.featuresChanged.connect(() => outdated.emit(undefined));
    help.extendEditors('inlay-hints', model => inlayHints(help, model, outdated));

    commands.addCommand(CommandIDs.toggleInlayHints, {
      label: trans.__('Toggle Inlay Type Hints'),
      describedBy: takes(),
      isToggled: areOn,
      execute: async () => {
        const on = !areOn();
        for (const feature of features) await help.turn(feature, on);
      }
    });
    help.addToPalette(CommandIDs.toggleInlayHints);

    help.addCaretCommand(CommandIDs.writeAnnotation, {
      label: trans.__('Write the Inferred Annotation'),
      feature: 'quickFixes',
      execute: caret => {
        const { from, to } = caret.editor.state.doc.lineAt(caret.offset);
        return writeAnnotation(caret, { start: from, end: to }, help);
      }
    });
  }
};
