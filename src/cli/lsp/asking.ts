/** What all requests about a text have in common. */
import type {
  CancellationToken,
  TextDocumentIdentifier,
  TextDocumentPositionParams,
  WorkspaceEdit
} from 'vscode-languageserver/node';
import type { CellEdits, CellPosition } from '../../base/editorAnswers';
import type { EditorService } from '../../ide/api';
import { editorService } from '../../ide/service';
import type { CheckedDocument } from '../../scheduler/scheduledDocument';
import type { Documents } from './documents';
import type { EditorText } from './editorText';
import type { OpenDocument } from './openDocument';

export interface Asked {
  readonly service: EditorService;
  readonly checked: CheckedDocument;
  readonly document: OpenDocument;
  readonly text: EditorText;
}

/** The answer is `null` for a text that is not open or not Python. */
export async function askOf<T>(
  documents: Documents,
  { textDocument: { uri } }: { readonly textDocument: TextDocumentIdentifier },
  token: CancellationToken,
  answer: (asked: Asked) => T | undefined
): Promise<T | null> {
  const found = documents.withText(uri);
  const answered = await found?.document.askOfText(token, checked =>
    checked.cells.has(uri)
      ? answer({
          ...found,
          checked,
          service: editorService(checked.document, documents.host.surroundingsOf(checked))
        })
      : undefined
  );
  return answered ?? null;
}

export function askAt<T>(
  documents: Documents,
  params: TextDocumentPositionParams,
  token: CancellationToken,
  answer: (asked: Asked, at: CellPosition) => T | undefined
): Promise<T | null> {
  return askOf(documents, params, token, asked =>
    answer(asked, { cellId: asked.text.uri, offset: asked.text.offsetAt(params.position) })
  );
}

export function workspaceEdit(
  { source }: OpenDocument,
  changes: readonly CellEdits[]
): WorkspaceEdit {
  const edit: Required<Pick<WorkspaceEdit, 'changes'>> = { changes: {} };
  for (const { cellId, edits } of changes)
    (edit.changes[cellId] ??= []).push(
      ...edits.map(each => source.texts.get(cellId)!.editOf(each))
    );
  return edit;
}
