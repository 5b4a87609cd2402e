/** What the worker asks of the page, which alone can reach the contents API and the kernels. */

export interface ContentsEntry {
  readonly name: string;
  readonly kind: 'file' | 'folder';
  /** Changes when the file does. */
  readonly stamp: string;
  /** In bytes, if the drive says. */
  readonly size?: number;
}

export interface FileContent {
  readonly format: 'base64' | 'text' | 'json';
  readonly content: string;
}

interface ContentsPath {
  readonly drive: string;
  readonly path: string;
}

export interface HostRequests {
  /** The results are `null` where there is no such folder or file. */
  list: { params: ContentsPath; result: readonly ContentsEntry[] | null };
  read: { params: ContentsPath; result: FileContent | null };
  /** Part of a file. `null` where only the whole could be had. */
  range: {
    params: ContentsPath & { readonly start: number; readonly end: number };
    result: Uint8Array | null;
  };
  /** Calls a function of the package reader in a document's kernel. The page only carries it. */
  kernel: {
    params: { readonly document: number; readonly function: string; readonly arguments: object };
    result: unknown;
  };
}

export type HostRequestName = keyof HostRequests;

export type HostRequest = {
  [N in HostRequestName]: { readonly name: N; readonly params: HostRequests[N]['params'] };
}[HostRequestName];

export type AskHost = <N extends HostRequestName>(
  name: N,
  params: HostRequests[N]['params']
) => Promise<HostRequests[N]['result']>;
