/** Reads and unpacks the whole of what is small, and the start of what is large. */
import { Gunzip, Inflate } from 'fflate';
import { DATA_SAMPLE_BYTES, MAX_WHOLE_DATA_BYTES } from '../../base/limits';
import type { ByteFile } from '../bytes';

export interface Part {
  readonly bytes: Uint8Array;
  /** False where more follows. */
  readonly isWhole: boolean;
}

/** Deflate unpacks to a thousand times its size at most, so a limit is passed by 2 MB at most. */
const STEP_BYTES = 2048;

export function partOf(file: ByteFile, start = 0, length = file.size): Part {
  const isWhole = file.size <= MAX_WHOLE_DATA_BYTES || length <= DATA_SAMPLE_BYTES;
  return { bytes: file.read(start, start + (isWhole ? length : DATA_SAMPLE_BYTES)), isWhole };
}

/** What unpacks to more than `limit` counts as large. */
export function unpack(packed: Part, method: 'gzip' | 'deflate', limit: number): Part | undefined {
  const chunks: Uint8Array[] = [];
  let length = 0;
  const stream = new (method === 'gzip' ? Gunzip : Inflate)((chunk: Uint8Array) => {
    chunks.push(chunk);
    length += chunk.length;
  });
  let lastMember = 0;
  if (stream instanceof Gunzip) stream.onmember = () => (lastMember = length);
  const { bytes } = packed;
  try {
    for (let at = 0; at < bytes.length && length <= limit; at += STEP_BYTES) {
      const end = at + STEP_BYTES;
      stream.push(bytes.subarray(at, end), packed.isWhole && end >= bytes.length);
    }
  } catch {
    return undefined;
  }
  const isWhole = packed.isWhole && length <= limit;
  if (isWhole && method === 'gzip' && statedLength(bytes) !== length - lastMember) return undefined;
  const joined = new Uint8Array(isWhole ? length : Math.min(length, limit, DATA_SAMPLE_BYTES));
  for (let at = 0, i = 0; at < joined.length; at += chunks[i++].length)
    joined.set(chunks[i].subarray(0, joined.length - at), at);
  return { bytes: joined, isWhole };
}

/** Only this, at its end, shows that a gzip file was cut short. */
function statedLength(gzip: Uint8Array): number | undefined {
  return gzip.length < 4 ? undefined : viewOf(gzip).getUint32(gzip.length - 4, true);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
