/** Whatever was done to a notebook, its results are those of a fresh check. */
import { isDeepStrictEqual } from 'node:util';
import type { Options } from '../../src/config/options';
import type { CellResult } from '../../src/diagnostics/results';
import type { CellInput, DocumentSetup } from '../../src/program/api';
import { createProgram } from '../../src/program/program';
import { checkFresh, codesOf, ENVIRONMENT, finish, setupOf } from '../support/checker';
import { testFiles } from '../support/files';
import { lateFiles } from '../support/lateFiles';
import { loadParser } from '../support/parser';
import { seededRandom, seeds, type Random } from '../support/random';
import { FILE_VERSIONS, TOPICS } from './material';

const ROUNDS = 40;
const MAX_CELLS = 12;
const OPTIONS: Options[] = [
  {},
  { mode: 'strict' },
  { mode: 'off' },
  { pythonMinor: 10 },
  { disabledCodes: ['attr-defined'] },
  { severities: { 'used-before-def': 'error' } },
  { pythonCellMagics: ['custom'] },
  { searchFolders: ['/project/sub'] }
];
const BASE = setupOf({ environment: { ...ENVIRONMENT, packageFolders: ['/site'] } });

const files: Record<string, string> = {};
const late = lateFiles(testFiles(files));
const program = createProgram(late.files);
const reference = createProgram(testFiles(files));

beforeAll(loadParser);

function changeFile(path: string, text: string | undefined): void {
  if (files[path] === text) return;
  for (const key of late.loaded) if (!key.includes('<bundled>')) late.loaded.delete(key);
  if (text === undefined) delete files[path];
  else files[path] = text;
  for (const each of [program, reference])
    each.filesChanged(path.startsWith('/site') ? 'all' : 'project');
}

/** A notebook as its host holds it: the cells, and the results that it has been sent. */
class Host {
  setup: DocumentSetup = BASE;
  cells: CellInput[] = [];
  readonly document = program.open(BASE);
  readonly shown = new Map<string, CellResult>();
  /** What was done since the last comparison. */
  log: string[] = [];
  private made = 0;

  constructor(
    private readonly random: Random,
    private readonly texts: readonly string[]
  ) {}

  private text(): string {
    const text = this.random.pick(this.texts);
    const roll = this.random.below(12);
    if (roll === 0) return text.slice(0, this.random.below(text.length));
    return roll < 3 ? `${text}\n${this.random.pick(this.texts)}` : text;
  }

  private list(what: string, cells: CellInput[]): void {
    this.log.push(what);
    this.document.setCells((this.cells = cells));
  }

  private edit(at: number, change: Partial<CellInput>): void {
    const cell = { ...this.cells[at], ...change };
    this.log.push(`edit ${cell.id}, which was ${JSON.stringify(this.cells[at].text)}`);
    this.cells = this.cells.with(at, cell);
    if (this.random.below(4)) this.document.editCell(cell);
    else this.document.setCells(this.cells);
  }

  insert(): void {
    const cell = { id: `c${this.made++}`, text: this.text() };
    const at = this.random.below(this.cells.length + 1);
    this.list(`insert ${cell.id}`, this.cells.toSpliced(at, 0, cell));
  }

  changeCells(): void {
    const { random, cells } = this;
    const at = random.below(cells.length);
    const roll = random.below(20);
    if (cells.length < 3 || (roll < 4 && cells.length < MAX_CELLS)) return this.insert();
    const { id, text, silent } = cells[at];
    const others = cells.toSpliced(at, 1);
    if (roll < 6) this.list(`delete ${id}: ${JSON.stringify(text)}`, others);
    else if (roll < 10)
      this.list(
        `move ${id} from ${at}`,
        others.toSpliced(random.below(cells.length), 0, cells[at])
      );
    else if (roll < 12) this.edit(at, { text: random.below(2) ? `\n${text}` : `${text}\npass` });
    else if (roll < 13) this.edit(at, { silent: !silent });
    else this.edit(at, { text: this.text() });
  }

  changeSurroundings(): void {
    const { random } = this;
    if (random.below(2)) {
      const path = random.pick(Object.keys(FILE_VERSIONS));
      this.log.push(`change ${path}`);
      return changeFile(path, random.pick(FILE_VERSIONS[path]));
    }
    const settings = { notebook: random.pick(OPTIONS) };
    this.setup = { ...BASE, settings, platformNames: random.below(4) ? [] : ['spark'] };
    this.log.push(`configure ${JSON.stringify(settings)}`);
    this.document.configure(this.setup);
  }

  step(): boolean {
    return late.step(this.document);
  }

  take(): void {
    for (const [id, result] of this.document.takeChanges()) this.shown.set(id, result);
  }

  faults(): string[] {
    const fresh = checkFresh(reference, this.setup, this.cells);
    return this.cells.flatMap(({ id }, i) => {
      const views = { result: this.document.result(id), takeChanges: this.shown.get(id) };
      if (codesOf(fresh[i]).includes('internal')) return [`${id}: ${JSON.stringify(fresh[i])}`];
      return Object.entries(views)
        .filter(([, view]) => !isDeepStrictEqual(view, fresh[i]))
        .slice(0, 1)
        .map(([name, view]) => `${id} ${name} ${brief(view)}\n${id} fresh ${brief(fresh[i])}`);
    });
  }
}

function brief(result: CellResult | undefined): string {
  return JSON.stringify(result && [...result.diagnostics, ...result.reveals]);
}

function play(random: Random, texts: readonly string[], surroundingsOneIn: number): void {
  for (const [path, [first]] of Object.entries(FILE_VERSIONS)) changeFile(path, first);
  // Two notebooks share the program, as they do in a worker, and take turns at random.
  const hosts = [new Host(random, texts), new Host(random, texts)];
  for (const host of hosts) for (let i = 0; i < 8; i++) host.insert();
  for (let round = 0; round < ROUNDS; round++) {
    const host = random.pick(hosts);
    do {
      if (random.below(surroundingsOneIn)) host.changeCells();
      else host.changeSurroundings();
      for (let steps = random.below(8); steps > 0; steps--) random.pick(hosts).step();
      if (random.below(2)) host.take();
    } while (random.below(3) === 0);
    finish(host);
    host.take();
    const faults = host.faults();
    const cells = host.cells.map(({ id, text }) => `${id}: ${JSON.stringify(text)}`);
    if (faults.length) throw new Error([...cells, ...host.log, ...faults].join('\n'));
    host.log = [];
  }
  for (const host of hosts) host.document.close();
}

describe.each(seeds(6))('seed %i', seed => {
  test.each(['VARIABLES', 'CLASSES', 'GENERICS'] as const)('edits among %s', topic => {
    play(seededRandom(seed), TOPICS[topic], 60);
  });

  test('edits among imports, settings, files and libraries', () => {
    play(seededRandom(seed), TOPICS.IMPORTS, 5);
  });
});
