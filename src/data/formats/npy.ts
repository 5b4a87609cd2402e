/** The header of a `.npy` file, and those in a `.npz`. The data, which may be a pickle, is not read. */
import { MAX_ARRAY_HEADER_BYTES, MAX_ARCHIVED_ARRAYS } from '../../base/limits';
import type { ByteFile } from '../bytes';
import { viewOf } from './parts';
import { membersOf } from './zip';

export interface ArrayHeader {
  readonly shape: readonly number[];
  /** Such as `<f8`. Absent for records. */
  readonly type: string | undefined;
}

const MAGIC = '\x93NUMPY';
const HEADER =
  /^\{'descr': (?:'([^']+)'|\[.*\]), 'fortran_order': (?:True|False), 'shape': \(([\d, L]*)\),? ?\}\s*$/;

export function readArrayHeader(file: ByteFile): ArrayHeader | undefined {
  return headerIn(file.read(0, Math.min(file.size, MAX_ARRAY_HEADER_BYTES)));
}

/** Each array by its name, with its header where that was read. */
export function readArrayArchive(file: ByteFile): Map<string, ArrayHeader | undefined> | undefined {
  const members = [...(membersOf(file) ?? [])];
  if (!members.length || !members.every(([name]) => name.endsWith('.npy'))) return undefined;
  return new Map(
    members.map(([name, member], i) => {
      const part = i < MAX_ARCHIVED_ARRAYS ? member(MAX_ARRAY_HEADER_BYTES) : undefined;
      return [name.slice(0, -'.npy'.length), part && headerIn(part.bytes)];
    })
  );
}

function headerIn(bytes: Uint8Array): ArrayHeader | undefined {
  if (bytes.length < 12 || String.fromCharCode(...bytes.subarray(0, 6)) !== MAGIC) return undefined;
  const view = viewOf(bytes);
  const [start, length] =
    bytes[6] === 1 ? [10, view.getUint16(8, true)] : [12, view.getUint32(8, true)];
  if (start + length > Math.min(bytes.length, MAX_ARRAY_HEADER_BYTES)) return undefined;
  const found = HEADER.exec(new TextDecoder().decode(bytes.subarray(start, start + length)));
  const shape = (found?.[2].match(/\d+/g) ?? []).map(Number);
  return found && shape.every(Number.isSafeInteger) ? { shape, type: found[1] } : undefined;
}
