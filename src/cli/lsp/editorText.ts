/** The text of a file or a cell that is open in the client. */
import type {
  Position,
  Range,
  TextDocumentContentChangeEvent,
  TextDocumentItem,
  TextEdit
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { TextEdit as OffsetEdit } from '../../base/editorAnswers';
import type { Span } from '../../base/span';

/** It keeps `\n` for every line end, as the checker does, which changes no line or column. */
export class EditorText {
  private document: TextDocument;
  private lineEnd: string;

  constructor({ uri, languageId, version, text }: TextDocumentItem) {
    this.document = TextDocument.create(uri, languageId, version, plain(text));
    this.lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
  }

  get uri(): string {
    return this.document.uri;
  }

  get languageId(): string {
    return this.document.languageId;
  }

  get version(): number {
    return this.document.version;
  }

  get text(): string {
    return this.document.getText();
  }

  update(changes: readonly TextDocumentContentChangeEvent[], version: number): void {
    if (changes.some(({ text }) => text.includes('\r\n'))) this.lineEnd = '\r\n';
    const plainChanges = changes.map(change => ({ ...change, text: plain(change.text) }));
    this.document = TextDocument.update(this.document, plainChanges, version);
  }

  offsetAt(position: Position): number {
    return this.document.offsetAt(position);
  }

  positionAt(offset: number): Position {
    return this.document.positionAt(offset);
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  editOf(edit: OffsetEdit): TextEdit {
    return { range: this.rangeOf(edit), newText: edit.text.replaceAll('\n', this.lineEnd) };
  }
}

function plain(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}
