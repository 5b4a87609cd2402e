import type { FileReport, Fix, RunReport } from '../report';

/** Its keys are a promise to the programs that read it: add to them, and change none. */
export function jsonReport({ files, failures }: RunReport): object {
  const failed = failures.map(({ shown, line, message }) => ({ path: shown, line, message }));
  return { files: files.map(jsonFile), failures: failed.length > 0 ? failed : undefined };
}

function jsonFile(file: FileReport): object {
  const { shown, messages, reveals, notes, skipped, unseen, coverage, fixed } = file;
  return {
    path: shown,
    diagnostics: messages.map(({ cell, line, column, endLine, endColumn, ...rest }) => {
      const { severity, code, message, fix } = rest;
      return {
        cell,
        line,
        column,
        endLine,
        endColumn,
        severity,
        code,
        message,
        fix: fix && jsonFix(fix)
      };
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
    coverage,
    fixed,
    unseenPackages: unseen?.length ? unseen : undefined
  };
}

function jsonFix({ title, certainty, edits }: Fix): object {
  const placed = edits.map(({ cell, line, column, endLine, endColumn, text }) => ({
    cell,
    line,
    column,
    endLine,
    endColumn,
    text
  }));
  return { title, certainty, edits: placed };
}
