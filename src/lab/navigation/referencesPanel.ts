import type { JupyterFrontEnd } from '@jupyterlab/application';
import type { IDocumentWidget } from '@jupyterlab/docregistry';
import type { TranslationBundle } from '@jupyterlab/translation';
import { closeIcon, searchIcon } from '@jupyterlab/ui-components';
import { Widget } from '@lumino/widgets';

import type { FileCell, References } from '../../base/editorAnswers';
import { editorText } from '../checker/cellList';
import { element } from '../dom';
import { iconButton } from '../editing/controls';
import { showingFailure } from '../editing/commands';
import { cellIdIn, contentsPathOf } from '../editing/otherFiles';
import { PlaceTree } from '../editing/placeTree';
import type { Caret } from '../editing/tokens';
import { goTo } from '../jumps';
import type { ICheckSession, ITypeChecker } from '../tokens';
import {
  type ListedReference,
  listElsewhere,
  listReferences,
  presentOffset
} from './referenceList';

/** The answer to one "Find References". It goes with the view that was asked. */
export class ReferencesPanel extends Widget {
  private readonly tree: PlaceTree<ListedReference>;

  constructor(
    { name, references, elsewhere = [], isPartial }: References,
    { view, session }: Caret,
    private readonly app: JupyterFrontEnd,
    private readonly checker: ITypeChecker,
    trans: TranslationBundle
  ) {
    super();
    this.id = 'jp-typecheck-references';
    this.addClass('jp-typecheck-panel');
    this.title.icon = searchIcon;
    this.title.caption = trans.__('References');
    const label = trans._n(
      '%1 reference to %2',
      '%1 references to %2',
      references.length + elsewhere.length,
      name
    );
    this.tree = new PlaceTree({
      label,
      trans,
      render: ({ excerpt: [before, word, after], line, isBinding }) => [
        element(
          'span',
          '',
          element('code', '', before, element('mark', '', word), after),
          ' ',
          element(
            'span',
            'jp-typecheck-aside',
            isBinding ? trans.__('Ln %1, binding', line) : trans.__('Ln %1', line)
          )
        )
      ],
      open: reference =>
        void showingFailure(trans, () =>
          reference.file
            ? this.openFile(reference.file, reference)
            : this.reveal(view, session, reference.cellId, reference)
        )
    });
    this.tree.show([
      ...listReferences(session, references, trans),
      ...listElsewhere([...checker.sessions], elsewhere, trans)
    ]);
    const close = iconButton(closeIcon, trans.__('Close'), () => {
      this.dispose();
      view.activate();
    });
    this.node.append(
      element('h2', 'jp-typecheck-panel-title', element('span', '', label), close),
      this.tree.node
    );
    if (isPartial)
      this.node.append(
        element('p', 'jp-typecheck-remark', trans.__('Distant files were not searched.'))
      );
    view.disposed.connect(this.dispose, this);
  }

  private async openFile(file: FileCell, reference: ListedReference): Promise<void> {
    const path = contentsPathOf(file.path);
    const view = (await this.app.commands.execute('docmanager:open', { path })) as
      IDocumentWidget | undefined;
    await Promise.all([view?.revealed, view?.context.ready]);
    const session = [...this.checker.sessions].find(({ context }) => context === view?.context);
    if (view && session) await this.reveal(view, session, cellIdIn(session, file) ?? '', reference);
  }

  private async reveal(
    view: IDocumentWidget,
    session: ICheckSession,
    cellId: string,
    reference: ListedReference
  ): Promise<void> {
    const model = session.cellModel(cellId);
    if (!model) return;
    const start = presentOffset(editorText(model), reference);
    this.app.shell.activateById(view.id);
    await goTo(view, session, cellId, { start, end: start });
  }

  protected override onActivateRequest(): void {
    this.tree.node.focus();
  }
}
