import type { CodeEditor } from '@jupyterlab/codeeditor';
import { CodeMirrorEditor } from '@jupyterlab/codemirror';
import type { IDocumentWidget } from '@jupyterlab/docregistry';
import type { FileEditor } from '@jupyterlab/fileeditor';
import { NotebookPanel } from '@jupyterlab/notebook';
import type { Widget } from '@lumino/widgets';

import type { ITypeChecker } from '../tokens';
import type { Caret } from './tokens';

/** The cursor of a notebook's active cell or of a file's editor, if that is being checked. */
export function caretIn(widget: Widget | null, checker: ITypeChecker): Caret | undefined {
  if (!checker.sessionOf(widget)?.isActive) return undefined;
  const view = widget as IDocumentWidget;
  const editor = activeEditor(view);
  const place = editor && checker.locate(editor.model);
  if (!place || !(editor instanceof CodeMirrorEditor)) return undefined;
  return { ...place, view, editor: editor.editor, offset: editor.state.selection.main.head };
}

function activeEditor(view: IDocumentWidget): CodeEditor.IEditor | null | undefined {
  if (view instanceof NotebookPanel) return view.content.activeCell?.editor;
  return (view.content as FileEditor).editor;
}
