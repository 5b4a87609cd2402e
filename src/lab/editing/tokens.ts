/** What the editor features share, beyond the checker itself. */
import type { Extension } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import type { CodeEditor } from '@jupyterlab/codeeditor';
import type { IDocumentWidget } from '@jupyterlab/docregistry';
import type { TranslationBundle } from '@jupyterlab/translation';
import { Token } from '@lumino/coreutils';
import type { ISignal } from '@lumino/signaling';

import type schema from '../../../schema/editor.json';
import type { CellPlace, ITypeChecker } from '../tokens';

export const IEditorHelp = new Token<IEditorHelp>(
  'jupyterlab-typecheck:IEditorHelp',
  'The settings, editors and commands of the features that types make possible.'
);

/** Each has a switch in the settings. */
export type Feature = keyof typeof schema.properties;

/** The cursor in a cell or file that is being checked. */
export interface Caret extends CellPlace {
  readonly view: IDocumentWidget;
  readonly editor: EditorView;
  readonly offset: number;
}

export interface CaretCommand {
  readonly label: string;
  readonly feature: Feature;
  /** A failure is shown to the user. */
  readonly execute: (caret: Caret) => void | Promise<void>;
}

export interface IEditorHelp {
  readonly checker: ITypeChecker;
  readonly trans: TranslationBundle;
  readonly featuresChanged: ISignal<IEditorHelp, void>;
  isOn(feature: Feature): boolean;
  /** Saves the choice in the user's settings. */
  turn(feature: Feature, on: boolean): Promise<void>;
  /** Where a model is checked, if it is and the feature is on. */
  placeFor(feature: Feature, model: CodeEditor.IModel): CellPlace | undefined;
  /** Gives the extension to every editor that is made from now on. */
  extendEditors(name: string, extension: (model: CodeEditor.IModel) => Extension): void;
  /** Adds a command that acts at the cursor, and lists it in the palette. */
  addCaretCommand(id: string, command: CaretCommand): void;
  addToPalette(id: string): void;
  /** Python, coloured as in the editor. */
  codeBlock(code: string): HTMLElement;
}
