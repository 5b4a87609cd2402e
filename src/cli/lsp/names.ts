/** References and rename, in all the files of the project. */
import {
  LSPErrorCodes,
  MessageType,
  ResponseError,
  type ClientCapabilities,
  type Connection,
  type Location,
  type TextEdit,
  type WorkspaceEdit
} from 'vscode-languageserver/node';
import type {
  FileCell,
  FileEdits,
  QuotedPlace,
  Refusal,
  RenamePlan
} from '../../base/editorAnswers';
import { basename } from '../../base/paths';
import { plural } from '../../base/plural';
import { storedLines } from '../formats/notebookLines';
import { editorOfSaved } from '../savedEdits';
import { askAt, workspaceEdit, type Asked } from './asking';
import type { Documents } from './documents';
import { EditorText } from './editorText';
import { uriOfPath } from './uris';

const PARTIAL =
  'The project is too large to search in full, so distant files may use the name too.';

export function answerNames(
  connection: Connection,
  documents: Documents,
  client: () => ClientCapabilities
): void {
  const warn = (message: string): void =>
    void connection.sendNotification('window/showMessage', { type: MessageType.Warning, message });

  connection.onReferences((params, token) =>
    askAt(documents, params, token, ({ service, document }, at) => {
      const found = service.references(at);
      if (!found) return undefined;
      if (found.isPartial) warn(PARTIAL);
      const isWanted = (each: { isBinding: boolean }) =>
        params.context.includeDeclaration || !each.isBinding;
      const here = found.references.filter(isWanted).map(each => ({
        uri: each.cellId,
        range: document.source.texts.get(each.cellId)!.rangeOf(each)
      }));
      return [
        ...here,
        ...(found.elsewhere ?? []).filter(isWanted).map(place => locationOf(documents, place))
      ];
    })
  );

  connection.onPrepareRename((params, token) =>
    askAt(documents, params, token, ({ service, text }, at) => {
      const answer = service.prepareRename(at);
      if ('refused' in answer) return refusal(answer);
      const { length } = answer.name;
      const before = text.text.slice(Math.max(0, at.offset - length), at.offset);
      const start = at.offset - /\p{ID_Continue}*$/u.exec(before)![0].length;
      return { range: text.rangeOf({ start, end: start + length }), placeholder: answer.name };
    })
  );

  connection.onRenameRequest((params, token) =>
    askAt(documents, params, token, (asked, at) => {
      const plan = asked.service.rename({ ...at, newName: params.newName });
      if ('refused' in plan) return refusal(plan);
      if (plan.isPartial) warn(PARTIAL);
      if (plan.doubts.length > 0) warn(doubtsText(plan));
      const edit = editOf(documents, asked, plan);
      const { documentChanges, changeAnnotationSupport } = client().workspace?.workspaceEdit ?? {};
      const asksFirst = plan.elsewhere?.length && documentChanges && changeAnnotationSupport;
      return asksFirst ? toBeConfirmed(edit, `Rename to ${params.newName}`) : edit;
    })
  );
}

function refusal({ refused }: Refusal): ResponseError<void> {
  return new ResponseError(LSPErrorCodes.RequestFailed, refused);
}

function doubtsText({ doubts }: RenamePlan): string {
  const [{ source, lineText }] = doubts;
  const where = 'path' in source ? ` in ${basename(source.path)}` : '';
  return `${plural(doubts.length, 'more place')} may depend on the old name, such as${where}: ${lineText.trim()}`;
}

/** In a notebook that is not open, it is the line of the JSON that stores the code. */
function locationOf({ host }: Documents, place: QuotedPlace): Location {
  const { path, openCellId, cellNumber } = place.source as FileCell;
  const uri = openCellId ?? uriOfPath(path);
  if (cellNumber === undefined) {
    const at = (offset: number) => ({ line: place.line - 1, character: offset - place.lineStart });
    return { uri, range: { start: at(place.start), end: at(place.end) } };
  }
  const line = storedLines(host.session.disk.read(path) ?? '')[cellNumber - 1][place.line - 1] - 1;
  return { uri, range: { start: { line, character: 0 }, end: { line, character: 0 } } };
}

function editOf(
  documents: Documents,
  { document }: Asked,
  { changes, elsewhere = [] }: RenamePlan
): WorkspaceEdit {
  const byUri = { ...workspaceEdit(document, changes).changes };
  const uriOf = ({ source }: FileEdits): string => source.openCellId ?? uriOfPath(source.path);
  for (const uri of new Set(elsewhere.map(uriOf)))
    byUri[uri] = textEdits(
      documents,
      uri,
      elsewhere.filter(each => uriOf(each) === uri)
    );
  return { changes: byUri };
}

function textEdits({ host }: Documents, uri: string, changes: readonly FileEdits[]): TextEdit[] {
  const [{ source, before, edits }] = changes;
  const textOf = (text: string) => new EditorText({ uri, text, languageId: '', version: 0 });
  if (source.cellNumber === undefined) {
    const text = textOf(before);
    return edits.map(edit => text.editOf(edit));
  }
  // A notebook that is not open is edited as the text that it is.
  const json = textOf(host.session.disk.readOrRefuse(source.path));
  const inCells = changes.map(each => ({ cell: each.source.cellNumber, edits: each.edits }));
  return editorOfSaved(json.text)(inCells).map(edit => json.editOf(edit));
}

/** The client then shows what will change. One label for all, because half a rename is no use. */
function toBeConfirmed({ changes = {} }: WorkspaceEdit, label: string): WorkspaceEdit {
  return {
    documentChanges: Object.entries(changes).map(([uri, edits]) => ({
      textDocument: { uri, version: null },
      edits: edits.map(edit => ({ ...edit, annotationId: 'rename' }))
    })),
    changeAnnotations: { rename: { label, needsConfirmation: true } }
  };
}
