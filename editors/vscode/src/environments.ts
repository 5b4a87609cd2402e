/** Tells the server the interpreter of each notebook's kernel, or else the Python extension's. */
import * as vscode from 'vscode';
import { State, type LanguageClient } from 'vscode-languageclient/node';
import { isTextSource } from '../../../src/base/fileKinds';
import { SET_ENVIRONMENT, type EnvironmentParams } from '../../../src/cli/lsp/protocol';

interface EnvironmentPath {
  readonly path: string;
}

/** What is used of the two extensions' interfaces. Old versions lack some of it. */
interface PythonApi {
  readonly environments?: {
    getActiveEnvironmentPath(resource: vscode.Uri): EnvironmentPath;
    resolveEnvironment(
      path: EnvironmentPath
    ): Promise<{ executable: { uri?: vscode.Uri } } | undefined>;
    readonly onDidChangeActiveEnvironmentPath: vscode.Event<unknown>;
  };
}
interface JupyterApi {
  getPythonEnvironment?(notebook: vscode.Uri): EnvironmentPath | undefined;
  readonly onDidChangePythonEnvironment?: vscode.Event<unknown>;
}

export function followEnvironments(client: LanguageClient): vscode.Disposable[] {
  const python = apiOf<PythonApi>('ms-python.python').then(api => api?.environments);
  let jupyter: Promise<JupyterApi | undefined> | undefined;
  const told = new Map<string, string | undefined>();

  const interpreterOf = async (
    uri: vscode.Uri,
    isNotebook: boolean
  ): Promise<string | undefined> => {
    // The Jupyter extension is heavy, so it is not started before there is a notebook.
    if (isNotebook)
      jupyter ??= apiOf<JupyterApi>('ms-toolsai.jupyter').then(
        api => (api?.onDidChangePythonEnvironment?.(tellAll), api)
      );
    const ofKernel = isNotebook ? (await jupyter)?.getPythonEnvironment?.(uri)?.path : undefined;
    if (ofKernel) return ofKernel;
    const environments = await python;
    const active = await environments?.resolveEnvironment(
      environments.getActiveEnvironmentPath(uri)
    );
    return active?.executable.uri?.fsPath;
  };
  const tell = async (uri: vscode.Uri, isNotebook: boolean): Promise<void> => {
    // The server may start an interpreter that it is given, and a workspace has a say in these.
    if (!vscode.workspace.isTrusted) return;
    const found = await interpreterOf(uri, isNotebook).catch(() => undefined);
    const params: EnvironmentParams = { uri: uri.toString(), python: found };
    if (told.get(params.uri) === found) return;
    told.set(params.uri, found);
    await client.sendNotification(SET_ENVIRONMENT, params);
  };
  const tellOfText = ({ uri, languageId }: vscode.TextDocument): void => {
    const isChecked = languageId === 'python' || isTextSource(uri.path);
    if (isChecked && ['file', 'untitled'].includes(uri.scheme)) void tell(uri, false);
  };
  const tellAll = (): void => {
    for (const { uri } of vscode.workspace.notebookDocuments) void tell(uri, true);
    vscode.workspace.textDocuments.forEach(tellOfText);
  };

  void python.then(environments => environments?.onDidChangeActiveEnvironmentPath(tellAll));
  return [
    vscode.workspace.onDidOpenNotebookDocument(({ uri }) => tell(uri, true)),
    vscode.workspace.onDidOpenTextDocument(tellOfText),
    vscode.workspace.onDidGrantWorkspaceTrust(tellAll),
    client.onDidChangeState(({ newState }) => {
      if (newState !== State.Running) return;
      told.clear();
      tellAll();
    })
  ];
}

/** Nothing if the extension is absent or fails to start. */
async function apiOf<T>(id: string): Promise<T | undefined> {
  try {
    return await vscode.extensions.getExtension<T>(id)?.activate();
  } catch {
    return undefined;
  }
}
