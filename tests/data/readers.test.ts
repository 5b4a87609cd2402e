/** What the models say of generated files and arguments, against what the real libraries give. */
import * as fs from 'node:fs';
import * as os from 'node:os';
import * as path from 'node:path';
import { absolute, createDisk } from '../../src/cli/disk';
import { ARRAY } from '../../src/libraries/shared/arrays/array';
import type { Elements } from '../../src/libraries/shared/elements';
import { SCHEMA } from '../../src/libraries/shared/schema';
import { keyOfData } from '../../src/models/model';
import { createProgram } from '../../src/program/program';
import { factOf } from '../../src/types/facts';
import type { Type } from '../../src/types/model';
import { cellsOf, setupOf } from '../support/checker';
import { filesWithPackages, realEnvironment } from '../support/packages';
import { loadParser } from '../support/parser';
import { askPython } from '../support/python';
import { seeds } from '../support/random';

interface Outcome {
  readonly code: string;
  readonly raised?: string;
  readonly labels?: readonly (string | number)[];
  readonly dtypes?: readonly string[];
  readonly missing?: readonly boolean[];
  readonly shape?: readonly number[];
  readonly length?: number;
  readonly indexNames?: readonly (string | number)[];
}

const KINDS = {
  boolean: /^bool/i,
  number: /^(u?int|float)\d+$/i,
  text: /^(str\d*|object|string)$/i,
  category: /^categor/i,
  datetime: /^date/i,
  duration: /^timedelta|^Duration/
};
const IMPORTS = 'import numpy as np, pandas as pd, polars as pl\n';
const CALLS_PER_SEED = 120;

const folder = absolute(fs.mkdtempSync(path.join(os.tmpdir(), 'nbtypecheck-')));
beforeAll(loadParser);
afterAll(() => fs.rmSync(folder, { recursive: true }));

function fits({ dtype, kind, hasMissing }: Elements = {}, real: Outcome, at: number): boolean {
  const found = real.dtypes![at];
  return (
    (dtype ?? found) === found &&
    (!kind || KINDS[kind].test(found)) &&
    (hasMissing === undefined || hasMissing === real.missing![at])
  );
}

/** Nothing where no fact is known. */
function agrees(type: Type, real: Outcome): boolean | undefined {
  const [schema, array] = [factOf(type, SCHEMA), factOf(type, ARRAY)];
  if (array) return `${array.shape}` === `${real.shape}` && fits(array.elements, real, 0);
  // A frame of which no column is known claims nothing.
  if (!schema || (schema.open && !schema.columns.length)) return undefined;
  const { columns, uncertain, length = real.length, indexNames } = schema;
  const labels = real.labels!.map(String);
  const spelt = (each: readonly string[]) => JSON.stringify(uncertain ? each.toSorted() : each);
  return (
    spelt(columns) === spelt(labels) &&
    (schema.numbered === true) === real.labels!.some(label => typeof label === 'number') &&
    labels.every((label, at) => fits(schema.elements?.get(label), real, at)) &&
    length === real.length &&
    (!indexNames || `${indexNames}` === `${real.indexNames}`)
  );
}

test.each([[[]], [['pandas-2']]])(
  'the readers agree with the libraries, with the variants %j',
  variants => {
    const all = seeds(2).flatMap(seed =>
      Array.from({ length: CALLS_PER_SEED }, (_, i) => seed * CALLS_PER_SEED + i)
    );
    const outcomes = askPython<Outcome[]>(
      'read_data_files.py',
      { folder, seeds: all },
      { variants }
    );
    const program = createProgram({ ...filesWithPackages(), data: createDisk(false).data });
    const document = program.open(
      setupOf({ path: `${folder}/a.ipynb`, environment: realEnvironment(...variants) })
    );
    let understood = 0;
    const wrong = outcomes.flatMap(real => {
      const cells = cellsOf([IMPORTS, `value = ${real.code}`]);
      document.setCells(cells);
      const type = document.inspect(
        cells[1].id,
        undefined,
        {},
        ({ flow }) => flow.state.bindings.get('value')!.type
      )!;
      const { diagnostics } = document.result(cells[1].id);
      const accusation = diagnostics.find(({ code }) =>
        /^file-|unknown-column|internal/.test(code)
      );
      const isRight = real.raised
        ? accusation && accusation.code !== 'internal'
        : !accusation && agrees(type, real);
      if (isRight) understood++;
      if (isRight !== false) return [];
      const said = accusation?.message ?? keyOfData(factOf(type, SCHEMA) ?? factOf(type, ARRAY));
      const [, name] = /'(.*?)'/.exec(real.code)!;
      const content = /xlsx|parquet|gz/.test(name)
        ? ''
        : fs.readFileSync(`${folder}/${name}`, 'latin1');
      return [`${JSON.stringify(real)} ${said} ${JSON.stringify(content)}`];
    });
    expect(wrong).toEqual([]);
    // Saying nothing would agree too.
    expect(understood / outcomes.length).toBeGreaterThan(0.55);
  }
);
