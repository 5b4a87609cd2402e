/** The members of a zip file, found from its directory so that the rest need not be read. */
import { DATA_SAMPLE_BYTES } from '../../base/limits';
import type { ByteFile } from '../bytes';
import { partOf, unpack, viewOf, type Part } from './parts';

/** Gives a member's content, or its start if it unpacks to more than `limit`. */
export type Member = (limit: number) => Part | undefined;

const END = { signature: 0x06054b50, length: 22, longestComment: 0xffff };
const ENTRY = { signature: 0x02014b50, length: 46 };
const LOCAL = { signature: 0x04034b50, length: 30 };
const [STORED, DEFLATED] = [0, 8];

export function membersOf(file: ByteFile): Map<string, Member> | undefined {
  const directory = directoryOf(file);
  if (!directory) return undefined;
  const view = viewOf(directory);
  const members = new Map<string, Member>();
  for (let at = 0; at < directory.length;) {
    const nameStart = at + ENTRY.length;
    if (nameStart > directory.length || view.getUint32(at, true) !== ENTRY.signature)
      return undefined;
    const [flags, method, nameLength, extraLength, commentLength] = [8, 10, 28, 30, 32].map(field =>
      view.getUint16(at + field, true)
    );
    const [length, offset] = [20, 42].map(field => view.getUint32(at + field, true));
    const name = new TextDecoder().decode(directory.subarray(nameStart, nameStart + nameLength));
    const isEncrypted = (flags & 1) !== 0;
    members.set(name, limit => {
      const packed = isEncrypted ? undefined : contentAt(file, offset, length);
      if (packed && method === DEFLATED) return unpack(packed, 'deflate', limit);
      return method === STORED ? packed : undefined;
    });
    at = nameStart + nameLength + extraLength + commentLength;
  }
  return members;
}

function directoryOf(file: ByteFile): Uint8Array | undefined {
  const tail = viewOf(
    file.read(Math.max(0, file.size - END.length - END.longestComment), file.size)
  );
  for (let at = tail.byteLength - END.length; at >= 0; at--) {
    if (tail.getUint32(at, true) !== END.signature) continue;
    const [length, start] = [12, 16].map(field => tail.getUint32(at + field, true));
    const fits = length <= DATA_SAMPLE_BYTES && start + length <= file.size;
    return fits ? file.read(start, start + length) : undefined;
  }
  return undefined;
}

function contentAt(file: ByteFile, offset: number, length: number): Part | undefined {
  if (offset + LOCAL.length > file.size) return undefined;
  const header = viewOf(file.read(offset, offset + LOCAL.length));
  const start = offset + LOCAL.length + header.getUint16(26, true) + header.getUint16(28, true);
  const isSound = header.getUint32(0, true) === LOCAL.signature && start + length <= file.size;
  return isSound ? partOf(file, start, length) : undefined;
}
