import type { FileReport, RunReport } from '../report';

/** Its keys are a promise to the programs that read it: add to them, and change none. */
export function jsonReport({ files, failures }: RunReport): object {
  const failed = failures.map(({ shown, line, message }) => ({ path: shown, line, message }));
  return { files: files.map(jsonFile), failures: failed.length > 0 ? failed : undefined };
}

function jsonFile({ shown, messages, reveals, notes, skipped, unseen }: FileReport): object {
  return {
    path: shown,
    diagnostics: messages.map(({ cell, line, column, endLine, endColumn, ...rest }) => {
      const { severity, code, message } = rest;
      return { cell, line, column, endLine, endColumn, severity, code, message };
    }),
    reveals: reveals.map(reveal => ({
      cell: reveal.cell,
      line: reveal.line,
      ...('type' in reveal
        ? { type: reveal.type }
        : { locals: reveal.locals.map(({ name, type }) => ({ name, type })) })
    })),
    notes: notes.length > 0 ? notes : undefined,
    skipped,
    unseenPackages: unseen?.length ? unseen : undefined
  };
}
