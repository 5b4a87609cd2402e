import { isJsonNotebook, isMarkdown } from '../base/fileKinds';
import type { NotebookChoices } from '../base/metadata';
import { resolveSettings, type Options, type SettingLayers } from '../config/settings';
import type { CellResult } from '../diagnostics/results';
import { distinctPackages } from '../diagnostics/unseenPackages';
import { moduleNameOf } from '../modules/moduleName';
import type { DocumentSetup } from '../program/api';
import type { Target } from './discovery';
import { absolute, foldersIn } from './disk';
import { readInput, type Input } from './input';
import { placesIn } from './places';
import { Refusal } from './refusal';
import type { FileReport, Message, Revealed } from './report';
import type { Session } from './session';

/** Throws a `Refusal` for a file that cannot be checked. */
export async function checkFile(
  session: Session,
  target: Target,
  project?: Options
): Promise<FileReport> {
  const { path, shown, failure } = target;
  if (failure) throw new Refusal(failure);
  const input = readInput(path, session.disk.readOrRefuse(path));
  const settings = settingsOf(session, path, input.choices, project);
  const skipped = input.skipped ?? whyOff(session, path, input, settings);
  if (skipped) return { path, shown, messages: [], reveals: [], notes: [], skipped };

  const { kind, cells, kernelName } = input;
  const configured = project?.pythonExecutable;
  const environment = await session.environments.of({ path, configured, kernelName });
  const messages: Message[] = [];
  const reveals: Revealed[] = [];
  const results = checkCells(session, { path, kind, environment, settings }, cells);
  results.forEach((result, at) => {
    if (result.diagnostics.length + result.reveals.length === 0) return;
    const placeOf = placesIn(cells[at]);
    for (const diagnostic of result.diagnostics) {
      const { severity, code, message } = diagnostic;
      messages.push({ ...placeOf(diagnostic), severity, code, message });
    }
    for (const reveal of result.reveals) {
      const answer = reveal.kind === 'type' ? { type: reveal.type } : { locals: reveal.variables };
      reveals.push({ ...placeOf(reveal), ...answer });
    }
  });
  const unseen = distinctPackages(results.flatMap(result => result.unseen ?? []));
  const lackedPython = !environment.searched;
  return { path, shown, messages, reveals, notes: input.notes, unseen, lackedPython };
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

function checkCells(session: Session, setup: DocumentSetup, cells: Input['cells']): CellResult[] {
  try {
    const document = session.program.open(setup);
    document.setCells(cells.map(({ text, silent }, at) => ({ id: String(at), text, silent })));
    while (document.step());
    const results = cells.map((_, at) => document.result(String(at)));
    document.close();
    return results;
  } catch (error) {
    session.restart();
    const [what, where = ''] = (error instanceof Error ? `${error.stack}` : `${error}`).split('\n');
    throw new Refusal(`internal error; please report it: ${what} ${where.trim()}`);
  }
}
