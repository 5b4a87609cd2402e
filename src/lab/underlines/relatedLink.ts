import type { JupyterFrontEnd } from '@jupyterlab/application';
import type { IDocumentWidget } from '@jupyterlab/docregistry';
import { FileEditor } from '@jupyterlab/fileeditor';
import type { TranslationBundle } from '@jupyterlab/translation';

import { basename } from '../../base/paths';
import type { Related } from '../../diagnostics/results';
import { element } from '../dom';
import { showingFailure } from '../editing/commands';
import { contentsPathOf } from '../editing/otherFiles';
import { cellNumbers } from '../editing/places';
import { goTo } from '../jumps';
import { selectAndCentre } from '../navigation/sourceViewer';
import type { ICheckSession } from '../tokens';
import { watchUser } from '../userInput';

/** A link to the line of a helper that fails, in this document or in a module beside it. */
export function relatedLink(
  app: JupyterFrontEnd,
  session: ICheckSession,
  place: Related,
  trans: TranslationBundle
): HTMLElement {
  const { cellId, path } = place;
  const follow = async (): Promise<void> => {
    const hasMovedOn = watchUser();
    const target = cellId === undefined ? contentsPathOf(path) : session.context.path;
    const current = app.shell.currentWidget as IDocumentWidget | null;
    const view =
      current?.context?.path === target
        ? current
        : ((await app.commands.execute('docmanager:open', { path: target })) as
            IDocumentWidget | undefined);
    await view?.revealed;
    if (view && cellId !== undefined) await goTo(view, session, cellId, place, hasMovedOn);
    else if (view?.content instanceof FileEditor && !hasMovedOn())
      selectAndCentre(view.content.editor, place);
  };
  const number = cellId === undefined ? undefined : cellNumbers(session).get(cellId);
  const label =
    number === undefined
      ? trans.__('Go to that line in %1', basename(path))
      : trans.__('Go to that line in cell %1', number);
  const link = element('button', 'jp-typecheck-link', label);
  link.addEventListener('click', () => void showingFailure(trans, follow));
  return link;
}
