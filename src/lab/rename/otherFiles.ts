/** Makes a rename's edits in other files: in their editors if they are open, and else on the server. */
import type { Contents } from '@jupyterlab/services';
import type { TranslationBundle } from '@jupyterlab/translation';

import type { FileEdits } from '../../base/editorAnswers';
import { forOwnLineEnds, inverseEdits, withEdits } from '../../base/edits';
import { editorText } from '../checker/cellList';
import { expectChanges } from '../editing/changes';
import { cellIdIn, contentsPathOf, numbered } from '../editing/otherFiles';
import type { ICheckSession } from '../tokens';

/** Makes edits, and gives the step that takes them back. It throws if their text has changed. */
export type Step = () => Promise<Step>;

export class OtherFiles {
  constructor(
    private readonly contents: Contents.IManager,
    private readonly sessions: () => readonly ICheckSession[],
    private readonly trans: TranslationBundle
  ) {}

  /** Edits all the files or none. */
  edit(changes: readonly FileEdits[]): Promise<Step> {
    const known = changes.map(change => numbered(this.sessions(), change));
    const pathOf = ({ source }: FileEdits): string => contentsPathOf(source.path);
    const steps = [...new Set(known.map(pathOf))].map(path =>
      this.stepFor(
        path,
        known.filter(change => pathOf(change) === path)
      )
    );
    return together(steps)();
  }

  private stepFor(path: string, changes: readonly FileEdits[]): Step {
    return async () => {
      const session = this.sessions().find(({ context }) => context.path === path);
      await (session ? this.editOpen(session, changes) : this.editSaved(path, changes));
      return this.stepFor(path, changes.map(inverseOf));
    };
  }

  private async editOpen(session: ICheckSession, changes: readonly FileEdits[]): Promise<void> {
    const { context } = session;
    const wasSaved = !context.model.dirty;
    const inCells = changes.map(({ source, before, edits }) => {
      const cellId = cellIdIn(session, source) ?? '';
      const model = session.cellModel(cellId);
      if (!model || editorText(model) !== before) throw this.changedError(context.path);
      return { cellId, edits };
    });
    expectChanges(session, this.trans)(inCells);
    // Python imports the saved file. Unsaved work is not ours to save.
    if (wasSaved) await context.save();
  }

  private async editSaved(path: string, changes: readonly FileEdits[]): Promise<void> {
    const edited = (saved: unknown, { before, edits }: FileEdits): string => {
      if (
        typeof saved !== 'string' ||
        saved.replace(/\r\n?/g, '\n').replace(/^\uFEFF/, '') !== before
      )
        throw this.changedError(path);
      const mark = saved.startsWith('\uFEFF') ? '\uFEFF' : '';
      const text = saved.slice(mark.length);
      return mark + withEdits(text, forOwnLineEnds(text, edits));
    };
    const isNotebook = /\.ipynb$/i.test(path);
    const kind = isNotebook
      ? ({ type: 'notebook', format: 'json' } as const)
      : ({ type: 'file', format: 'text' } as const);
    const file = await this.contents.get(path, {
      type: kind.type,
      format: isNotebook ? undefined : 'text',
      content: true
    });
    const cells = (file.content as { cells?: { source: string | string[] }[] }).cells;
    for (const change of isNotebook ? changes : []) {
      const cell = cells?.[(change.source.cellNumber ?? 0) - 1];
      if (!cell) throw this.changedError(path);
      cell.source = edited([cell.source].flat().join(''), change);
    }
    await this.contents.save(path, {
      ...kind,
      content: isNotebook ? file.content : edited(file.content, changes[0])
    });
  }

  private changedError(path: string): Error {
    return new Error(this.trans.__('%1 has changed meanwhile, so nothing was edited.', path));
  }
}

/** Takes all the steps or, as far as that can be, none. */
function together(steps: readonly Step[]): Step {
  return async () => {
    const back: Step[] = [];
    try {
      for (const step of steps) back.unshift(await step());
    } catch (error) {
      for (const step of back) await step();
      throw error;
    }
    return together(back);
  };
}

function inverseOf({ source, before, edits }: FileEdits): FileEdits {
  return { source, before: withEdits(before, edits), edits: inverseEdits(before, edits) };
}
