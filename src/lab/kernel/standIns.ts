import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import { NotebookActions } from '@jupyterlab/notebook';

import standIns from '../../../jupyterlab_typecheck/kernel/stand_ins.py';
import { type ICheckSession, ITypeChecker } from '../tokens';

export const standInsPlugin: JupyterFrontEndPlugin<void> = {
  id: 'jupyterlab-typecheck:stand-ins',
  description: 'Lets cells that call reveal_type or reveal_locals run.',
  autoStart: true,
  requires: [ITypeChecker],
  activate: (_, checker: ITypeChecker) => {
    const served = new WeakSet<ICheckSession>();

    // Sending them just ahead of each cell that needs them is right after any restart, and leaves
    // the kernels of all other notebooks alone.
    NotebookActions.executionScheduled.connect((_, { cell }) => {
      const session = checker.locate(cell.model)?.session;
      if (!session?.isPython) return;
      if (!/\breveal_(type|locals)\b/.test(cell.model.sharedModel.getSource())) return;
      const wanted = checker.preferences.revealStandIns;
      if (!wanted && !served.has(session)) return;
      served.add(session);
      const call = {
        modules: { stand_ins: standIns },
        function: wanted ? 'stand_ins.add' : 'stand_ins.remove'
      };
      session.kernel?.runAhead(call);
    });
  }
};
