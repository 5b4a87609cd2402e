/** The formats that code hosts read. They point at lines of the file, even inside a notebook's JSON. */
import { createHash } from 'node:crypto';

import { CATALOGUE } from '../../diagnostics/catalogue';
import { isCode } from '../../diagnostics/defaults';
import type { Severity } from '../../diagnostics/results';
import { identityOf } from '../baseline';
import { relative, type Disk } from '../disk';
import { placesIn } from '../places';
import { exitStatus, type FileReport, type Fix, type Place, type RunReport } from '../report';
import { editorOfSaved } from '../savedEdits';
import { plain } from '../terminal';
import { storedLines } from './notebookLines';

interface Annotation {
  /** From the working folder, which in CI is the repository's root. */
  readonly path: string;
  readonly line: number;
  readonly endLine: number;
  /** Absent in a notebook, whose stored lines are quoted and escaped. */
  readonly column?: number;
  readonly endColumn?: number;
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
  /** The same for as long as the mistake stays, wherever it moves. */
  readonly fingerprint: string;
  /** In the file's own lines, even for a notebook. */
  readonly fix?: Fix;
  readonly related?: readonly Pick<
    Annotation,
    'path' | 'line' | 'endLine' | 'column' | 'endColumn' | 'message'
  >[];
}

export function githubAnnotations(run: RunReport, disk: Disk): string {
  const escape = (text: string, special: RegExp): string =>
    text.split('\n').map(plain).join('\n').replace(special, encodeURIComponent);
  return annotations(run, disk)
    .map(({ path, line, endLine, column, endColumn, severity, code, message }) => {
      // GitHub takes columns only within one line.
      const columns = line === endLine ? { col: column, endColumn } : {};
      const properties = Object.entries({
        file: path,
        line,
        endLine,
        ...columns,
        title: `nbtypecheck (${code})`
      })
        .filter(([, value]) => value !== undefined)
        .map(([key, value]) => `${key}=${escape(String(value), /[%\n:,]/g)}`);
      const command = severity === 'note' ? 'notice' : severity;
      return `::${command} ${properties.join(',')}::${escape(message, /[%\n]/g)}\n`;
    })
    .join('');
}

export function gitlabReport(run: RunReport, disk: Disk): object {
  return annotations(run, disk).map(annotation => ({
    description: annotation.message,
    check_name: annotation.code,
    fingerprint: annotation.fingerprint,
    severity: { error: 'major', warning: 'minor', note: 'info' }[annotation.severity],
    location: { path: annotation.path, lines: { begin: annotation.line, end: annotation.endLine } }
  }));
}

export function sarifReport(run: RunReport, disk: Disk): object {
  const all = annotations(run, disk);
  const rules = [...new Set(all.map(({ code }) => code))].sort().map(id => ({
    id,
    shortDescription: {
      text: isCode(id) ? sarifText(CATALOGUE[id].title) : 'A file could not be used'
    },
    fullDescription: isCode(id) ? { text: sarifText(CATALOGUE[id].explanation) } : undefined
  }));
  const results = all.map(({ path, line, endLine, column, endColumn, ...annotation }) => ({
    ruleId: annotation.code,
    level: annotation.severity,
    message: { text: sarifText(annotation.message) },
    locations: [
      {
        physicalLocation: {
          artifactLocation: artifactLocation(path),
          region: { startLine: line, startColumn: column, endLine, endColumn }
        }
      }
    ],
    relatedLocations: annotation.related?.map((place, id) => ({
      id,
      physicalLocation: {
        artifactLocation: artifactLocation(place.path),
        region: {
          startLine: place.line,
          startColumn: place.column,
          endLine: place.endLine,
          endColumn: place.endColumn
        }
      },
      message: { text: sarifText(place.message) }
    })),
    partialFingerprints: { 'nbtypecheck/v1': annotation.fingerprint },
    fixes: annotation.fix && [sarifFix(path, annotation.fix)]
  }));
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'nbtypecheck', version: BUILD_VERSION, rules } },
        invocations: [{ executionSuccessful: exitStatus(run) !== 2 }],
        columnKind: 'unicodeCodePoints',
        results
      }
    ]
  };
}

function artifactLocation(path: string): object {
  return { uri: path.split('/').map(encodeURIComponent).join('/') };
}

function sarifFix(path: string, { title, certainty, edits }: Fix): object {
  const replacements = edits.map(({ line, column, endLine, endColumn, text }) => ({
    deletedRegion: { startLine: line, startColumn: column, endLine, endColumn },
    insertedContent: { text }
  }));
  return {
    description: { text: sarifText(title) },
    artifactChanges: [{ artifactLocation: artifactLocation(path), replacements }],
    properties: { certainty }
  };
}

/** In a SARIF message a single brace opens a placeholder. */
function sarifText(message: string): string {
  return message.replace(/[{}]/g, '$&$&');
}

function annotations({ files, failures }: RunReport, disk: Disk): Annotation[] {
  const failed = failures.map(({ shown, line = 1, message }): Annotation => {
    const path = relative('.', shown) || '.';
    const fingerprint = digest(path, line, message);
    return { path, line, endLine: line, severity: 'error', code: 'file', message, fingerprint };
  });
  return [...failed, ...files.flatMap(file => annotationsOf(file, disk))];
}

function annotationsOf(file: FileReport, disk: Disk): Annotation[] {
  const path = relative('.', file.path);
  const inCells = file.messages.some(({ cell }) => cell !== undefined);
  const saved = inCells || file.messages.some(({ fix }) => fix) ? (disk.read(file.path) ?? '') : '';
  const stored = inCells ? storedLines(saved) : [];
  const [edited, placeOf] = [editorOfSaved(saved), placesIn({ text: saved })];
  const inSaved = (fix: Fix): Fix => {
    const edits = edited(fix.edits.map(edit => ({ cell: edit.cell, edits: [edit] })));
    return { ...fix, edits: edits.map(edit => ({ ...edit, ...placeOf(edit) })) };
  };
  const inFile = (
    place: Place & { message: string }
  ): Omit<Place, 'column' | 'endColumn'> & Pick<Annotation, 'column' | 'endColumn' | 'message'> => {
    if (place.cell === undefined) return place;
    const lines = stored[place.cell - 1] ?? [];
    const [line, endLine] = [place.line, place.endLine].map(
      each => lines[each - 1] ?? lines.at(-1) ?? 1
    );
    return {
      ...place,
      line,
      endLine,
      column: undefined,
      endColumn: undefined,
      message: `Cell ${place.cell}, line ${place.line}: ${place.message}`
    };
  };
  const repeats = new Map<string, number>();
  return file.messages.map(message => {
    const identity = identityOf(message);
    repeats.set(identity, (repeats.get(identity) ?? 0) + 1);
    return {
      ...message,
      ...inFile(message),
      path,
      fix: message.fix && inSaved(message.fix),
      related: message.related?.map(place => ({
        ...inFile(place),
        path: place.path ? relative('.', place.path) : path
      })),
      fingerprint: digest(path, identity, repeats.get(identity))
    };
  });
}

function digest(...parts: unknown[]): string {
  return createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, 32);
}
