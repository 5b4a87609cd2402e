// What looking at a cell's variables adds to running it. observe.py does the measuring.
import { execFileSync } from 'node:child_process';

import { project, venvEnvironment, venvPython } from '../scripts/setup.mjs';

const CELLS = {
  bindsFrame: 'binds a frame of 10 million rows',
  bindsFrameAndAllVariables: 'binds that and 1,000 variables'
};

export function measureKernel(report) {
  const options = { cwd: project, env: venvEnvironment(), stdio: ['ignore', 'pipe', 'pipe'] };
  const { cells } = JSON.parse(execFileSync(venvPython, ['bench/observe.py'], options));
  for (const [key, what] of Object.entries(CELLS)) {
    report.target(`Kernel: ms added to a cell that ${what}`, cells[key].addedMs, 20);
  }
}
