/** Paths as facts, and what a notebook has done so far to its working folder and its files. */
import { MAX_NOTED_FILES } from '../base/limits';
import { isAbsolute, joinPath, pathWithin } from '../base/paths';
import type { DataFiles } from '../data/dataFiles';
import type { Domain } from '../types/model';
import type { Value } from './value';

/**
 * Where a path object, or a text that was made from one, leads. It is no constant: in the browser
 * the working folder has a name of our own.
 */
export const PATH: Domain<string> = {
  name: 'path',
  mutable: false,
  join: (a, b) => (a === b ? a : undefined),
  widen: path => path,
  key: path => JSON.stringify(path),
  print: () => undefined
};

export function pathIn(value: Value | undefined): string | undefined {
  return value?.text ?? value?.fact(PATH);
}

/** What the notebook has put into a file. An outline has the right header, and rows that mean nothing. */
export interface Content {
  readonly text: string;
  readonly isOutline?: true;
}

/** `changed` and `expected` hold for all that lies in a folder too. An expected file may be missing. */
export type FileNote = Content | 'changed' | 'expected';

/** From the least to the most that code which we cannot follow may have done to any file. */
export const REACHES = ['nothing', 'made', 'changed'] as const;
export type Reach = (typeof REACHES)[number];

export interface DiskState {
  /** `null` where it is not known, and absent while it is the notebook's own. */
  readonly folder?: string | null;
  readonly notes: ReadonlyMap<string, FileNote>;
  readonly reach: Reach;
  /** One of the notebook's functions has been called, so what they write counts. */
  readonly ranFunctions: boolean;
}

export const UNTOUCHED: DiskState = { notes: new Map(), reach: 'nothing', ranFunctions: false };

function further(a: Reach, b: Reach): Reach {
  return REACHES.indexOf(a) > REACHES.indexOf(b) ? a : b;
}

function eitherNote(a: FileNote | undefined, b: FileNote | undefined): FileNote {
  if (JSON.stringify(a) === JSON.stringify(b)) return a!;
  return (a ?? 'expected') === (b ?? 'expected') ? 'expected' : 'changed';
}

export const DISK_STATE: Domain<DiskState> = {
  name: 'disk',
  mutable: true,
  join: (a, b) => ({
    folder: a.folder === b.folder ? a.folder : null,
    notes: new Map(
      [...a.notes.keys(), ...b.notes.keys()].map(path => [
        path,
        eitherNote(a.notes.get(path), b.notes.get(path))
      ])
    ),
    reach: further(a.reach, b.reach),
    ranFunctions: a.ranFunctions || b.ranFunctions
  }),
  widen: () => undefined,
  key: state => JSON.stringify({ ...state, notes: [...state.notes] }),
  print: () => undefined
};

export interface DiskParts {
  readonly files: DataFiles;
  readonly ownFolder: string;
  readonly platform: string;
  /** Nothing where code that we cannot follow may have done anything. */
  state(): DiskState | undefined;
  setState(state: DiskState): void;
  /** What the notebook's functions may do to a file of this name. */
  reachOfFunctions(path: string): Reach;
}

/** The files as they are at one point of a notebook's run. */
export class Disk {
  constructor(private readonly parts: DiskParts) {}

  get files(): DataFiles {
    return this.parts.files;
  }

  get platform(): string {
    return this.parts.platform;
  }

  /** Where a path leads now. Nothing for a URL, or if the working folder is not known. */
  locate(written: string | undefined): string | undefined {
    // eslint-disable-next-line no-control-regex
    if (!written || /^~|^[a-z][\w+.-]+:\/|::|\x00/i.test(written)) return undefined;
    const path = this.platform === 'win32' ? written.replaceAll('\\', '/') : written;
    if (isAbsolute(path)) return joinPath(path);
    const { folder = this.parts.ownFolder } = this.parts.state() ?? { folder: null };
    return folder === null ? undefined : joinPath(folder, path);
  }

  /** What the notebook has put there, or else what may have happened to the file on the disk. */
  fateOf(path: string): Content | Reach {
    const state = this.parts.state();
    if (!state) return 'changed';
    const byFunctions = state.ranFunctions ? this.parts.reachOfFunctions(path) : 'nothing';
    const own = state.notes.get(path);
    if (typeof own === 'object') return byFunctions === 'changed' ? byFunctions : own;
    return [...state.notes]
      .filter(([noted]) => pathWithin(noted, path) !== undefined)
      .reduce(
        (reach, [, note]) => further(reach, note === 'expected' ? 'made' : 'changed'),
        further(state.reach, byFunctions)
      );
  }

  changeFolder(written: string | undefined): void {
    const folder = this.locate(written) ?? null;
    this.update(state => ({ ...state, folder }));
  }

  /** A path that is not known may be any. */
  note(written: string | undefined, note: FileNote): void {
    const path = this.locate(written);
    if (path === undefined || this.parts.state()?.notes.size === MAX_NOTED_FILES)
      return this.mayHave(note === 'expected' ? 'made' : 'changed');
    this.update(state => {
      if (note === 'expected' && state.notes.has(path)) return state;
      const isOutdated = (noted: string): boolean =>
        note !== 'expected' && pathWithin(path, noted) !== undefined;
      return {
        ...state,
        notes: new Map([...state.notes].filter(([noted]) => !isOutdated(noted))).set(path, note)
      };
    });
  }

  /** Code that we cannot follow has run. */
  mayHave(reach: Reach): void {
    this.update(state => {
      if (reach === 'changed') return { ...state, reach, notes: new Map() };
      return further(state.reach, reach) === state.reach ? state : { ...state, reach };
    });
  }

  ranFunction(): void {
    this.update(state => (state.ranFunctions ? state : { ...state, ranFunctions: true }));
  }

  private update(change: (state: DiskState) => DiskState): void {
    const state = this.parts.state();
    const changed = state && change(state);
    if (changed && changed !== state) this.parts.setState(changed);
  }
}
