import {
  AbstractMessageWriter,
  type Message,
  type MessageWriter
} from 'vscode-languageserver/node';

/** The library's writer sends a header and its body in turns of the event loop, which wakes the client twice. */
export class WholeMessageWriter extends AbstractMessageWriter implements MessageWriter {
  constructor(private readonly stream: NodeJS.WritableStream) {
    super();
  }

  async write(message: Message): Promise<void> {
    const body = JSON.stringify(message);
    this.stream.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }

  end(): void {
    this.stream.end();
  }
}
