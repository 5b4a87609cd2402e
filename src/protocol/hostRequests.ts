/** What the worker asks of the page, which alone can reach the contents API and the kernels. */

export interface ContentsEntry {
  readonly name: string;
  readonly kind: 'file' | 'folder';
  /** Changes when the file does. */
  readonly stamp: string;
}

export interface FileContent {
  readonly format: 'base64' | 'text';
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
