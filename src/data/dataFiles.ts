/** Data files as the checker's core sees them. Nothing here brings a format's code with it. */
import type { ByteFile } from './bytes';
import type * as formats from './formats';

export type Formats = typeof formats;
export type EntryKind = 'file' | 'folder';

/** What a host gives. Like the `FileSystem` that has it, it may throw `NotLoaded` and `Unavailable`. */
export interface DataSource {
  /** Nothing means that it is certainly not there. */
  kindOf(path: string): EntryKind | undefined;
  list(folder: string): ReadonlyMap<string, EntryKind> | undefined;
  open(path: string): ByteFile;
  /** The browser downloads these when they are first needed. */
  formats(): Formats;
}

/** Works out something from a file. The result is kept, so it must hold no value from the data. */
export type Derivation<T> = (file: ByteFile, formats: Formats) => T | undefined;

/** What a unit of work is given. It runs again when a file that it has asked about changes. */
export interface DataFiles {
  /** Nothing where it cannot be told. */
  kindOf(path: string): EntryKind | 'absent' | undefined;
  list(folder: string): ReadonlyMap<string, EntryKind>;
  /** `key` stands for all that `work` depends on besides the file. */
  derive<T>(path: string, key: string, work: Derivation<T>): T | undefined;
  /** The same for a file that is not on the disk yet. */
  deriveFromText<T>(text: string, work: Derivation<T>): T | undefined;
}
