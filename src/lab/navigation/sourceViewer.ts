import { EditorView } from '@codemirror/view';
import { CodeEditor, CodeEditorWrapper, type IEditorServices } from '@jupyterlab/codeeditor';
import type { CodeMirrorEditor } from '@jupyterlab/codemirror';
import type { TranslationBundle } from '@jupyterlab/translation';
import { lockIcon } from '@jupyterlab/ui-components';
import { UUID } from '@lumino/coreutils';
import { Panel, Widget } from '@lumino/widgets';

import { basename } from '../../base/paths';
import type { Span } from '../../base/span';
import { element } from '../dom';
import { shownPath } from './shownPath';

/** A file that the checker has read, which cannot be changed from here. */
export class SourceViewer extends Panel {
  private readonly wrapper: CodeEditorWrapper;

  constructor(
    path: string,
    readonly text: string,
    services: IEditorServices,
    trans: TranslationBundle
  ) {
    super();
    this.id = `jp-typecheck-source-${UUID.uuid4()}`;
    this.addClass('jp-typecheck-viewer');
    this.title.label = basename(path);
    this.title.caption = trans.__('%1 (read-only)', shownPath(path));
    this.title.icon = lockIcon;
    this.title.closable = true;

    const model = new CodeEditor.Model({ mimeType: 'text/x-python' });
    model.sharedModel.setSource(text);
    this.wrapper = new CodeEditorWrapper({
      model,
      factory: options => services.factoryService.newDocumentEditor(options),
      editorOptions: { config: { readOnly: true, lineNumbers: true } }
    });
    this.disposed.connect(() => model.dispose());
    this.addWidget(new Widget({ node: element('p', 'jp-typecheck-remark', this.title.caption) }));
    this.addWidget(this.wrapper);
  }

  reveal(span: Span): void {
    selectAndCentre(this.wrapper.editor, span);
  }

  protected override onActivateRequest(): void {
    this.wrapper.editor.focus();
  }

  protected override onCloseRequest(): void {
    this.dispose();
  }
}

export function selectAndCentre(editor: CodeEditor.IEditor, span: Span): void {
  const view = (editor as CodeMirrorEditor).editor;
  const [anchor, head] = [span.start, span.end].map(at => Math.min(at, view.state.doc.length));
  view.dispatch({
    selection: { anchor, head },
    effects: EditorView.scrollIntoView(anchor, { y: 'center' })
  });
  view.focus();
}
