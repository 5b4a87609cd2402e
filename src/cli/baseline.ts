/**
 * The messages that a repository has agreed to live with. One is known by its file, its code and
 * the text of its line, not by position or wording, so it stays known as cells move.
 */
import * as fs from 'node:fs';
import { isRecord } from '../base/json';
import { MAX_BASELINE_LINE_LENGTH } from '../base/limits';
import { dirname, joinPath, pathWithin } from '../base/paths';
import { isIncomplete } from '../diagnostics/defaults';
import { damageOfText } from '../modules/notebookFile';
import { absolute, orNothing, realPath, relative, type Disk } from './disk';
import { causeOf, Refusal } from './refusal';
import { underlined, type FileReport, type Message } from './report';

const VERSION = 1;

interface Entry {
  readonly code: string;
  readonly line: string;
  readonly underlined: string;
}

interface Recorded {
  /** The path from the baseline's folder. */
  readonly name: string;
  readonly entries: Entry[];
}

export interface Baseline {
  /** By the real path of each file, so that it does not matter how the file is reached. */
  readonly files: Map<string, Recorded>;
}

export function readBaseline(disk: Disk, file: string): Baseline {
  const refuse = (cause: string): Refusal => new Refusal(`baseline ${file}: ${cause}`);
  let text: string;
  try {
    text = disk.readOrRefuse(absolute(file));
  } catch (error) {
    throw refuse(`${causeOf(error)}; --write-baseline makes one`);
  }
  const data: unknown = orNothing(() => JSON.parse(text));
  if (!isRecord(data) || !isRecord(data.files) || typeof data.version !== 'number') {
    throw refuse(damageOfText(text)?.message ?? 'the file is damaged, or is not a baseline');
  }
  if (data.version !== VERSION) throw refuse('a newer nbtypecheck wrote it');
  const folder = folderOf(file);
  const files = new Map<string, Recorded>();
  for (const [path, entries] of Object.entries(data.files)) {
    if (!Array.isArray(entries) || !entries.every(isEntry)) {
      throw refuse(`the entries of ${path} are damaged`);
    }
    // Earlier releases wrote paths from the folder as it was named.
    const places = [folder, dirname(absolute(file))].map(base => joinPath(base, path));
    const place = places.find(one => disk.kindOf(one)) ?? places[0];
    files.set(realPath(place), { name: nameIn(folder, place), entries });
  }
  return { files };
}

/** Each entry hides one message, so a second copy of an old mistake is new. */
export function withoutKnown(baseline: Baseline, report: FileReport): FileReport {
  const unspent = new Map<string, number>();
  for (const key of (baseline.files.get(realPath(report.path))?.entries ?? []).map(keyOf)) {
    unspent.set(key, (unspent.get(key) ?? 0) + 1);
  }
  const messages = report.messages.filter(message => {
    const key = identityOf(message);
    const left = unspent.get(key) ?? 0;
    unspent.set(key, left - 1);
    return left <= 0 || isIncomplete(message.code);
  });
  return { ...report, messages };
}

/** Records these files anew, and keeps the entries of other files that still exist. */
export function writeBaseline(disk: Disk, file: string, reports: readonly FileReport[]): Baseline {
  const folder = folderOf(file);
  const isBlank = !disk.kindOf(absolute(file)) || disk.read(absolute(file))?.trim() === '';
  const files = isBlank ? new Map<string, Recorded>() : readBaseline(disk, file).files;
  for (const { path, messages } of reports) {
    const entries = messages.filter(({ code }) => !isIncomplete(code)).map(entryOf);
    entries.sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
    files.set(realPath(path), { name: nameIn(folder, path), entries });
  }
  const kept = [...files]
    .filter(([path, { entries }]) => entries.length > 0 && disk.kindOf(path))
    .map(([, { name, entries }]) => [name, entries] as const)
    .sort(([a], [b]) => (a < b ? -1 : 1));
  const text = JSON.stringify({ version: VERSION, files: Object.fromEntries(kept) }, null, 2);
  try {
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(file, `${text}\n`);
  } catch (error) {
    throw new Refusal(`baseline ${file}: cannot write the file: ${causeOf(error)}`);
  }
  return { files };
}

/** A link inside the folder keeps its own name, since its target may differ between machines. */
function nameIn(folder: string, path: string): string {
  return pathWithin(folder, path) ?? relative(folder, realPath(path));
}

function folderOf(file: string): string {
  return dirname(realPath(file));
}

/** What identifies a message within its file, wherever it moves. */
export function identityOf(message: Message): string {
  return keyOf(entryOf(message));
}

function entryOf(message: Message): Entry {
  const [line, marked] = [message.source, underlined(message)].map(text =>
    text.trim().slice(0, MAX_BASELINE_LINE_LENGTH)
  );
  return { code: message.code, line, underlined: marked };
}

/** A formatter may change spaces and quotes without making a mistake new. */
function keyOf({ code, line, underlined }: Entry): string {
  return [code, line, underlined].map(text => text.replace(/[\s"']/g, '')).join(' ');
}

function isEntry(value: unknown): value is Entry {
  return (
    isRecord(value) && ['code', 'line', 'underlined'].every(key => typeof value[key] === 'string')
  );
}
