import { Prec } from '@codemirror/state';
import { hoverTooltip } from '@codemirror/view';
import type { JupyterFrontEndPlugin } from '@jupyterlab/application';

import { parseDocstring } from '../../base/docstring';
import type { Span } from '../../base/span';
import { reasonOf } from '../../protocol/calls';
import { docstringOf } from '../docstrings/lookUp';
import { renderDocstring } from '../docstrings/render';
import { element } from '../dom';
import { floatingBox, hasPopupIn, showPopup } from '../editing/popup';
import { IEditorHelp } from '../editing/tokens';
import { factTable } from '../factTable';
import { CommandIDs, type CellPlace } from '../tokens';
import { watchUser } from '../userInput';

export const hoverPlugin: JupyterFrontEndPlugin<void> = {
  id: 'jupyterlab-typecheck:hover',
  description: 'Shows the type and docstring of what is under the pointer or at the cursor.',
  autoStart: true,
  requires: [IEditorHelp],
  activate: (_, help: IEditorHelp) => {
    const { trans } = help;
    help.extendEditors('hover', model =>
      // A problem and its fixes come first in the tooltip that they share with this.
      Prec.lowest(
        hoverTooltip(
          async (view, position, side) => {
            const place = help.placeFor('hover', model);
            if (!place) return null;
            const offset = side < 0 ? Math.max(0, position - 1) : position;
            const found = await describe(place, offset, help).catch((error: unknown) => {
              const text = trans.__('Type checking: %1', reasonOf(error));
              return { start: position, end: position, box: remark(text) };
            });
            if (!found || hasPopupIn(view, found)) return null;
            return {
              pos: found.start,
              end: found.end,
              create: () => ({ dom: element('div', '', found.box) })
            };
          },
          { hideOnChange: true }
        )
      )
    );

    help.addCaretCommand(CommandIDs.showType, {
      label: trans.__('Show Type and Documentation'),
      feature: 'hover',
      execute: async caret => {
        const { doc } = caret.editor.state;
        const hasMovedOn = watchUser();
        const found = await describe(caret, caret.offset, help);
        if (caret.editor.state.doc !== doc || hasMovedOn()) return;
        showPopup(caret.editor, found?.box ?? remark(trans.__('There is no type to show here.')));
      }
    });
  }
};

async function describe(
  { session, cellId }: CellPlace,
  offset: number,
  help: IEditorHelp
): Promise<(Span & { box: HTMLElement }) | undefined> {
  const hover = await session.query('hover', { cellId, offset });
  if (!hover) return undefined;
  const box = floatingBox('jp-typecheck-hover', help.codeBlock(hover.code));
  if (hover.table) box.append(factTable(hover.table, help.trans));
  if (hover.observed && !hover.table)
    box.append(element('p', 'jp-typecheck-remark', help.trans.__('Seen at run time')));
  const docstring = await docstringOf(hover, session, help);
  if (docstring.trim()) box.append(renderDocstring(parseDocstring(docstring), help));
  return { start: hover.start, end: hover.end, box };
}

function remark(text: string): HTMLElement {
  return floatingBox('', element('p', 'jp-typecheck-remark', text));
}
