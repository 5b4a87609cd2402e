/** Whatever was done to open files, they and the notebooks that import them get a fresh check's results. */
import type { CellResult } from '../../src/diagnostics/results';
import type { CellInput, DocumentSetup } from '../../src/program/api';
import { createProgram } from '../../src/program/program';
import { checkFresh, finish, setupOf } from '../support/checker';
import { testFiles } from '../support/files';
import { lateFiles } from '../support/lateFiles';
import { loadParser } from '../support/parser';
import { seededRandom, seeds, type Random } from '../support/random';
import { MODULE_PARTS } from './moduleMaterial';

const ROUNDS = 60;
const SAVED = { '/project/base.py': 'seed = 1', '/project/helper.py': 'import base' };

const late = lateFiles(testFiles(SAVED));
const program = createProgram(late.files);
/** The reference reads from its disk what the others have in an editor or write from a cell. */
const disk: Record<string, string> = { ...SAVED };
const reference = createProgram(testFiles(disk));

beforeAll(loadParser);

type Slots = readonly (readonly string[])[];

/** A text with one version of each part, or with none. */
class Parts {
  readonly texts: string[];

  constructor(
    private readonly random: Random,
    private readonly slots: Slots
  ) {
    this.texts = slots.map(([first]) => first);
  }

  change(): void {
    const { random, texts } = this;
    const at = random.below(texts.length);
    const text = random.pick(this.slots[at]);
    const roll = random.below(14);
    if (roll === 0) texts[at] = text.slice(0, random.below(text.length));
    else if (roll === 1) texts[at] = `# moved\n${texts[at]}`;
    else if (roll === 2) texts[at] = `${texts[at]}\n${random.pick(random.pick(this.slots))}`;
    else texts[at] = text;
  }
}

class Host {
  readonly document;
  readonly shown = new Map<string, CellResult>();
  isOpen = true;

  constructor(
    readonly setup: DocumentSetup,
    readonly cells: () => CellInput[]
  ) {
    this.document = program.open(setup);
    this.update();
  }

  update(): void {
    this.document.setCells(this.isOpen ? this.cells() : []);
  }

  step = (): boolean => late.step(this.document);

  take(): void {
    for (const [id, result] of this.document.takeChanges()) this.shown.set(id, result);
  }
}

function play(random: Random, viaWritefile: boolean): void {
  const parts = {
    base: new Parts(random, MODULE_PARTS.base),
    helper: new Parts(random, MODULE_PARTS.helper),
    notebook: new Parts(random, MODULE_PARTS.notebook)
  };
  const textOf = (name: 'base' | 'helper') => parts[name].texts.join('\n');
  const file = (name: 'base' | 'helper') =>
    new Host(setupOf({ kind: 'module', path: `/project/${name}.py` }), () => [
      { id: name, text: textOf(name) }
    ]);
  const files = viaWritefile ? [file('base')] : [file('base'), file('helper')];
  const notebook = new Host(setupOf(), () => [
    ...(viaWritefile ? [{ id: 'w', text: `%%writefile helper.py\n${textOf('helper')}` }] : []),
    ...parts.notebook.texts.map((text, i) => ({ id: `c${i}`, text }))
  ]);
  const hosts = [...files, notebook];
  for (let round = 0; round < ROUNDS; round++) {
    do {
      random.pick([parts.base, parts.helper, parts.helper, parts.notebook]).change();
      for (const each of files) each.isOpen = random.below(20) > 0;
      for (const each of hosts) each.update();
      for (let steps = random.below(12); steps > 0; steps--) random.pick(hosts).step();
      random.pick(hosts).take();
    } while (random.below(3) === 0);
    Object.assign(disk, SAVED);
    for (const each of files) if (each.isOpen) disk[each.setup.path] = each.cells()[0].text;
    const host = random.pick([...hosts.filter(each => each.isOpen), notebook]);
    finish(host);
    host.take();
    reference.filesChanged('project');
    const cells = host.cells();
    const fresh = checkFresh(reference, host.setup, cells);
    const context = { round, disk, cells };
    expect({ ...context, results: cells.map(({ id }) => host.shown.get(id)) }).toEqual({
      ...context,
      results: fresh
    });
    expect(JSON.stringify(fresh)).not.toContain('"internal"');
  }
  for (const host of hosts) host.document.close();
}

describe.each(seeds(2))('seed %i', seed => {
  test('edits to two open files and a notebook', () => play(seededRandom(seed), false));
  test('edits to a file that a cell writes', () => play(seededRandom(seed), true));
});
