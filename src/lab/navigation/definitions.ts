import type { JupyterFrontEnd } from '@jupyterlab/application';
import type { IEditorServices } from '@jupyterlab/codeeditor';
import type { IDocumentWidget } from '@jupyterlab/docregistry';
import { FileEditor } from '@jupyterlab/fileeditor';

import type { CellPosition, FileLocation, NameQuestion } from '../../base/editorAnswers';
import type { Span } from '../../base/span';
import { tell } from '../editing/commands';
import type { IEditorHelp } from '../editing/tokens';
import { goTo } from '../jumps';
import type { ICheckSession } from '../tokens';
import { watchUser } from '../userInput';
import { shownPath } from './shownPath';
import { widenSidePanel } from './sidePanel';
import { selectAndCentre, SourceViewer } from './sourceViewer';
import type { IDefinitions } from './tokens';

export class Definitions implements IDefinitions {
  /** By path. Without tabs there is room for only one. */
  private readonly viewers = new Map<string, SourceViewer>();

  constructor(
    private readonly app: JupyterFrontEnd,
    private readonly help: IEditorHelp,
    private readonly editors: IEditorServices,
    /** Notebook 7 shows one document a page. There every file is shown in the side panel. */
    private readonly hasTabs: boolean
  ) {}

  async open(
    view: IDocumentWidget,
    session: ICheckSession,
    at: CellPosition | NameQuestion
  ): Promise<void> {
    const hasMovedOn = watchUser();
    const found = await session.query('definition', at);
    if (hasMovedOn()) return;
    if (!found) tell(this.help.trans.__('No definition was found.'));
    else if (found.kind === 'cell') await goTo(view, session, found.cellId, found);
    else if (found.contentsPath !== undefined && this.hasTabs)
      await this.edit(found.contentsPath, found, hasMovedOn);
    else await this.view(session, found, hasMovedOn);
  }

  private async edit(path: string, span: Span, hasMovedOn: () => boolean): Promise<void> {
    const opened = (await this.app.commands.execute('docmanager:open', { path })) as
      IDocumentWidget | undefined;
    await opened?.revealed;
    if (hasMovedOn()) return;
    if (opened?.content instanceof FileEditor) selectAndCentre(opened.content.editor, span);
  }

  private async view(
    session: ICheckSession,
    location: FileLocation,
    hasMovedOn: () => boolean
  ): Promise<void> {
    const { trans } = this.help;
    const { path } = location;
    const text = await session.query('fileText', { path });
    if (hasMovedOn()) return;
    if (text === undefined) throw new Error(trans.__('%1 could not be read.', shownPath(path)));
    for (const [other, viewer] of this.viewers) {
      if (other === path ? viewer.text !== text : !this.hasTabs) viewer.dispose();
    }
    let viewer = this.viewers.get(path);
    if (!viewer) {
      viewer = new SourceViewer(path, text, this.editors, trans);
      this.viewers.set(path, viewer);
      viewer.disposed.connect(() => this.viewers.delete(path));
      this.app.shell.add(viewer, this.hasTabs ? 'main' : 'right');
    }
    this.app.shell.activateById(viewer.id);
    if (!this.hasTabs) widenSidePanel(viewer);
    // It has no size to scroll in until the shell has laid it out.
    await new Promise(requestAnimationFrame);
    if (!viewer.isDisposed) viewer.reveal(location);
  }
}
