import type { JupyterFrontEndPlugin } from '@jupyterlab/application';

import { cellMarksPlugin } from './cellMarks';
import { checkerPlugin } from './checker';
import { commandsPlugin } from './commands';
import { standInsPlugin } from './kernel/standIns';
import { revealsPlugin } from './reveals';
import { statusPlugin } from './status';
import { underlinesPlugin } from './underlines';

const plugins: JupyterFrontEndPlugin<unknown>[] = [
  checkerPlugin,
  underlinesPlugin,
  cellMarksPlugin,
  revealsPlugin,
  standInsPlugin,
  commandsPlugin,
  statusPlugin
];

export default plugins;
