/** Answers `nbtypecheck/check`. */
import type { Connection } from 'vscode-languageserver/node';
import { coverageLines } from '../../base/coverage';
import { isIncomplete } from '../../diagnostics/defaults';
import { distinctPackages } from '../../diagnostics/unseenPackages';
import { editorService } from '../../ide/service';
import type { CheckedDocument } from '../../scheduler/scheduledDocument';
import type { Documents } from './documents';
import type { OpenDocument } from './openDocument';
import { CHECK, type CheckParams, type CheckSummary } from './protocol';

export function answerChecks(connection: Connection, documents: Documents): void {
  connection.onRequest(CHECK, ({ uri, refresh, coverage }: CheckParams, token) => {
    if (refresh) documents.host.lookForChanges();
    const document = documents.find(uri);
    return (
      document?.ask(token, checked => ({
        ...summaryOf(document, checked),
        coverage: coverage ? coverageLines(editorService(checked.document).coverage()) : undefined
      })) ?? null
    );
  });
}

function summaryOf(document: OpenDocument, { cells, setup }: CheckedDocument): CheckSummary {
  const results = [...cells.keys()].map(uri => ({ uri, ...document.resultOf(uri) }));
  const diagnostics = results.flatMap(result => result.diagnostics);
  const unseen = distinctPackages(results.flatMap(result => result.unseen ?? []));
  return {
    mode: document.mode,
    environment: setup.environment.label,
    errors: diagnostics.filter(({ severity }) => severity === 'error').length,
    warnings: diagnostics.filter(({ severity }) => severity === 'warning').length,
    gaps: [
      ...(diagnostics.some(({ code }) => isIncomplete(code)) ? ['some code was not checked'] : []),
      ...unseen.map(({ name, why }) => `${name} ${why === 'not-found' ? 'not found' : 'not read'}`)
    ],
    locals: results.flatMap(({ uri, reveals }) =>
      reveals.flatMap(reveal => {
        const range = document.source.texts.get(uri)!.rangeOf(reveal);
        return reveal.kind === 'locals' ? { uri, range, variables: reveal.variables } : [];
      })
    )
  };
}
