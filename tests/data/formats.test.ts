import { gzipSync, strToU8, unzipSync, zipSync } from 'fflate';
import { DATA_SAMPLE_BYTES, MAX_WHOLE_DATA_BYTES } from '../../src/base/limits';
import { fileOf, type ByteFile } from '../../src/data/bytes';
import * as formats from '../../src/data/formats';
import { askPython } from '../support/python';
import { seededRandom, seeds, type Random } from '../support/random';

const samples: Record<string, Uint8Array> = Object.fromEntries(
  Object.entries(askPython<Record<string, string>>('write_data_samples.py', null)).map(
    ([name, text]) => [name, new Uint8Array(Buffer.from(text, 'base64'))]
  )
);
const CSV = { separator: ',', quote: '"' };
const whole = (text: string) => ({ text, isWhole: true });

function textOf(file: ByteFile, options: Partial<formats.TextOptions> = {}) {
  const text = formats.readText(file, { encoding: 'utf-8', compression: 'detect', ...options });
  return text && 'text' in text ? text : undefined;
}

/** Five gigabytes that start with `head` again and again, and end with `tail`. */
function hugeFile(head: Uint8Array, tail = new Uint8Array()) {
  const size = 5e9;
  const file = {
    size,
    bytesRead: 0,
    read(start: number, end: number) {
      file.bytesRead += end - start;
      const byteAt = (at: number) => tail[at - (size - tail.length)] ?? head[at % head.length];
      return Uint8Array.from({ length: end - start }, (_, i) => byteAt(start + i));
    }
  };
  return file;
}

describe('text', () => {
  test('gzip and zip give the same text', () => {
    const plain = textOf(fileOf(samples.csv));
    expect(plain?.text).toMatch(/^town,visits/);
    expect(textOf(fileOf(samples.gz))).toEqual(plain);
    expect(textOf(fileOf(samples.zip), { compression: 'zip' })).toEqual(plain);
    expect(textOf(fileOf(Uint8Array.of(...samples.gz, ...samples.gz)))?.text).toBe(
      plain!.text.repeat(2)
    );
    expect(textOf(fileOf(samples.gz.subarray(0, 60)))).toBeUndefined();
  });

  test('the codec that is named decides', () => {
    const file = fileOf(Uint8Array.of(0x80, 0xe9));
    expect(textOf(file, { encoding: 'ISO-8859-1' })?.text).toBe('\x80é');
    expect(textOf(file, { encoding: 'cp1252' })?.text).toBe('€é');
    expect(textOf(file, { encoding: 'cp1251' })?.text).toBe('Ђй');
    expect(textOf(file, { encoding: 'rot13' })).toBeUndefined();
    expect(formats.readText(file, { encoding: 'utf8', compression: 'none' })).toEqual({
      likely: 'latin-1'
    });
  });

  test('only the start of a large file is read, and it may end within a character', () => {
    const file = hugeFile(strToU8('é,\né\n'));
    const text = textOf(file)!;
    expect([text.isWhole, file.bytesRead]).toEqual([false, DATA_SAMPLE_BYTES]);
    expect(formats.splitRows(text, CSV)?.rows[0]).toEqual(['é', '']);
  });

  test('what unpacks to more than the limit is a sample', () => {
    const bomb = gzipSync(new Uint8Array(3 * MAX_WHOLE_DATA_BYTES).fill(65), { level: 1 });
    expect(textOf(fileOf(bomb))).toEqual({ text: 'A'.repeat(DATA_SAMPLE_BYTES), isWhole: false });
  });
});

describe('rows', () => {
  test('quotes, blank lines and each kind of line end', () => {
    const text = '\ufeff"a,1","b""\n"\r\n \n\nx"y,\rlast';
    expect(formats.splitRows(whole(text), CSV)).toEqual({
      rows: [['a,1', 'b"\n'], ['x"y', ''], ['last']],
      isWhole: true,
      hasStrayQuotes: true
    });
    expect(formats.splitRows(whole('a,"b\n'), CSV)).toBeUndefined();
  });

  test('the last row of a sample is left out', () => {
    for (const text of ['a,b\n1,2', 'a,b\n1,"2\n3'])
      expect(formats.splitRows({ text, isWhole: false }, CSV)?.rows).toEqual([['a', 'b']]);
  });
});

