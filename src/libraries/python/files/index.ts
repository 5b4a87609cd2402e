/** Python's own ways to files: paths, `open` and `json.load`. */
import { pathIn } from '../../../models/disk';
import type { CallUse } from '../../../models/model';
import type { Domain, Type } from '../../../types/model';
import { findFile, readFile } from '../../shared/reading';
import { readJson, typeOfOutline } from './json';
import { callOnPaths, isPathObject } from './paths';

export { operateOnPaths, readParent } from './paths';
export { runMagic } from './shell';
export { noteWrites } from './writes';

interface Opened {
  readonly path: string;
  readonly encoding: string;
}

function openedDomain(name: string, mutable: boolean): Domain<Opened> {
  const key = (opened: Opened): string => JSON.stringify(opened);
  return {
    name,
    mutable,
    join: (a, b) => (key(a) === key(b) ? a : undefined),
    widen: opened => (mutable ? undefined : opened),
    key,
    print: () => undefined
  };
}

/** A file that is open at its start. Any use of it may move on, and so ends the fact. */
const OPEN_FILE = openedDomain('open file', true);
/** A text that is the whole of a file. */
const FILE_TEXT = openedDomain('file text', false);

const OPENERS = /^(?:builtins|io|_io)\.open$/;
/** They raise as `open` does, and give something else than the file's own bytes. */
const OTHER_OPENERS = /^(?:(?:gzip|bz2|lzma|codecs)\.open|zipfile\.ZipFile)$/;

function opened(
  call: CallUse,
  file: CallUse['receiver'],
  modeAt: number | undefined,
  encodingAt: number
): Opened | undefined {
  const mode = modeAt === undefined ? undefined : call.argument('mode', modeAt);
  if (!pathIn(file) || call.argument('opener') || (mode && !mode.text?.includes('r')))
    return undefined;
  const source = findFile(call, file);
  const given = call.argument('encoding', encodingAt);
  // `json` looks for a byte-order mark only in bytes.
  const isBinary = mode?.text?.includes('b') || call.name === 'read_bytes';
  const encoding = isBinary ? 'utf-8-sig' : given ? given.text : 'utf-8';
  return source && encoding ? { path: source.path, encoding } : undefined;
}

function loadJson(call: CallUse): Type | undefined {
  const [value] = call.positional;
  const file = value?.fact(call.name === 'load' ? OPEN_FILE : FILE_TEXT);
  // A hook may turn each object into something else.
  const outline =
    file && call.args.length === 1
      ? readFile(call, { path: file.path, value }, readJson, file.encoding)
      : undefined;
  return outline && typeOfOutline(call, outline);
}

export function callOnFiles(call: CallUse): Type | undefined {
  const { path, name, receiver, type } = call;
  const described = (domain: Domain<Opened>, fact: Opened | undefined): Type | undefined =>
    fact && call.describe(type, domain, fact);
  if (path === 'json.load' || path === 'json.loads') return loadJson(call);
  if (OPENERS.test(path)) return described(OPEN_FILE, opened(call, call.argument('file', 0), 1, 3));
  if (OTHER_OPENERS.test(path)) return void opened(call, call.positional[0], 1, -1);
  if (name === 'read' && !call.args.length) return described(FILE_TEXT, receiver?.fact(OPEN_FILE));
  if (receiver && isPathObject(receiver)) {
    if (name === 'open') return described(OPEN_FILE, opened(call, receiver, 0, 2));
    if (name === 'read_text' || name === 'read_bytes')
      return described(FILE_TEXT, opened(call, receiver, undefined, 0));
  }
  return callOnPaths(call);
}
