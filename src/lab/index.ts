import type { JupyterFrontEndPlugin } from '@jupyterlab/application';

import { cellMarksPlugin } from './cellMarks';
import { checkerPlugin } from './checker';
import { commandsPlugin } from './commands';
import { completionPlugin } from './completion';
import { editorHelpPlugin } from './editing';
import { fixesPlugin } from './fixes';
import { hoverPlugin } from './hover';
import { inlayHintsPlugin } from './inlayHints';
import { standInsPlugin } from './kernel/standIns';
import { navigationPlugin } from './navigation';
import { problemsPlugin } from './problems';
import { renamePlugin } from './rename';
import { revealsPlugin } from './reveals';
import { runtimePlugin } from './runtime';
import { severitiesPlugin } from './severities';
import { signaturePlugin } from './signature';
import { statusPlugin } from './status';
import { underlinesPlugin } from './underlines';

const plugins: JupyterFrontEndPlugin<unknown>[] = [
  checkerPlugin,
  underlinesPlugin,
  cellMarksPlugin,
  revealsPlugin,
  standInsPlugin,
  commandsPlugin,
  statusPlugin,
  editorHelpPlugin,
  problemsPlugin,
  hoverPlugin,
  completionPlugin,
  signaturePlugin,
  navigationPlugin,
  renamePlugin,
  inlayHintsPlugin,
  fixesPlugin,
  runtimePlugin,
  severitiesPlugin
];

export default plugins;
