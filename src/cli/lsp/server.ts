/** `--lsp`: the language server, on standard input and output. */
import {
  CodeActionKind,
  createConnection,
  ErrorCodes,
  TextDocumentSyncKind,
  type ClientCapabilities,
  type InitializeParams,
  type ResponseMessage,
  type ServerCapabilities
} from 'vscode-languageserver/node';
import { isRecord } from '../../base/json';
import { LAST_MESSAGES_MS } from '../../base/limits';
import { orNothing } from '../disk';
import type { Session } from '../session';
import { Documents } from './documents';
import { answerFixes } from './fixes';
import { answerHelp } from './help';
import { ForgivingReader } from './messageReader';
import { WholeMessageWriter } from './messageWriter';
import { answerNames } from './names';
import type { ClientSettings } from './protocol';
import { Publisher } from './publisher';
import { answerChecks } from './summary';
import { pathOfUri } from './uris';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  // Cells of every language, since one that is coloured as SQL may be a magic that binds a name.
  notebookDocumentSync: { notebookSelector: [{ notebook: 'jupyter-notebook' }], save: true },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  hoverProvider: true,
  completionProvider: { triggerCharacters: ['.', '"', "'"], resolveProvider: true },
  signatureHelpProvider: { triggerCharacters: ['(', ','] },
  definitionProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  inlayHintProvider: { resolveProvider: true }
};

/** Runs until the client says `exit` or goes away. */
export function serve(session: Session): Promise<number> {
  const writer = new WholeMessageWriter(process.stdout);
  const reader = new ForgivingReader(process.stdin, message => {
    const error = { code: ErrorCodes.ParseError, message };
    void writer.write({ jsonrpc: '2.0', id: null, error } as ResponseMessage);
  });
  const connection = createConnection(reader, writer);
  const log = (error: unknown): void => console.error('nbtypecheck:', error);
  process.on('uncaughtException', log).on('unhandledRejection', log);

  const publisher = new Publisher(connection);
  const documents = new Documents(connection, session, publisher);
  publisher.answerPulls(documents);
  for (const answer of [answerHelp, answerFixes, answerChecks]) answer(connection, documents);
  let client: ClientCapabilities = {};
  answerNames(connection, documents, () => client);

  let initial: ClientSettings = {};
  connection.onInitialize(params => {
    client = params.capabilities;
    documents.host.roots = rootsOf(params);
    // The first is to the server what the working folder is to the command.
    orNothing(() => process.chdir(documents.host.roots[0]));
    publisher.meet(client);
    initial = readSettings(params.initializationOptions);
    documents.host.configure(initial);
    const diagnosticProvider = publisher.offersPull
      ? { identifier: 'nbtypecheck', interFileDependencies: true, workspaceDiagnostics: false }
      : undefined;
    return {
      capabilities: { ...CAPABILITIES, diagnosticProvider },
      serverInfo: { name: 'nbtypecheck', version: BUILD_VERSION }
    };
  });
  connection.onDidChangeConfiguration(({ settings }) => {
    if (isRecord(settings)) documents.host.configure({ ...initial, ...readSettings(settings) });
  });

  let isShutDown = false;
  connection.onShutdown(() => void (isShutDown = true));
  connection.listen();
  return new Promise(resolve =>
    reader.onClose(() => setTimeout(() => resolve(isShutDown ? 0 : 1), LAST_MESSAGES_MS))
  );
}

function rootsOf({ workspaceFolders, rootUri }: InitializeParams): string[] {
  const uris = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
  return uris.filter(uri => uri.startsWith('file:')).map(pathOfUri);
}

function readSettings(given: unknown): ClientSettings {
  const section = isRecord(given) && isRecord(given.nbtypecheck) ? given.nbtypecheck : given;
  if (!isRecord(section)) return {};
  const { python, strict } = section;
  return {
    ...(typeof python === 'string' && { python }),
    ...(typeof strict === 'boolean' && { strict })
  };
}