describe('JSON', () => {
  test('keeps the order of keys, and tells 1.0 from 1', () => {
    const [object] = formats.parseJson(whole('{"b": 1.0, "2": 1, "a": -Infinity}'))!.values;
    const entries = [...(object as formats.JsonObject).entries];
    expect(entries.map(([key, { kind }]) => `${key} ${kind}`)).toEqual([
      'b real',
      '2 integer',
      'a real'
    ]);
  });

  test.each(['[1,]', '{"a" 1}', '[1', '{1: 2}', '// c\n1', '\ufeff1', '"\t"', '['.repeat(1e5)])(
    'refuses case %#',
    text => expect(formats.parseJson(whole(text))).toBeUndefined()
  );

  test('a sample may end anywhere', () => {
    const text = '[{"key": "\\u00e9 a longer text", "n": [-1.5e+30, true, null]}, {"key": false}]';
    for (let end = 8; end < text.length; end++) {
      const { values } = formats.parseJson({ text: text.slice(0, end), isWhole: false })!;
      expect(values).toMatchObject([{ kind: 'array', isCut: true }]);
    }
  });
});

test('Parquet is read from its footer', () => {
  const file = hugeFile(Uint8Array.of(0), Uint8Array.from(samples.parquet));
  const { columns, length } = formats.readParquet(file)!;
  expect(columns.map(({ name, type, nulls }) => `${name} ${type} ${nulls}`)).toEqual([
    ...['town text 1', 'visits integer 0', 'share real 1', 'open boolean 0'],
    ...['day timestamp 0', 'kind category 0', 'wait duration 0']
  ]);
  expect(length).toBe(3);
  expect(file.bytesRead).toBeLessThan(samples.parquet.length);
});

test('a workbook gives its sheets and cells', () => {
  const workbook = formats.readWorkbook(fileOf(samples.xlsx))!;
  expect(workbook.sheetNames).toEqual(['Q1 & Q2']);
  expect(workbook.sheet(0)?.rows).toEqual([
    ['town', 'visits', 'share', 'open', 'day'],
    ['Northby', 3, 0.5, true, { kind: 'date' }],
    [undefined, 1, undefined, false, { kind: 'date' }],
    ['R&D <1>', 2, 1, true, { kind: 'date' }]
  ]);
});

test('a cell far down a sheet takes no memory', () => {
  const parts = unzipSync(samples.xlsx);
  parts['xl/worksheets/sheet1.xml'] = strToU8(
    '<s><row r="999999999"><c r="ZZZ1"><v>1</v></c></row></s>'
  );
  const sheet = formats.readWorkbook(fileOf(zipSync(parts)))?.sheet(0);
  expect(sheet).toMatchObject({ rows: [], isWhole: false });
});

test('arrays give their headers', () => {
  expect(formats.readArrayHeader(hugeFile(samples.npy))).toEqual({ shape: [2, 3], type: '<f4' });
  expect([...formats.readArrayArchive(fileOf(samples.npz))!]).toEqual([
    ['x', { shape: [4], type: '<f8' }],
    ['y', { shape: [], type: '<i2' }]
  ]);
});

function damaged(bytes: Uint8Array, random: Random): Uint8Array {
  const changed = [...bytes];
  for (let edits = 1 + random.below(4); edits > 0; edits--) {
    const byte = random.pick([0, 255, random.below(256), random.pick([...bytes])]);
    const [count, added] = random.pick<[number, number[]]>([
      [1, [byte]],
      [1, [byte]],
      [0, [byte]],
      [random.below(40), []]
    ]);
    changed.splice(random.below(changed.length), count, ...added);
  }
  return Uint8Array.from(changed);
}

test.each(seeds(2))('no damage makes a reader throw or read outside the file (seed %i)', seed => {
  const random = seededRandom(seed);
  const parts = unzipSync(samples.xlsx);
  let understood = 0;
  for (let round = 0; round < 600; round++) {
    const name = random.pick(Object.keys(parts));
    const bytes = random.below(6)
      ? damaged(random.pick(Object.values(samples)), random)
      : zipSync({ ...parts, [name]: damaged(parts[name], random) }, { level: 0 });
    const file: ByteFile = {
      size: bytes.length,
      read(start, end) {
        if (!(start >= 0 && start <= end && end <= bytes.length)) throw new Error('outside');
        return bytes.subarray(start, end);
      }
    };
    const text = textOf(file, { encoding: 'latin-1', compression: random.pick(['detect', 'zip']) });
    const cut = text && { ...text, isWhole: random.below(2) === 0 };
    const separator = random.pick([',', ' ', undefined]);
    const results = [
      cut && formats.splitRows(cut, { ...CSV, separator, escape: '-', comment: ':' }),
      cut && formats.parseJson(cut),
      formats.readParquet(file),
      formats.readWorkbook(file)?.sheet(0),
      formats.readArrayHeader(file),
      formats.readArrayArchive(file)
    ];
    if (results.some(Boolean)) understood++;
  }
  expect(understood).toBeGreaterThan(100);
});
