/** Replaces a file's text, in the file's own encoding and in one step. */
import * as fs from 'node:fs';
import * as nodePath from 'node:path';
import { decodeText, encodingOf } from '../base/decode';
import { orNothing } from './disk';
import { causeOf, Refusal } from './refusal';

/** The bytes of `text` in the encoding of `before`, with its byte-order mark. */
export function encodedLike(before: Uint8Array, path: string, text: string): Buffer {
  const encode = encoderOf(before, encodingOf(before, path));
  const body = encode(decodeText(before, path));
  const mark = before.subarray(0, Math.max(0, before.length - body.length));
  const after = Buffer.concat([mark, encode(text)]);
  if (!body.equals(before.subarray(mark.length)) || decodeText(after, path) !== text)
    throw new Refusal('it was not fixed: the new text cannot be written in its encoding');
  return after;
}

function encoderOf(sample: Uint8Array, encoding: string): (text: string) => Buffer {
  if (encoding === 'utf-8') return text => Buffer.from(text);
  if (encoding === 'utf-16le') return text => Buffer.from(text, 'utf16le');
  if (encoding === 'utf-16be') return text => Buffer.from(text, 'utf16le').swap16();
  // Node can only read the old encodings, so the file itself shows how its characters are written.
  const decoder = new TextDecoder(encoding);
  const spellings = new Map<string, Uint8Array>();
  for (let [start, end] = [0, 1]; end <= sample.length; end++) {
    const character = decoder.decode(sample.subarray(end - 1, end), { stream: true });
    if (character === '') continue;
    spellings.set(character, sample.subarray(start, end));
    start = end;
  }
  return text => Buffer.concat([...text].map(each => spellings.get(each) ?? Buffer.from(each)));
}

/** Throws a `Refusal`, and leaves the file alone, if it is read-only or no longer holds `before`. */
export function replaceFile(path: string, before: Uint8Array, after: Uint8Array): void {
  let partial: string | undefined;
  try {
    // A link stays a link.
    const real = fs.realpathSync(path);
    fs.accessSync(real, fs.constants.W_OK);
    const { mode, uid, gid } = fs.statSync(real);
    const name = nodePath.join(nodePath.dirname(real), `.nbtypecheck-${crypto.randomUUID()}`);
    fs.writeFileSync((partial = name), after, { mode: 0o600, flag: 'wx', flush: true });
    orNothing(() => fs.chownSync(name, uid, gid));
    fs.chmodSync(name, mode);
    if (!fs.readFileSync(real).equals(before)) throw new Error('it has changed meanwhile');
    fs.renameSync(name, real);
  } catch (error) {
    if (partial) fs.rmSync(partial, { force: true });
    throw new Refusal(`it was not fixed: ${causeOf(error)}`);
  }
}
