/** The requests that only read: hover, completion, signatures, definitions and inlay hints. */
import {
  CompletionItemKind,
  InlayHintKind,
  type Connection,
  type InlayHint,
  type Location,
  type TextDocumentPositionParams
} from 'vscode-languageserver/node';

import type { CompletionKind, Location as Found } from '../../base/editorAnswers';
import { tableLines } from '../../base/shownFacts';
import { askAt, askOf, type Asked } from './asking';
import type { Documents } from './documents';
import { EditorText } from './editorText';
import { markup } from './markup';
import { uriToShow } from './uris';

const COMPLETION_KINDS: Readonly<Record<CompletionKind, CompletionItemKind>> = {
  variable: CompletionItemKind.Variable,
  property: CompletionItemKind.Property,
  function: CompletionItemKind.Function,
  class: CompletionItemKind.Class,
  module: CompletionItemKind.Module,
  keyword: CompletionItemKind.Keyword,
  parameter: CompletionItemKind.Variable,
  value: CompletionItemKind.Value
};

export function answerHelp(connection: Connection, documents: Documents): void {
  connection.onHover((params, token) =>
    askAt(documents, params, token, ({ service, text }, at) => {
      const hover = service.hover(at);
      const code =
        hover &&
        [hover.code, ...(hover.table ? tableLines(hover.table) : []).map(line => `# ${line}`)].join(
          '\n'
        );
      return hover && { contents: markup(code!, hover.docstring), range: text.rangeOf(hover) };
    })
  );

  connection.onCompletion((params, token) =>
    askAt(documents, params, token, ({ service, text }, at) => {
      const found = service.completions(at);
      if (!found) return undefined;
      const range = text.rangeOf(found);
      const data: TextDocumentPositionParams = {
        textDocument: params.textDocument,
        position: params.position
      };
      const items = found.items.map(({ label, kind }, rank) => ({
        label,
        kind: COMPLETION_KINDS[kind],
        sortText: String(rank).padStart(5, '0'),
        textEdit: { range, newText: label },
        data
      }));
      return { isIncomplete: false, items };
    })
  );
  connection.onCompletionResolve(async (item, token) => {
    const asked = item.data as TextDocumentPositionParams | undefined;
    const detail =
      asked &&
      (await askAt(documents, asked, token, ({ service }, at) =>
        service.completionDetail({ ...at, label: item.label })
      ));
    return detail ? { ...item, documentation: markup(detail.code, detail.docstring) } : item;
  });

  connection.onSignatureHelp((params, token) =>
    askAt(documents, params, token, ({ service }, at) => {
      const help = service.signatureHelp(at);
      if (!help) return undefined;
      const signatures = help.signatures.map(
        ({ label, parameters, activeParameter, docstring }) => ({
          label,
          documentation: docstring ? markup(undefined, docstring) : undefined,
          parameters: parameters.map(({ start, end }) => ({
            label: [start, end] as [number, number]
          })),
          // An index past the end marks no parameter.
          activeParameter: activeParameter ?? parameters.length
        })
      );
      const { activeSignature } = help;
      return {
        signatures,
        activeSignature,
        activeParameter: signatures[activeSignature]?.activeParameter
      };
    })
  );

  connection.onDefinition((params, token) =>
    askAt(documents, params, token, (asked, at) =>
      asked.service.definition(at).flatMap(found => locationOf(asked, found) ?? [])
    )
  );

  connection.languages.inlayHint.on((params, token) =>
    askOf(documents, params, token, ({ service, text }) => {
      const [start, end] = [text.offsetAt(params.range.start), text.offsetAt(params.range.end)];
      return service
        .inlayHints(text.uri)
        .filter(({ offset }) => start <= offset && offset <= end)
        .map(({ offset, label, isWritable }): InlayHint => ({
          position: text.positionAt(offset),
          label,
          kind: InlayHintKind.Type,
          data: isWritable ? { uri: text.uri, version: text.version } : undefined
        }));
    })
  );
  // Whether a hint can be written without adding a problem takes a trial, so it waits until now.
  connection.languages.inlayHint.resolve(async (hint, token) => {
    if (!hint.data) return hint;
    const { uri, version } = hint.data as { uri: string; version: number };
    const params = { textDocument: { uri }, position: hint.position };
    const textEdits = await askAt(documents, params, token, ({ service, text }, at) => {
      const changes = text.version === version ? service.hintChanges(at) : [];
      if (changes.some(({ cellId }) => cellId !== uri)) return undefined;
      return changes.flatMap(({ edits }) => edits.map(edit => text.editOf(edit)));
    });
    return textEdits?.length ? { ...hint, textEdits } : hint;
  });
}

function locationOf({ service, document }: Asked, found: Found): Location | undefined {
  if (found.kind === 'cell')
    return { uri: found.cellId, range: document.source.texts.get(found.cellId)!.rangeOf(found) };
  const text = service.fileText(found.path);
  if (text === undefined) return undefined;
  const uri = uriToShow(found.path, text);
  return {
    uri,
    range: new EditorText({ uri, text, languageId: 'python', version: 0 }).rangeOf(found)
  };
}
