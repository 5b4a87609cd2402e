/** Parts of large files, by HTTP Range requests to the address from which a file is downloaded. */
import { type Contents, ServerConnection } from '@jupyterlab/services';

export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

export class RangeReader {
  private readonly servesRanges = new Map<string, boolean>();

  constructor(private readonly contents: Contents.IManager) {}

  /**
   * Gives `null` if the drive serves no ranges. That is tried out on `smallFile`, because a server
   * that ignores a range loads the whole file into its memory before it answers.
   */
  async read(path: string, range: ByteRange, smallFile: string): Promise<Uint8Array | null> {
    const drive = this.contents.driveName(path);
    if (!this.servesRanges.has(drive))
      this.servesRanges.set(drive, (await this.fetch(smallFile, { start: 0, end: 1 })) !== null);
    return this.servesRanges.get(drive) ? this.fetch(path, range) : null;
  }

  private async fetch(path: string, { start, end }: ByteRange): Promise<Uint8Array | null> {
    const { serverSettings } = this.contents;
    // The address holds the XSRF token that JupyterHub asks for.
    const url = await this.contents.getDownloadUrl(path);
    const isBlob = url.startsWith('blob:');
    if (!isBlob && !url.startsWith(serverSettings.baseUrl)) return null;
    const abort = new AbortController();
    const request = { headers: { Range: `bytes=${start}-${end - 1}` }, signal: abort.signal };
    try {
      const response = await (isBlob
        ? fetch(url, request)
        : ServerConnection.makeRequest(url, request, serverSettings));
      if (response.status >= 500) throw new Error(`HTTP ${response.status}`);
      if (response.status !== 206) return null;
      const bytes = new Uint8Array(await response.arrayBuffer());
      return bytes.length === end - start ? bytes : null;
    } finally {
      abort.abort();
      if (isBlob) URL.revokeObjectURL(url);
    }
  }
}
