import { decodeText } from '../base/decode';
import type { QuickFix, Repair } from '../base/editorAnswers';
import { isJsonNotebook, isMarkdown } from '../base/fileKinds';
import type { NotebookChoices } from '../base/metadata';
import type { Span } from '../base/span';
import type { Options } from '../config/options';
import { resolveSettings, type SettingLayers } from '../config/settings';
import { withCellNumbers } from '../diagnostics/places';
import type { Related } from '../diagnostics/results';
import { distinctPackages } from '../diagnostics/unseenPackages';
import { moduleNameOf } from '../modules/moduleName';
import type { Document, DocumentSetup } from '../program/api';
import type { Target } from './discovery';
import { absolute, foldersIn } from './disk';
import { checkCells, readInput, type Input } from './input';
import { placesIn } from './places';
import { Refusal } from './refusal';
import type { FileReport, Fix, Message, RelatedPlace, Revealed } from './report';
import { encodedLike, replaceFile } from './rewrite';
import type { Session } from './session';

/** Throws a `Refusal` for a file that cannot be checked. */
export async function checkFile(
  session: Session,
  target: Target,
  project?: Options
): Promise<FileReport> {
  const { path, shown, failure } = target;
  if (failure) throw new Refusal(failure);
  const bytes = session.disk.bytesOrRefuse(path);
  const saved = decodeText(bytes, path);
  const input = readInput(path, saved);
  const settings = settingsOf(session, path, input.choices, project);
  const skipped = input.skipped ?? whyOff(session, path, input, settings);
  if (skipped) return { path, shown, messages: [], reveals: [], notes: [], skipped };

  const { request } = session;
  const { kind, kernelName } = input;
  const configured = project?.pythonExecutable;
  const environment = await session.environments.of({ path, configured, kernelName });
  const carriesFixes = request.format === 'json' || request.format === 'sarif';
  // A plain check starts sooner without these.
  const ide = carriesFixes || request.coverage ? await import('../ide/service') : undefined;
  const fixer = request.fix || request.diff ? await import('./fixes') : undefined;
  return withDocument(session, { path, kind, environment, settings }, document => {
    checkCells(document, input);
    const fixed = fixer?.fixAll(document, path, { saved, input }, request.unsafeFixes === true);
    if (fixed?.count && !request.diff) save(session, path, bytes, fixed.saved);
    const service = ide?.editorService(document);
    return {
      path,
      shown,
      ...findingsOf(
        session,
        document,
        fixed?.input ?? input,
        carriesFixes ? service!.repairs() : []
      ),
      lackedPython: !environment.searched,
      coverage: request.coverage ? service!.coverage() : undefined,
      fixed: fixed?.count,
      diff: (request.diff && fixer!.diffOf(shown, { saved, input }, fixed!)) || undefined
    };
  });
}

function save({ disk }: Session, path: string, before: Uint8Array, text: string): void {
  const after = encodedLike(before, path, text);
  if (disk.hasStandIn(path)) disk.standIn(path, after);
  else replaceFile(path, before, after);
}

function findingsOf(
  { disk }: Session,
  document: Document,
  { cells, notes }: Input,
  repairs: readonly Repair[]
) {
  const messages: Message[] = [];
  const reveals: Revealed[] = [];
  const results = cells.map((_, at) => document.result(String(at)));
  const placers: ReturnType<typeof placesIn>[] = [];
  const placeIn = (at: number, span: Span) => (placers[at] ??= placesIn(cells[at]))(span);
  const fixes = new Map(
    repairs.map(({ cellId, start, code, fix }) => [`${cellId} ${start} ${code}`, fix])
  );
  const placed = ({ title, certainty, changes }: QuickFix): Fix => ({
    title,
    certainty: certainty!,
    edits: changes.flatMap(({ cellId, edits }) =>
      edits.map(edit => ({ ...edit, ...placeIn(Number(cellId), edit) }))
    )
  });
  const placedElsewhere = ({ path, cellId, message, ...span }: Related): RelatedPlace[] => {
    if (cellId !== undefined) return [{ ...placeIn(Number(cellId), span), message }];
    const text = disk.read(path)?.replace(/\r\n?/g, '\n');
    return text === undefined ? [] : [{ ...placesIn({ text })(span), path, message }];
  };
  results.forEach((result, at) => {
    for (const diagnostic of result.diagnostics) {
      const { start, severity, code, message, related } = withCellNumbers(
        diagnostic,
        String(at),
        id => cells[Number(id)].number ?? Number(id) + 1
      );
      const fix = fixes.get(`${at} ${start} ${code}`);
      messages.push({
        ...placeIn(at, diagnostic),
        severity,
        code,
        message,
        fix: fix && placed(fix),
        related: related?.flatMap(placedElsewhere)
      });
    }
    for (const reveal of result.reveals) {
      const answer =
        reveal.kind === 'type'
          ? { type: reveal.type, facts: reveal.facts, table: reveal.table }
          : { locals: reveal.variables };
      reveals.push({ ...placeIn(at, reveal), ...answer });
    }
  });
  const unseen = distinctPackages(results.flatMap(result => result.unseen ?? []));
  return { messages, reveals, notes, unseen };
}

/** A file whose mode is off is said to be skipped, rather than to have no issues. */
function whyOff(
  session: Session,
  path: string,
  input: Input,
  layers: SettingLayers
): string | undefined {
  const { packageBases } = resolveSettings(layers, [], '');
  const name = input.isModule ? moduleNameOf(session.disk, path, packageBases).name : '__main__';
  if (resolveSettings(layers, [], name).mode !== 'off') return undefined;
  if (input.choices.mode === 'off') return "type checking is off in the notebook's metadata";
  // A comment outranks a configuration file, and only the checker can tell one from a string.
  const mayTurnOn = input.cells.some(cell => /#\s*(mypy|pyright):/.test(cell.text));
  return mayTurnOn ? undefined : 'type checking is off in the configuration';
}

export function settingsOf(
  { request }: Session,
  path: string,
  notebook: NotebookChoices,
  project: Options | undefined
): SettingLayers {
  // A notebook runs in its own folder, wherever it is checked from.
  const workingFolder = isJsonNotebook(path) || isMarkdown(path) ? undefined : absolute('.');
  const searchFolders = foldersIn(process.env.MYPYPATH);
  return { commandLine: { ...request.options, searchFolders, workingFolder }, notebook, project };
}

function withDocument<T>(
  session: Session,
  setup: DocumentSetup,
  use: (document: Document) => T
): T {
  try {
    const document = session.program.open(setup);
    try {
      return use(document);
    } finally {
      document.close();
    }
  } catch (error) {
    if (error instanceof Refusal) throw error;
    session.restart();
    const [what, where = ''] = (error instanceof Error ? `${error.stack}` : `${error}`).split('\n');
    throw new Refusal(`internal error; please report it: ${what} ${where.trim()}`);
  }
}
