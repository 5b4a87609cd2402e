/** A file of any size, of which only the parts that are asked for are read. */
export interface ByteFile {
  readonly size: number;
  /** For `0 <= start <= end <= size`. A host whose files arrive late throws, and is asked again. */
  read(start: number, end: number): Uint8Array;
}

export function fileOf(bytes: Uint8Array): ByteFile {
  return { size: bytes.length, read: (start, end) => bytes.subarray(start, end) };
}
