import { relative } from 'node:path';

import type { ShownFacts } from '../../base/shownFacts';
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
      const { severity, code, message, fix, related } = rest;
      return {
        cell,
        line,
        column,
        endLine,
        endColumn,
        severity,
        code,
        message,
        fix: fix && jsonFix(fix),
        related: related?.map(({ source: _, path, ...place }) => ({
          path: path && relative('.', path),
          ...place
        }))
      };
    }),
    reveals: reveals.map(reveal => ({
      cell: reveal.cell,
      line: reveal.line,
      ...('type' in reveal
        ? jsonValue(reveal)
        : {
            locals: reveal.locals.map(variable => ({ name: variable.name, ...jsonValue(variable) }))
          })
    })),
    notes: notes.length > 0 ? notes : undefined,
    skipped,
    coverage,
    fixed,
    unseenPackages: unseen?.length ? unseen : undefined
  };
}

function jsonValue({ type, facts, table }: ShownFacts & { type: string }): object {
  return {
    type,
    facts,
    columns: table?.columns.map(([name, dtype]) => ({ name, dtype: dtype || undefined }))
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
