import type { DataSource } from '../data/dataFiles';
import type { FileSystem, NotLoaded } from '../modules/fileSystem';

export type Listing = ReadonlyMap<string, 'file' | 'folder'>;

/** Who asks for a file. */
export interface Reader {
  /** The modules that the document imports, as a hint of what else to fetch. */
  importedModules(): string[];
}

/** One part of a host's file system, whose files arrive late. */
export interface FileSource extends FileSystem {
  /**
   * After this the path is loaded or unavailable; a rejection fails the check. A source that
   * knows that it will be long calls `stopWaiting`.
   */
  load(miss: NotLoaded, reader: Reader, stopWaiting: () => void): Promise<void>;
}

/** A host's data files, where they arrive late. */
export interface LateData extends DataSource {
  /** For the needs `bytes` and `formats`. A rejection fails the check. */
  load(miss: NotLoaded): Promise<void>;
}
