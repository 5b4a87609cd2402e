import { type Extension, Prec } from '@codemirror/state';
import { hoverTooltip, repositionTooltips } from '@codemirror/view';
import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import type { CodeEditor } from '@jupyterlab/codeeditor';

import type { Code } from '../../diagnostics/codes';
import type { Diagnostic } from '../../diagnostics/results';
import { element } from '../dom';
import { openMenu, showingFailure, tell } from '../editing/commands';
import { keepFocus, textButton } from '../editing/controls';
import { floatingBox, showPopup } from '../editing/popup';
import { type Caret, IEditorHelp } from '../editing/tokens';
import { CommandIDs } from '../tokens';
import { visibleSpan } from '../underlines/underlines';
import { watchUser } from '../userInput';
import { explanation } from './explanation';
import { fixChoices, problemsNear } from './offers';

export const fixesPlugin: JupyterFrontEndPlugin<void> = {
  id: 'jupyterlab-typecheck:quick-fixes',
  description: 'Offers fixes for a problem, and explains its code.',
  autoStart: true,
  requires: [IEditorHelp],
  activate: (_, help: IEditorHelp) => {
    const { trans } = help;
    help.extendEditors('quick-fixes', model => Prec.low(fixesOnHover(help, model)));

    const explain = ({ editor }: Caret, codes: readonly Code[]): void =>
      showPopup(editor, floatingBox('', ...codes.map(code => explanation(code, help))));
    const addCommand = (
      id: string,
      label: string,
      act: (caret: Caret, problems: Diagnostic[]) => unknown
    ): void =>
      help.addCaretCommand(id, {
        label,
        feature: 'quickFixes',
        execute: async caret => {
          const hasMovedOn = watchUser();
          const problems = await problemsAt(caret);
          if (hasMovedOn()) return;
          if (problems.length > 0) await act(caret, problems);
          else tell(trans.__('There is no problem on this line.'));
        }
      });

    addCommand(CommandIDs.explain, trans.__('Explain This Problem'), (caret, problems) =>
      explain(caret, codesOf(problems))
    );
    addCommand(CommandIDs.quickFix, trans.__('Quick Fix…'), async (caret, problems) => {
      const { editor, offset } = caret;
      const hasMovedOn = watchUser();
      const fixes = await fixChoices(caret, problems, trans);
      if (hasMovedOn()) return;
      const explanations = codesOf(problems).map(code => ({
        label: trans.__('Explain %1', code),
        run: () => explain(caret, [code])
      }));
      const at = editor.coordsAtPos(Math.min(offset, editor.state.doc.length));
      openMenu([fixes, explanations], at ?? editor.dom.getBoundingClientRect(), editor, trans);
    });
  }
};

async function problemsAt({ session, cellId, editor, offset }: Caret): Promise<Diagnostic[]> {
  // The word that has just been typed is not underlined yet, and is the likeliest to need a fix.
  session.setTyping(undefined);
  const { from, to } = editor.state.doc.lineAt(offset);
  if (session.status.state === 'checking') await session.checkNow();
  return problemsNear(session.result(cellId).diagnostics, offset, { start: from, end: to });
}

function codesOf(problems: readonly Diagnostic[]): Code[] {
  return [...new Set(problems.map(problem => problem.code))];
}

/** A row of buttons under the problem's message. */
function fixesOnHover(help: IEditorHelp, model: CodeEditor.IModel): Extension {
  const { trans } = help;
  return hoverTooltip(
    async (view, position) => {
      const place = help.placeFor('quickFixes', model);
      const shown = (problem: Diagnostic) => visibleSpan(problem, view.state.doc);
      const problems = (place?.session.result(place.cellId).diagnostics ?? []).filter(
        problem => shown(problem).start <= position && position <= shown(problem).end
      );
      if (!place || problems.length === 0) return null;
      const fixes = await fixChoices(place, problems, trans).catch((error: unknown) => {
        console.error('jupyterlab-typecheck: quick fixes failed.', error);
        return [];
      });
      const explanations = codesOf(problems).map(code => explanation(code, help));
      const explain = textButton(trans.__('Explain'), () => {
        const isOpen = explain.ariaExpanded !== 'true';
        explain.ariaExpanded = String(isOpen);
        box.replaceChildren(actions, ...(isOpen ? explanations : []));
        repositionTooltips(view);
      });
      explain.ariaExpanded = 'false';
      const buttons = fixes.map(({ label, run }) =>
        textButton(label, () => void showingFailure(trans, run))
      );
      const actions = element('div', 'jp-typecheck-actions', ...buttons, explain);
      const box = keepFocus(floatingBox('', actions));
      return {
        pos: Math.max(...problems.map(problem => shown(problem).start)),
        end: Math.min(...problems.map(problem => shown(problem).end)),
        create: () => ({ dom: element('div', '', box) })
      };
    },
    { hideOnChange: true }
  );
}
