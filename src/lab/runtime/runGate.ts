/** Lists a notebook's errors and missing imports before all its cells run. */
import type { JupyterFrontEnd } from '@jupyterlab/application';
import { Dialog, showDialog } from '@jupyterlab/apputils';
import type { NotebookPanel } from '@jupyterlab/notebook';
import type { TranslationBundle } from '@jupyterlab/translation';
import { Widget } from '@lumino/widgets';

import { RUN_GATE_PATIENCE_MS, MAX_GATE_PROBLEMS } from '../../base/limits';
import type { Diagnostic } from '../../diagnostics/results';
import { editorText } from '../checker/cellList';
import { element } from '../dom';
import { lineAndColumn } from '../editing/places';
import { goTo } from '../jumps';
import type { ICheckSession, ITypeChecker } from '../tokens';

const RUN_ALL = 'notebook:run-all-cells';
/** Whether each command restarts the kernel. Those of the Run menu go on to call `RUN_ALL`. */
const RESTARTS = new Map([
  [RUN_ALL, false],
  ['runmenu:run-all', false],
  ['notebook:restart-run-all', true],
  ['runmenu:restart-and-run-all', true]
]);

interface Problem {
  readonly cellId: string;
  readonly diagnostic: Diagnostic;
}

/** Nothing lets an extension step in before a command, so this wraps the registry's `execute`. */
export function guardRunAll(
  { commands, shell }: JupyterFrontEnd,
  checker: ITypeChecker,
  trans: TranslationBundle,
  isOn: () => boolean
): void {
  const execute = commands.execute.bind(commands);
  const alreadyAsked = new WeakSet<ICheckSession>();

  const guarded = async (session: ICheckSession, id: string, run: () => Promise<unknown>) => {
    const view = shell.currentWidget as NotebookPanel;
    const problems = (await isChecked(session)) ? obstacles(session, RESTARTS.get(id)!) : [];
    if (problems.length > 0 && !(await runsAnyway(view, session, problems, trans))) return;
    // The command acts on whatever is in front, which must still be what the user meant.
    if (shell.currentWidget !== view) return;
    if (id.startsWith('runmenu:')) alreadyAsked.add(session);
    return run().finally(() => alreadyAsked.delete(session));
  };

  commands.execute = (id, args) => {
    const session = RESTARTS.has(id) && isOn() && checker.sessionOf(shell.currentWidget);
    if (!session || !session.isActive || session.kind !== 'notebook') return execute(id, args);
    if (id === RUN_ALL && alreadyAsked.delete(session)) return execute(id, args);
    return guarded(session, id, () => execute(id, args));
  };
}

/** Whether the results describe the present text, after a short wait at most. */
function isChecked(session: ICheckSession): Promise<boolean> {
  session.setTyping(undefined);
  return new Promise(resolve => {
    const finish = (): void => {
      clearTimeout(timer);
      session.statusChanged.disconnect(look);
      resolve(session.status.state === 'done');
    };
    const look = (): void => void (session.status.state === 'checking' || finish());
    const timer = setTimeout(finish, RUN_GATE_PATIENCE_MS);
    session.statusChanged.connect(look);
    look();
  });
}

function obstacles(session: ICheckSession, restarts: boolean): Problem[] {
  const stopsRun = ({ severity, code }: Diagnostic): boolean =>
    severity === 'error' ||
    (severity === 'warning' && code === 'import-not-found') ||
    (restarts && code === 'hidden-state');
  return session.cellIds.flatMap(cellId =>
    session
      .result(cellId)
      .diagnostics.filter(stopsRun)
      .map(diagnostic => ({ cellId, diagnostic }))
  );
}

async function runsAnyway(
  view: NotebookPanel,
  session: ICheckSession,
  problems: readonly Problem[],
  trans: TranslationBundle
): Promise<boolean> {
  const describe = ({ cellId, diagnostic }: Problem): HTMLElement => {
    const model = session.cellModel(cellId)!;
    const cell = view.content.widgets.findIndex(widget => widget.model === model) + 1;
    const { line } = lineAndColumn(editorText(model), diagnostic.start);
    const place = element('span', 'jp-typecheck-aside', trans.__('Cell %1, line %2', cell, line));
    return element('li', '', place, ' ', diagnostic.message);
  };
  const items = problems.slice(0, MAX_GATE_PROBLEMS).map(describe);
  if (problems.length > MAX_GATE_PROBLEMS)
    items.push(element('li', '', trans.__('and %1 more', problems.length - MAX_GATE_PROBLEMS)));
  const { button } = await showDialog({
    title: trans._n('%1 error may stop this run', '%1 errors may stop this run', problems.length),
    body: new Widget({ node: element('ul', 'jp-typecheck-obstacles', ...items) }),
    buttons: [
      Dialog.cancelButton(),
      Dialog.warnButton({ label: trans.__('Run Anyway'), actions: ['run'] }),
      Dialog.okButton({ label: trans.__('Go to First Error'), actions: ['go'] })
    ]
  });
  const [{ cellId, diagnostic }] = problems;
  if (button.actions.includes('go')) await goTo(view, session, cellId, diagnostic);
  return button.actions.includes('run');
}
