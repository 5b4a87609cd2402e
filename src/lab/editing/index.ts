import type { JupyterFrontEnd, JupyterFrontEndPlugin } from '@jupyterlab/application';
import { ICommandPalette } from '@jupyterlab/apputils';
import {
  EditorExtensionRegistry,
  IEditorExtensionRegistry,
  IEditorLanguageRegistry
} from '@jupyterlab/codemirror';
import { ISettingRegistry } from '@jupyterlab/settingregistry';
import { ITranslator } from '@jupyterlab/translation';
import { Signal } from '@lumino/signaling';

import schema from '../../../schema/editor.json';
import { element } from '../dom';
import { ITypeChecker } from '../tokens';
import { translations } from '../translations';
import { caretIn } from './caret';
import { commandTarget } from './checkedEditors';
import { actingOn } from './commands';
import { HoverCloser } from './hoverClosing';
import { popups } from './popup';
import { IEditorHelp } from './tokens';

const PLUGIN_ID = 'jupyterlab-typecheck:editor';

export const editorHelpPlugin: JupyterFrontEndPlugin<IEditorHelp> = {
  id: PLUGIN_ID,
  description: 'Holds the settings, shortcuts and menus of the editor features.',
  autoStart: true,
  provides: IEditorHelp,
  requires: [ITypeChecker, IEditorExtensionRegistry, IEditorLanguageRegistry],
  optional: [ISettingRegistry, ICommandPalette, ITranslator],
  activate: (
    { commands, shell }: JupyterFrontEnd,
    checker: ITypeChecker,
    extensions: IEditorExtensionRegistry,
    languages: IEditorLanguageRegistry,
    registry: ISettingRegistry | null,
    palette: ICommandPalette | null,
    translator: ITranslator | null
  ) => {
    const trans = translations(translator);
    let settings: ISettingRegistry.ISettings | undefined;

    const help: IEditorHelp = {
      checker,
      trans,
      get featuresChanged() {
        return featuresChanged;
      },
      isOn: feature => Boolean(settings?.composite[feature] ?? schema.properties[feature].default),
      turn: async (feature, on) => settings?.set(feature, on),
      placeFor: (feature, model) => {
        const place = checker.locate(model);
        return place?.session.isActive && help.isOn(feature) ? place : undefined;
      },
      extendEditors: (name, extension) =>
        extensions.addExtension({
          name: `jupyterlab-typecheck:${name}`,
          factory: ({ model }) => EditorExtensionRegistry.createImmutableExtension(extension(model))
        }),
      addCaretCommand: (id, { label, feature, execute }) => {
        const caret = () =>
          help.isOn(feature) ? caretIn(shell.currentWidget, checker) : undefined;
        commands.addCommand(id, {
          label,
          ...actingOn(caret, execute, trans)
        });
        help.addToPalette(id);
      },
      addToPalette: command => palette?.addItem({ category: trans.__('Type Checking'), command }),
      codeBlock: code => {
        const block = element('pre', 'jp-typecheck-source', code);
        const coloured = element('code', '');
        languages.highlight(code, languages.findByName('python'), coloured).then(
          () => block.replaceChildren(coloured),
          // It can be read without colours.
          () => undefined
        );
        return block;
      }
    };
    const featuresChanged = new Signal<IEditorHelp, void>(help);

    const hovers = new HoverCloser();
    help.extendEditors('editor', model => {
      const isChecked = (): boolean => checker.locate(model)?.session.isActive ?? false;
      return [popups, commandTarget(isChecked), hovers.extension(isChecked)];
    });
    registry?.load(PLUGIN_ID).then(
      loaded => {
        settings = loaded;
        loaded.changed.connect(() => featuresChanged.emit());
        featuresChanged.emit();
      },
      (error: unknown) => console.warn(`The settings of ${PLUGIN_ID} could not be read.`, error)
    );
    return help;
  }
};
