import {
  ILayoutRestorer,
  type JupyterFrontEnd,
  type JupyterFrontEndPlugin
} from '@jupyterlab/application';
import type { ICellModel } from '@jupyterlab/cells';
import type { IDocumentWidget } from '@jupyterlab/docregistry';
import { NotebookPanel } from '@jupyterlab/notebook';
import { LabIcon } from '@jupyterlab/ui-components';

import type { CellSpan } from '../../base/editorAnswers';
import type { Diagnostic } from '../../diagnostics/results';
import { element } from '../dom';
import { caretIn } from '../editing/caret';
import { takes, tell } from '../editing/commands';
import { floatingBox, showPopup } from '../editing/popup';
import { IEditorHelp } from '../editing/tokens';
import { goTo } from '../jumps';
import { summarize } from '../status/wording';
import { CommandIDs } from '../tokens';
import { watchUser } from '../userInput';
import { adjacentProblem, type SearchStart, severityName } from './problemList';
import { ProblemsPanel } from './problemsPanel';
import { hasSilenceTag, setSilenceTag } from './silencing';

const PANEL_ID = 'jp-typecheck-problems';

const problemsIcon = new LabIcon({
  name: 'jupyterlab-typecheck:problems',
  svgstr: `<svg xmlns="http://www.w3.org/2000/svg" width="16" viewBox="0 0 24 24">
    <path class="jp-icon3" fill="#616161" d="M5 2h14v3h-5.5v11h-3V5H5zM2 20l4-3 4 3 4-3 4 3 4-3v3l-4 3-4-3-4 3-4-3-4 3z"/>
  </svg>`
});

export const problemsPlugin: JupyterFrontEndPlugin<void> = {
  id: 'jupyterlab-typecheck:problems',
  description: 'Lists the problems in the side bar, steps through them, and silences cells.',
  autoStart: true,
  requires: [IEditorHelp],
  optional: [ILayoutRestorer],
  activate: (app: JupyterFrontEnd, help: IEditorHelp, restorer: ILayoutRestorer | null) => {
    addPanel(app, help, restorer);
    addStepCommand(app, help, CommandIDs.nextProblem, help.trans.__('Go to Next Problem'), 1);
    addStepCommand(
      app,
      help,
      CommandIDs.previousProblem,
      help.trans.__('Go to Previous Problem'),
      -1
    );
    addSilenceCommand(app, help);
  }
};

function addPanel(
  { commands, shell }: JupyterFrontEnd,
  help: IEditorHelp,
  restorer: ILayoutRestorer | null
): void {
  const { checker, trans } = help;
  const open = async (problem: CellSpan): Promise<boolean> => {
    const view = shell.currentWidget as IDocumentWidget;
    return checker.current ? goTo(view, checker.current, problem.cellId, problem) : false;
  };
  const panel = new ProblemsPanel(
    {
      open: problem => void open(problem),
      choicesFor: problem =>
        [CommandIDs.quickFix, CommandIDs.explain]
          .filter(id => commands.hasCommand(id) && help.isOn('quickFixes'))
          .map(id => ({
            label: commands.label(id),
            run: async () => (await open(problem)) && commands.execute(id)
          }))
    },
    trans
  );
  panel.id = PANEL_ID;
  panel.title.icon = problemsIcon;
  panel.title.caption = trans.__('Type Problems');
  panel.node.setAttribute('role', 'region');
  panel.node.setAttribute('aria-label', panel.title.caption);
  restorer?.add(panel, PANEL_ID);
  checker.currentChanged.connect((_, session) => panel.follow(session));
  panel.follow(checker.current);

  const obeySetting = (): void => {
    if (!help.isOn('problemsPanel')) panel.parent = null;
    else if (!panel.parent) shell.add(panel, 'left', { rank: 450 });
  };
  help.featuresChanged.connect(obeySetting);
  obeySetting();

  commands.addCommand(CommandIDs.showProblems, {
    label: trans.__('Show Type Problems'),
    describedBy: takes(),
    isEnabled: () => help.isOn('problemsPanel'),
    execute: () => shell.activateById(panel.id)
  });
  help.addToPalette(CommandIDs.showProblems);
}

function addStepCommand(
  { commands, shell }: JupyterFrontEnd,
  help: IEditorHelp,
  id: string,
  label: string,
  direction: 1 | -1
): void {
  const { checker, trans } = help;
  commands.addCommand(id, {
    label,
    describedBy: takes(),
    isEnabled: () => checker.sessionOf(shell.currentWidget)?.isActive ?? false,
    execute: async () => {
      const view = shell.currentWidget as IDocumentWidget;
      const session = checker.sessionOf(view);
      if (!session) return;
      session.setTyping(undefined);
      const hasMovedOn = watchUser();
      if (session.status.state === 'checking') await session.checkNow();
      if (view !== shell.currentWidget || hasMovedOn()) return;
      const problem = adjacentProblem(session, searchStart(view, help, direction), direction);
      if (!problem) return tell(summarize(session, trans).text);
      const hasArrived = await goTo(view, session, problem.cellId, problem);
      const caret = hasArrived && caretIn(view, checker);
      if (!caret) return;
      const here = session
        .result(problem.cellId)
        .diagnostics.filter(each => each.start === problem.start);
      showPopup(
        caret.editor,
        floatingBox('jp-typecheck-step', ...here.map(each => describe(each, help)))
      );
    }
  });
  help.addToPalette(id);
}

function searchStart(view: IDocumentWidget, help: IEditorHelp, direction: 1 | -1): SearchStart {
  const offset = caretIn(view, help.checker)?.offset ?? 0;
  if (!(view instanceof NotebookPanel)) return { cellNumber: 0, offset };
  const { activeCellIndex, mode } = view.content;
  // A cell that is only selected shows no cursor, so all its problems are still ahead.
  const edge = -direction * Infinity;
  return { cellNumber: activeCellIndex + 1, offset: mode === 'command' ? edge : offset };
}

function describe({ severity, message, code }: Diagnostic, { trans }: IEditorHelp): HTMLElement {
  const text = trans.__('%1: %2', severityName(severity, trans), message);
  const node = element(
    'div',
    'jp-typecheck-message',
    text,
    ' ',
    element('span', 'jp-typecheck-code', `[${code}]`)
  );
  node.dataset.severity = severity;
  return node;
}

function addSilenceCommand({ commands, shell }: JupyterFrontEnd, help: IEditorHelp): void {
  const activeCell = (): ICellModel | undefined => {
    const view = shell.currentWidget;
    const model = view instanceof NotebookPanel ? view.content.activeCell?.model : undefined;
    return model && help.checker.locate(model)?.session.isActive ? model : undefined;
  };
  commands.addCommand(CommandIDs.toggleCellSilence, {
    label: help.trans.__('Silence Type Problems in This Cell'),
    describedBy: takes(),
    isEnabled: () => activeCell() !== undefined,
    isVisible: () => activeCell() !== undefined,
    isToggled: () => {
      const cell = activeCell();
      return cell !== undefined && hasSilenceTag(cell);
    },
    execute: () => {
      const cell = activeCell();
      if (cell) setSilenceTag(cell, !hasSilenceTag(cell));
    }
  });
  help.addToPalette(CommandIDs.toggleCellSilence);
}
