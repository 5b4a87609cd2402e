import type { JupyterFrontEnd } from '@jupyterlab/application';
import type { TranslationBundle } from '@jupyterlab/translation';
import { closeIcon, searchIcon } from '@jupyterlab/ui-components';
import { Widget } from '@lumino/widgets';

import type { References } from '../../base/editorAnswers';
import { editorText } from '../checker/cellList';
import { element } from '../dom';
import { iconButton } from '../editing/controls';
import { PlaceTree } from '../editing/placeTree';
import type { Caret } from '../editing/tokens';
import { goTo } from '../jumps';
import { type ListedReference, listReferences, presentOffset } from './referenceList';

/** The answer to one "Find References". It goes with the view that was asked. */
export class ReferencesPanel extends Widget {
  private readonly tree: PlaceTree<ListedReference>;

  constructor(
    { name, references }: References,
    { view, session }: Caret,
    shell: JupyterFrontEnd.IShell,
    trans: TranslationBundle
  ) {
    super();
    this.id = 'jp-typecheck-references';
    this.addClass('jp-typecheck-panel');
    this.title.icon = searchIcon;
    this.title.caption = trans.__('References');
    const label = trans._n('%1 reference to %2', '%1 references to %2', references.length, name);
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
      open: reference => {
        const model = session.cellModel(reference.cellId);
        if (!model) return;
        const start = presentOffset(editorText(model), reference);
        shell.activateById(view.id);
        void goTo(view, session, reference.cellId, { start, end: start });
      }
    });
    this.tree.show(listReferences(session, references, trans));
    const close = iconButton(closeIcon, trans.__('Close'), () => {
      this.dispose();
      view.activate();
    });
    this.node.append(
      element('h2', 'jp-typecheck-panel-title', element('span', '', label), close),
      this.tree.node
    );
    view.disposed.connect(this.dispose, this);
  }

  protected override onActivateRequest(): void {
    this.tree.node.focus();
  }
}
