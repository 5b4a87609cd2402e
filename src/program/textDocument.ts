/**
 * A text file as a host sees it: one cell, with results that count in the file's own text. Within,
 * it is a module or a notebook, whichever its text makes it just now.
 */
import { isMarkdown } from '../base/fileKinds';
import type { CellResult } from '../diagnostics/results';
import { distinctPackages } from '../diagnostics/unseenPackages';
import { CellLayout } from '../notebooks/cellLayout';
import { readTextNotebook } from '../notebooks/formats';
import type { TextCell, TextNotebook } from '../notebooks/textNotebook';
import type { CellInput, Document, DocumentSetup } from './api';
import type { Inspectable } from './inspectable';
import { ModuleDocument } from './moduleDocument';
import { NotebookDocument } from './notebook';
import { NO_RESULT } from './units';
import type { Workspace } from './workspace';

/** A module has no layout: its one cell is the file. */
export interface TextParts {
  readonly file: CellInput;
  readonly document: Inspectable;
  readonly layout?: CellLayout;
}

export class TextDocument implements Document {
  private file: CellInput | undefined;
  private current: TextParts | undefined;
  private cells = new Map<string, TextCell>();
  private nextId = 0;
  /** The setup that the notebook within was last given. */
  private notebookSetup = '';
  /** The notebook's results, by cell. It tells which have changed. */
  private readonly results = new Map<string, CellResult>();
  private isStale = true;
  private isFinished = false;
  private taken: string | undefined;

  constructor(
    private readonly workspace: Workspace,
    private setup: DocumentSetup
  ) {}

  configure(setup: DocumentSetup): void {
    if (setup.path !== this.setup.path) this.leave();
    this.setup = setup;
    this.changed();
  }

  setCells([file]: readonly CellInput[]): void {
    if (file?.id !== this.file?.id) this.taken = undefined;
    if (!file) this.leave();
    this.file = file;
    this.changed();
  }

  editCell(file: CellInput): void {
    this.setCells([file]);
  }

  setTyping(isTyping: boolean): boolean {
    return this.current?.document.setTyping?.(isTyping) ?? false;
  }

  /** The document within, brought up to date with the text. */
  parts(): TextParts | undefined {
    if (this.isStale && this.file) {
      const { path } = this.setup;
      const notebook = readTextNotebook(path, this.file.text);
      this.current =
        notebook || isMarkdown(path)
          ? this.asNotebook(this.file, notebook ?? { cells: [] })
          : this.asModule(this.file);
      this.isStale = false;
    }
    return this.current;
  }

  step(): boolean {
    this.isFinished = false;
    const hasMore = this.parts()?.document.step() ?? false;
    this.isFinished = !hasMore;
    return hasMore;
  }

  takeChanges(): Map<string, CellResult> {
    if (!this.file || !this.isFinished) return new Map();
    const result = this.result();
    const text = JSON.stringify(result);
    const isNew = text !== this.taken;
    this.taken = text;
    return new Map(isNew ? [[this.file.id, result]] : []);
  }

  result(): CellResult {
    if (!this.current) return NO_RESULT;
    const { file, document, layout } = this.current;
    if (!layout) return document.result(file.id);
    for (const [id, result] of document.takeChanges()) this.results.set(id, result);
    for (const id of this.cells.keys())
      if (!this.results.has(id)) this.results.set(id, document.result(id));
    const results = [...this.results]
      .filter(([id, result]) => result !== NO_RESULT && layout.holds(id))
      .sort(([a], [b]) => layout.inFile(a, 0) - layout.inFile(b, 0))
      .map(([id, result]) => ({ id, ...result }));
    const unseen = distinctPackages(results.flatMap(result => result.unseen ?? []));
    return {
      diagnostics: results.flatMap(({ id, diagnostics }) =>
        diagnostics.map(({ marked: _, related, ...each }) => ({
          ...layout.moved(id, each),
          ...(related && {
            related: related.map(place =>
              place.cellId !== undefined && layout.holds(place.cellId)
                ? { ...layout.moved(place.cellId, place), cellId: file.id }
                : place
            )
          })
        }))
      ),
      reveals: results.flatMap(({ id, reveals }) => reveals.map(each => layout.moved(id, each))),
      ...(unseen.length > 0 && { unseen })
    };
  }

  close(): void {
    this.setCells([]);
  }

  private changed(): void {
    this.isStale = true;
    this.isFinished = false;
    // Importers may be checked before this document takes its next step.
    if (this.file) this.workspace.drafts.set(this.setup.path, this.file.text);
  }

  private leave(): void {
    if (this.file) this.workspace.drafts.withdraw(this.setup.path, this.file.text);
    this.closeParts();
  }

  private closeParts(): void {
    this.current?.document.close();
    this.current = undefined;
    this.cells.clear();
    this.results.clear();
  }

  private asModule(file: CellInput): TextParts {
    if (this.current?.layout) this.closeParts();
    const setup = { ...this.setup, kind: 'module', platformNames: undefined } as const;
    const document = this.current?.document ?? new ModuleDocument(this.workspace, setup);
    document.setCells([file]);
    document.configure(setup);
    return { file, document };
  }

  private asNotebook(file: CellInput, { cells, platformNames }: TextNotebook): TextParts {
    if (!this.current?.layout) this.closeParts();
    const names = [...(this.setup.platformNames ?? []), ...(platformNames ?? [])];
    const setup = { ...this.setup, kind: 'notebook', platformNames: names } as const;
    const document = this.current?.document ?? new NotebookDocument(this.workspace, setup);
    const isSameSetup = JSON.stringify(setup) === this.notebookSetup;
    if (!isSameSetup) document.configure(setup);
    this.notebookSetup = JSON.stringify(setup);
    this.cells = this.withIds(cells.filter(cell => !cell.language));
    const before = document.cellTexts();
    const inputs = [...this.cells].map(([id, { text, silent }]) => ({
      id,
      text,
      silent: silent || file.silent
    }));
    if (
      isSameSetup &&
      inputs.length === before.length &&
      inputs.every(({ id }, at) => id === before[at].id)
    ) {
      const isNew = ({ text, silent }: CellInput, at: number): boolean =>
        text !== before[at].text || silent !== before[at].silent;
      for (const input of inputs.filter(isNew)) document.editCell(input);
    } else {
      // A message may name a cell by its number.
      this.results.clear();
      document.setCells(inputs);
    }
    return { file, document, layout: new CellLayout(file.text, this.cells) };
  }

  /** A cell keeps its id, and with it its work, when it is edited or when others come and go. */
  private withIds(cells: readonly TextCell[]): Map<string, TextCell> {
    const byText = new Map<string, string[]>();
    for (const [id, { text }] of this.cells) byText.set(text, [...(byText.get(text) ?? []), id]);
    const kept = cells.map(({ text }) => byText.get(text)?.shift());
    const spare = [...byText.values()].flat();
    return new Map(
      cells.map((cell, at) => [kept[at] ?? spare.shift() ?? `${this.nextId++}`, cell])
    );
  }
}
