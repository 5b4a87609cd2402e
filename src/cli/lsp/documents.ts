/** Keeps the open notebooks and files in step with the client. */
import type { Connection } from 'vscode-languageserver/node';
import type { Session } from '../session';
import type { EditorText } from './editorText';
import { Host } from './host';
import { OpenDocument, type Listener } from './openDocument';
import { SET_ENVIRONMENT, type EnvironmentParams } from './protocol';
import { NotebookSource, TextSource, type Source } from './sources';

export class Documents {
  readonly host: Host;
  private readonly open = new Map<string, OpenDocument>();
  private readonly pythons = new Map<string, string | undefined>();

  constructor(
    connection: Connection,
    session: Session,
    private readonly listener: Listener
  ) {
    this.host = new Host(
      session,
      // Unlike `showWarningMessage`, a notification waits for no answer.
      message => void connection.sendNotification('window/showMessage', { type: 2, message }),
      () => this.open.forEach(document => document.chooseEnvironment())
    );
    connection.onDidOpenTextDocument(({ textDocument }) => {
      // A cell makes no sense without the rest of its notebook.
      const isCell =
        textDocument.uri.startsWith('vscode-notebook-cell:') ||
        this.withText(textDocument.uri)?.document.source.kind === 'notebook';
      if (!isCell) this.add(TextSource.of(textDocument));
    });
    connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
      const document = this.open.get(uri);
      document?.source.texts.get(uri)?.update(contentChanges, version);
      document?.sourceChanged();
    });
    connection.onDidCloseTextDocument(({ textDocument }) => this.remove(textDocument.uri));

    const notebooks = connection.notebooks.synchronization;
    notebooks.onDidOpenNotebookDocument(params => this.add(new NotebookSource(params)));
    notebooks.onDidChangeNotebookDocument(({ notebookDocument, change }) => {
      const document = this.open.get(notebookDocument.uri);
      if (!(document?.source instanceof NotebookSource)) return;
      document.source.change(change);
      document.sourceChanged();
    });
    notebooks.onDidCloseNotebookDocument(({ notebookDocument }) =>
      this.remove(notebookDocument.uri)
    );

    const lookForChanges = (): void => this.host.lookForChanges();
    connection.onDidSaveTextDocument(lookForChanges);
    notebooks.onDidSaveNotebookDocument(lookForChanges);
    connection.onDidChangeWatchedFiles(lookForChanges);
    connection.onNotification(SET_ENVIRONMENT, ({ uri, python }: EnvironmentParams) => {
      this.pythons.set(uri, typeof python === 'string' ? python : undefined);
      this.open.get(uri)?.chooseEnvironment();
    });
  }

  get all(): OpenDocument[] {
    return [...this.open.values()];
  }

  /** The notebook or file of this URI, or the notebook that has a cell of it. */
  find(uri: string): OpenDocument | undefined {
    return this.open.get(uri) ?? this.withText(uri)?.document;
  }

  withText(uri: string): { document: OpenDocument; text: EditorText } | undefined {
    const document = this.all.find(({ source }) => source.texts.has(uri));
    return document && { document, text: document.source.texts.get(uri)! };
  }

  private add(source: Source | undefined): void {
    if (!source) return;
    this.remove(source.uri);
    const python = () => this.pythons.get(source.uri);
    this.open.set(source.uri, new OpenDocument(source, this.host, this.listener, python));
  }

  private remove(uri: string): void {
    this.open.get(uri)?.close();
    this.open.delete(uri);
  }
}
