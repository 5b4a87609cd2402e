/** What a run found, with positions as people count them. Every format is written from this. */
import type { Coverage } from '../base/coverage';
import type { TextEdit } from '../base/editorAnswers';
import type { ShownFacts } from '../base/shownFacts';
import type { Code } from '../diagnostics/codes';
import { isIncomplete } from '../diagnostics/defaults';
import type { RevealedVariable, Severity } from '../diagnostics/results';
import type { UnseenPackage } from '../diagnostics/unseenPackages';
import type { SkipNote } from './input';

/** Lines and columns count from 1, within the cell if there is one. Columns count code points. */
export interface Place {
  readonly cell: number | undefined;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  /** The text of `line`. */
  readonly source: string;
}

export interface Message extends Place {
  readonly severity: Severity;
  readonly code: Code;
  readonly message: string;
  /** Worked out only for the formats that carry it. */
  readonly fix?: Fix;
  readonly related?: readonly RelatedPlace[];
}

/** Another place that explains a message. */
export interface RelatedPlace extends Place {
  /** Absent in the message's own file. */
  readonly path?: string;
  readonly message: string;
}

export interface Fix {
  readonly title: string;
  readonly certainty: 'certain' | 'likely';
  /** Their offsets count in the code of their cell, or of the file. */
  readonly edits: readonly (Place & TextEdit)[];
}

export type Revealed = Place &
  ((ShownFacts & { readonly type: string }) | { readonly locals: readonly RevealedVariable[] });

export interface FileReport {
  readonly path: string;
  /** The path as the user named it. */
  readonly shown: string;
  readonly messages: readonly Message[];
  readonly reveals: readonly Revealed[];
  readonly notes: readonly SkipNote[];
  readonly unseen?: readonly UnseenPackage[];
  readonly coverage?: Coverage;
  /** How many fixes were made, or with `--diff` would be. */
  readonly fixed?: number;
  readonly diff?: string;
  /** No environment was found for it. */
  readonly lackedPython?: boolean;
  /** Why the file was rightly left alone. */
  readonly skipped?: string;
}

/** A file that could not be checked, or a fault in a configuration file. */
export interface Failure {
  readonly shown: string;
  readonly line?: number;
  readonly message: string;
}

export interface RunReport {
  readonly files: readonly FileReport[];
  readonly failures: readonly Failure[];
  /** How many messages the baseline hid. */
  readonly known: number;
  readonly errorOnWarning: boolean;
}

export function count(files: readonly FileReport[], severity: Severity): number {
  return files.flatMap(file => file.messages).filter(one => one.severity === severity).length;
}

export function failsRun({ severity }: Message, { errorOnWarning }: RunReport): boolean {
  return severity === 'error' || (severity === 'warning' && errorOnWarning);
}

/** The files and cells of which something is left unchecked. */
export function uncheckedParts({ files, failures }: RunReport): string[] {
  const parts = files.flatMap(({ shown, messages }) =>
    messages
      .filter(({ code }) => isIncomplete(code))
      .map(({ cell }) => (cell === undefined ? `part of ${shown}` : `cell ${cell} of ${shown}`))
  );
  const failed = failures.map(({ shown, line }) => (line ? `the settings in ${shown}` : shown));
  return [...new Set([...failed, ...parts])];
}

export function exitStatus(run: RunReport): number {
  if (uncheckedParts(run).length > 0) return 2;
  return Number(run.files.some(file => file.messages.some(message => failsRun(message, run))));
}

/** The text that a message underlines on its first line. */
export function underlined({ source, line, column, endLine, endColumn }: Place): string {
  return [...source].slice(column - 1, endLine === line ? endColumn - 1 : undefined).join('');
}
