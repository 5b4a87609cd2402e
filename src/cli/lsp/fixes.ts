/** Quick fixes, as code actions. */
import { CodeActionKind, type CodeAction, type Connection } from 'vscode-languageserver/node';
import { askOf, workspaceEdit } from './asking';
import { diagnosticOf } from './diagnostics';
import type { Documents } from './documents';

export function answerFixes(connection: Connection, documents: Documents): void {
  connection.onCodeAction((params, token) => {
    const { only } = params.context;
    if (only && !only.some(kind => CodeActionKind.QuickFix.startsWith(kind))) return [];
    return askOf(documents, params, token, ({ service, document, text }) => {
      const [start, end] = [text.offsetAt(params.range.start), text.offsetAt(params.range.end)];
      return document
        .resultOf(text.uri)
        .diagnostics.filter(found => found.start <= end && start <= found.end)
        .flatMap(found =>
          service.quickFixes({ ...found, cellId: text.uri }).map((fix, rank): CodeAction => ({
            title: fix.title,
            kind: CodeActionKind.QuickFix,
            diagnostics: [diagnosticOf(text, found)],
            isPreferred: rank === 0 && fix.kind !== 'ignore',
            edit: workspaceEdit(document, fix.changes)
          }))
        );
    });
  });
}
