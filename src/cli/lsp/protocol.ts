/** What the server adds to the Language Server Protocol. Clients need none of it. */
import type { Range } from 'vscode-languageserver';
import type { Mode } from '../../base/metadata';
import type { RevealedVariable } from '../../diagnostics/results';

/** The `initializationOptions`, and the `nbtypecheck` section of the client's settings. */
export interface ClientSettings {
  /** An interpreter or an environment, like `--python`. */
  readonly python?: string;
  /** For the files of which nothing else says it. */
  readonly strict?: boolean;
}

/** A notification. It names the interpreter of one notebook or file, or takes that back. */
export const SET_ENVIRONMENT = 'nbtypecheck/environment';
export interface EnvironmentParams {
  readonly uri: string;
  readonly python?: string;
}

/** A request. It is answered once the notebook or file has been checked. */
export const CHECK = 'nbtypecheck/check';
export interface CheckParams {
  readonly uri: string;
  /** Whether to look for changed files and packages first. */
  readonly refresh?: boolean;
  readonly coverage?: boolean;
}
export interface CheckSummary {
  readonly mode: Mode;
  readonly environment: string;
  readonly errors: number;
  readonly warnings: number;
  /** What keeps the check from being whole, in words. */
  readonly gaps: readonly string[];
  /** If it was asked for: the share of known types, and the causes of the rest. */
  readonly coverage?: readonly string[];
  /** The answers to `reveal_locals()`. */
  readonly locals: readonly {
    readonly uri: string;
    readonly range: Range;
    readonly variables: readonly RevealedVariable[];
  }[];
}

/** A notification from the server, to clients that set `experimental.nbtypecheck`. */
export const CHECKED = 'nbtypecheck/checked';
