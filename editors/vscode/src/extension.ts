/** Starts the language server on the editor's own Node, and adds what the protocol has no words for. */
import * as vscode from 'vscode';
import { LanguageClient, type Middleware, type StaticFeature } from 'vscode-languageclient/node';
import { Checks } from './checks';
import { addCommands } from './commands';
import { followEnvironments } from './environments';
import { addLocalsTable } from './localsTable';
import { addStatusItem } from './statusItem';

const PYLANCE = 'ms-python.vscode-pylance';

let client: LanguageClient | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  client = new LanguageClient(
    'nbtypecheck',
    'Notebook Type Check',
    {
      command: process.execPath,
      args: [context.asAbsolutePath('server/nbtypecheck.js'), '--lsp'],
      options: { env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' } }
    },
    {
      documentSelector: [
        { scheme: 'file', language: 'python' },
        { scheme: 'untitled', language: 'python' },
        { scheme: 'file', pattern: '**/*.{qmd,md}' },
        { notebook: 'jupyter-notebook', language: 'python' }
      ],
      initializationOptions: () => {
        const settings = vscode.workspace.getConfiguration('nbtypecheck');
        return { python: settings.get('python'), strict: settings.get('strict') };
      },
      synchronize: { configurationSection: 'nbtypecheck' },
      middleware: HELP_IF_WANTED
    }
  );
  client.registerFeature(OWN_CAPABILITIES);
  const checks = new Checks(client);
  context.subscriptions.push(
    ...followEnvironments(client),
    ...addCommands(checks),
    ...addStatusItem(checks),
    ...addLocalsTable(checks)
  );
  await client.start();
}

export function deactivate(): Promise<void> | undefined {
  return client?.stop();
}

/** Beside Pylance, each hover, completion and hint would show twice. */
function offersHelp(): boolean {
  const features = vscode.workspace.getConfiguration('nbtypecheck').get('features');
  return features === 'all' || (features === 'auto' && !vscode.extensions.getExtension(PYLANCE));
}

/** The last of a middleware's arguments is the function that takes the others. */
function ifWanted<T>(...given: unknown[]): T | undefined {
  const next = given.pop() as (...rest: unknown[]) => T;
  return offersHelp() ? next(...given) : undefined;
}

const HELP_IF_WANTED: Middleware = {
  provideHover: ifWanted,
  provideCompletionItem: ifWanted,
  provideSignatureHelp: ifWanted,
  provideDefinition: ifWanted,
  provideReferences: ifWanted,
  prepareRename: ifWanted,
  provideRenameEdits: ifWanted,
  provideInlayHints: ifWanted
};

const OWN_CAPABILITIES: StaticFeature = {
  fillClientCapabilities(capabilities) {
    capabilities.experimental = { nbtypecheck: true };
    // This library pulls diagnostics only for text editors, so a notebook's have to be pushed.
    delete capabilities.textDocument?.diagnostic;
  },
  initialize: () => undefined,
  getState: () => ({ kind: 'static' }),
  clear: () => undefined
};
