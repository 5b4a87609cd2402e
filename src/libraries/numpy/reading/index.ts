/** The arrays that `load`, `loadtxt` and `genfromtxt` make of a file. */
import type { ByteFile } from '../../../data/bytes';
import type { Formats } from '../../../data/dataFiles';
import type { ArrayHeader } from '../../../data/formats';
import { ENTRIES } from '../../../models/contents';
import { pathIn } from '../../../models/disk';
import type { CallUse } from '../../../models/model';
import { UNKNOWN } from '../../../types/create';
import type { Type } from '../../../types/model';
import { ARRAY, type ArrayFacts } from '../../shared/arrays/array';
import type { Elements } from '../../shared/elements';
import {
  character,
  count,
  effects,
  listOf,
  ReaderArguments,
  text,
  truth,
  type Convert
} from '../../shared/readerArguments';
import { findFile, readFile } from '../../shared/reading';
import { readTextArray } from './text';

const NUMBERS: Readonly<Record<string, string>> = { i: 'int', u: 'uint', f: 'float', c: 'complex' };

/** From a header's type, such as `<f8`. */
function elementsOf(type = ''): Elements {
  const [, letter, bytes] = /^[<>|=]([a-zA-Z])(\d*)/.exec(type) ?? [];
  if (letter in NUMBERS) return { kind: 'number', dtype: NUMBERS[letter] + Number(bytes) * 8 };
  return letter === 'b'
    ? { kind: 'boolean', dtype: 'bool' }
    : letter === 'U'
      ? { kind: 'text' }
      : {};
}

function arrayOf(call: CallUse, facts: ArrayFacts | undefined): Type | undefined {
  const array = facts && call.instanceOf('numpy.ndarray');
  return array && call.describe(array, ARRAY, facts);
}

type Loaded =
  | { readonly header: ArrayHeader }
  | { readonly members: ReadonlyMap<string, ArrayHeader | undefined> };

function readArrays(file: ByteFile, formats: Formats): Loaded | undefined {
  const header = formats.readArrayHeader(file);
  const members = header ? undefined : formats.readArrayArchive(file);
  return header ? { header } : members && { members };
}

function load(call: CallUse): Type | undefined {
  const source = findFile(call, call.argument('file', 0));
  // A mapped array has a class of its own.
  const isPlain = !call.open && (call.argument('mmap_mode', 1)?.constant ?? null) === null;
  const loaded = source && isPlain ? readFile(call, source, readArrays, null) : undefined;
  const typeOf = (header: ArrayHeader | undefined): Type | undefined =>
    arrayOf(call, header && { shape: header.shape, elements: elementsOf(header.type) });
  if (!loaded || 'header' in loaded) return typeOf(loaded?.header);
  const archive = call.instanceOf('numpy.lib.npyio.NpzFile');
  const entries = [...loaded.members].map(
    ([name, header]) => [name, { value: typeOf(header) ?? UNKNOWN, certain: true }] as const
  );
  // It also answers to the names of its members, which end in `.npy`.
  return archive && call.describe(archive, ENTRIES, { known: new Map(entries), others: UNKNOWN });
}

const TEXT_READERS = {
  loadtxt: {
    skip: 'skiprows',
    positions: 'fname dtype comments delimiter converters skiprows usecols'
  },
  genfromtxt: { skip: 'skip_header', positions: 'fname dtype comments delimiter skip_header' }
};
const EFFECTS = effects({ nothing: 'missing_values filling_values autostrip loose' });
/** Tried in turn where the name itself is not there. */
const ENDINGS = ['.gz', '.bz2', '.xz', '.lzma'];

/** Any other dtype may be that of records, which have one dimension less. */
const plainDtype: Convert<Elements> = ({ text, type }) => {
  const name =
    text ?? (type.kind === 'class' && type.of.kind === 'instance' ? type.of.cls.name : '');
  if (/^(?:float|u?int)(?:8|16|32|64)?$/.test(name))
    return {
      kind: 'number',
      dtype: /\d/.test(name) ? name : name === 'float' ? 'float64' : undefined
    };
  return name === 'str' ? { kind: 'text' } : undefined;
};

function loadText(
  call: CallUse,
  { skip, positions }: (typeof TEXT_READERS)['loadtxt']
): Type | undefined {
  const args = new ReaderArguments(call, positions.split(' '), EFFECTS);
  const source = findFile(call, args.value('fname'), ENDINGS);
  if (!source || args.value('dtype')?.constant === null || /\.(?:bz2|xz|lzma)$/.test(source.path))
    return undefined;
  const elements = args.take('dtype', plainDtype) ?? { kind: 'number', dtype: 'float64' };
  const options = {
    compression: pathIn(source.value)!.endsWith('.gz') ? ('gzip' as const) : ('none' as const),
    encoding: args.take('encoding', text) ?? 'utf-8',
    delimiter: args.take('delimiter', character),
    comment: args.value('comments') ? args.take('comments', character) : '#',
    skipped: args.take(skip, count) ?? 0,
    usecols: args.take(
      'usecols',
      listOf(({ integer }) => integer)
    ),
    maxRows: args.take('max_rows', value => count(value) || undefined),
    needsNumbers: call.name === 'loadtxt' && elements.kind === 'number'
  };
  const [ndmin, unpack] = [args.take('ndmin', count) ?? 0, args.take('unpack', truth)];
  const read =
    args.mayChange('all') || options.usecols?.length === 0
      ? undefined
      : readFile(call, source, readTextArray, options);
  if (!read) return undefined;
  const full = [read.rows, read.columns];
  const squeezed = full.filter(size => size !== 1);
  // Its versions differ on which way `ndmin=2` turns a single row.
  if (ndmin === 2 && call.name === 'genfromtxt' && squeezed.length < 2) return undefined;
  const shape = ndmin === 2 ? full : squeezed.length < ndmin ? [1] : squeezed;
  return arrayOf(call, { shape: unpack ? shape.toReversed() : shape, elements });
}

export function arrayRead(call: CallUse): Type | undefined {
  const { path, name } = call;
  if (path !== `numpy.${name}`) return undefined;
  if (name === 'fromfile') findFile(call, call.argument('file', 0));
  return name === 'load'
    ? load(call)
    : name === 'loadtxt' || name === 'genfromtxt'
      ? loadText(call, TEXT_READERS[name])
      : undefined;
}
