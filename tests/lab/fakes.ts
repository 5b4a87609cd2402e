/** A session over plain texts, for the logic that needs no editor. */
import type { TranslationBundle } from '@jupyterlab/translation';

import type { Diagnostic } from '../../src/diagnostics/results';
import type { ICheckSession } from '../../src/lab/tokens';

const fill = (text: string, ...values: unknown[]) =>
  text.replace(/%(\d)/g, (_, at) => String(values[at - 1]));

export const trans = {
  __: fill,
  _n: (one: string, many: string, count: number, ...values: unknown[]) =>
    fill(count === 1 ? one : many, count, ...values)
} as TranslationBundle;

export class FakeCell {
  /** What the undo manager was told, and each transaction. */
  readonly steps: string[] = [];
  readonly metadata: Record<string, unknown> = {};
  readonly sharedModel = {
    getSource: () => this.text,
    updateSource: (start: number, end: number, text: string) => {
      this.text = this.text.slice(0, start) + text + this.text.slice(end);
    },
    transact: (edit: () => void) => (this.steps.push('edit'), edit()),
    undoManager: { stopCapturing: () => this.steps.push('boundary') }
  };

  constructor(
    public text: string,
    public diagnostics: Diagnostic[] = []
  ) {}

  getMetadata = (key: string) => this.metadata[key];
  setMetadata = (key: string, value: unknown) => (this.metadata[key] = value);
  deleteMetadata = (key: string) => delete this.metadata[key];
}

/** A cell's id is its index. `null` stands for a Markdown cell. */
export function fakeSession(
  cells: (FakeCell | null)[],
  answers: Record<string, (params: never) => unknown> = {}
): ICheckSession {
  const session = {
    kind: 'notebook',
    context: { model: { cells: cells.map(cell => cell ?? {}), readOnly: false } },
    cellIds: cells.flatMap((cell, index) => (cell ? String(index) : [])),
    choices: {},
    cellModel: (id: string) => cells[Number(id)],
    result: (id: string) => ({ diagnostics: cells[Number(id)]!.diagnostics, reveals: [] }),
    choose: (changes: object) => Object.assign(session.choices, changes),
    query: async (name: string, params: never) => answers[name](params)
  };
  return session as unknown as ICheckSession;
}

export function problem(start: number, end: number, fields: Partial<Diagnostic> = {}): Diagnostic {
  return { start, end, code: 'misc', severity: 'error', message: 'Wrong', ...fields };
}
