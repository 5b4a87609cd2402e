/**
 * Cuts the client's bytes into messages. The library's reader loses its place for good after one
 * bad header; this one looks for the next `Content-Length`.
 */
import type { Readable } from 'node:stream';
import {
  AbstractMessageReader,
  type DataCallback,
  type Disposable,
  type Message
} from 'vscode-languageserver/node';
import { MAX_FILE_BYTES, MAX_HEADER_BYTES } from '../../base/limits';
import { reasonOf } from '../../base/reason';

const HEADER = /content-length: *(\d+)\r?\n(?:[\w-]+:.*\r?\n)*\r?\n/i;

export class ForgivingReader extends AbstractMessageReader {
  private chunks: Buffer[] = [];
  private size = 0;
  /** The length of the body whose header has been read. */
  private awaited: number | undefined;

  constructor(
    private readonly input: Readable,
    private readonly refuse: (reason: string) => void
  ) {
    super();
  }

  listen(deliver: DataCallback): Disposable {
    const receive = (chunk: Buffer): void => {
      this.chunks.push(chunk);
      this.size += chunk.length;
      for (let body = this.nextBody(); body !== undefined; body = this.nextBody()) {
        try {
          deliver(JSON.parse(body) as Message);
        } catch (error) {
          this.refuse(reasonOf(error));
        }
      }
    };
    this.input.on('data', receive).on('end', () => this.fireClose());
    return { dispose: () => this.input.off('data', receive) };
  }

  private nextBody(): string | undefined {
    while (this.awaited === undefined) {
      const header = HEADER.exec(Buffer.concat(this.chunks).toString('latin1'));
      if (!header) return void this.take(Math.max(0, this.size - MAX_HEADER_BYTES));
      this.take(header.index + header[0].length);
      if (Number(header[1]) <= MAX_FILE_BYTES) this.awaited = Number(header[1]);
      else this.refuse('The message is too long.');
    }
    if (this.size < this.awaited) return undefined;
    const body = this.take(this.awaited).toString();
    this.awaited = undefined;
    return body;
  }

  private take(length: number): Buffer {
    const all = Buffer.concat(this.chunks);
    this.chunks = [all.subarray(length)];
    this.size -= length;
    return all.subarray(0, length);
  }
}
