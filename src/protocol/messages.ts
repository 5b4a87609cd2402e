/**
 * All that passes between the page and the worker. One worker serves every open document. Only
 * changed cells go in and only changed results come out.
 */
import type { Mode, NotebookChoices } from '../base/metadata';
import type { CellResult, Severity } from '../diagnostics/results';
import type { UnseenPackage } from '../diagnostics/unseenPackages';
import type { HostRequest } from './hostRequests';
import type { QueryName } from './queries';

export type DocumentId = number;

/** A code cell, or the whole of a `.py` file. */
export interface CellText {
  readonly id: string;
  readonly text: string;
  readonly silent?: boolean;
}

/** The part of JupyterLab's settings that the checker needs. */
export interface CheckerPreferences {
  readonly strict: boolean;
  /** Such as `3.12`, or `auto`. */
  readonly pythonVersion: string;
  readonly pythonCellMagics: readonly string[];
  readonly readDataFiles: boolean;
  /** By error code. */
  readonly severities?: Readonly<Record<string, Severity | 'off'>>;
}

export interface DocumentOptions {
  /** The drive of the contents API, which is `''` for the default one, and the path on it. */
  readonly drive: string;
  readonly path: string;
  readonly kind: 'notebook' | 'module';
  readonly choices: NotebookChoices;
  readonly preferences: CheckerPreferences;
  /** Names the kind of kernel across visits, so that its packages are found in the cache. */
  readonly kernelKey: string;
  /** The kernel that is attached now. */
  readonly kernelId: string | undefined;
}

/** `busy` is work for the user; `absent` covers a kernel that is restarting or out of reach. */
export type KernelState = 'absent' | 'busy' | 'idle';

/** The outcome of a call across the boundary. */
export type Outcome = { readonly value: unknown } | { readonly error: string };

/** The first `configure` opens a document, and its first `edit` starts the checking. */
export type DocumentMessage = { readonly document: DocumentId } & (
  | { readonly type: 'configure'; readonly options: DocumentOptions }
  | {
      readonly type: 'edit';
      readonly version: number;
      /** The cells that are new or changed. */
      readonly cells: readonly CellText[];
      /** Every cell's id, given only when the list has changed. */
      readonly order?: readonly string[];
    }
  | { readonly type: 'kernel'; readonly state: KernelState }
  /** Files may have changed: the user's own, or installed packages too. */
  | { readonly type: 'refresh'; readonly scope: 'project' | 'all' }
  | {
      readonly type: 'query';
      readonly id: number;
      readonly name: QueryName;
      readonly params: unknown;
    }
  | { readonly type: 'close' }
);

export type ToWorker =
  | DocumentMessage
  | { readonly type: 'reply'; readonly id: number; readonly outcome: Outcome }
  | { readonly type: 'ping' };

/** Something wrong outside the cells, such as a bad value in a configuration file. */
export interface Notice {
  readonly message: string;
  /** A path of the contents API. */
  readonly path?: string;
  readonly line?: number;
}

export interface CheckStatus {
  readonly state: 'checking' | 'done' | 'failed';
  /** Why it failed. */
  readonly reason?: string;
  /** What all the settings together ask for, once they have been read. */
  readonly mode?: Mode;
  /** Packages that are being read, and those that wait for the kernel to be free. */
  readonly reading: readonly string[];
  readonly waiting: readonly string[];
  /** Imported and not checked, if any are. What is in `reading` or `waiting` may be here too. */
  readonly unseen?: readonly UnseenPackage[];
  readonly notices: readonly Notice[];
}

export interface Progress {
  readonly type: 'progress';
  readonly document: DocumentId;
  /** The version whose text the changes describe. */
  readonly version: number;
  /** Results that differ from those sent before. A cell has none at first, and none once gone. */
  readonly changes: readonly [cellId: string, result: CellResult][];
  readonly status: CheckStatus;
}

export type FromWorker =
  | Progress
  | { readonly type: 'answer'; readonly id: number; readonly outcome: Outcome }
  | { readonly type: 'request'; readonly id: number; readonly request: HostRequest }
  | { readonly type: 'pong' }
  /** The worker cannot go on. */
  | { readonly type: 'fault'; readonly reason: string };
