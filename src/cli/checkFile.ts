import * as nodePath from 'node:path';
import { resolveSettings, type Options, type SettingLayers } from '../config/settings';
import type { CellResult } from '../diagnostics/results';
import type { Target } from './discovery';
import { absolute } from './disk';
import { readInput, type Input } from './input';
import { placesIn } from './places';
import { Refusal } from './refusal';
import type { FileReport, Message, Revealed } from './report';
import type { Session } from './session';

/** Throws a `Refusal` for a file that cannot be checked. */
export function checkFile(session: Session, target: Target, project?: Options): FileReport {
  const { path, shown, failure } = target;
  if (failure) throw new Refusal(failure);
  const input = readInput(path, session.disk.readOrRefuse(path));
  const settings = { commandLine: commandLineLayer(session), notebook: input.choices, project };
  // Comments rank below the metadata, so they cannot turn such a notebook on again.
  const isOff = input.choices.mode === 'off' && resolveSettings(settings, [], '').mode === 'off';
  const skipped =
    input.skipped ?? (isOff ? "type checking is off in the notebook's metadata" : undefined);
  if (skipped) return { path, shown, messages: [], reveals: [], notes: [], skipped };

  const messages: Message[] = [];
  const reveals: Revealed[] = [];
  checkCells(session, path, input, settings).forEach((result, at) => {
    if (result.diagnostics.length + result.reveals.length === 0) return;
    const placeOf = placesIn(input.cells[at]);
    for (const diagnostic of result.diagnostics) {
      const { severity, code, message } = diagnostic;
      messages.push({ ...placeOf(diagnostic), severity, code, message });
    }
    for (const reveal of result.reveals) {
      const answer = reveal.kind === 'type' ? { type: reveal.type } : { locals: reveal.variables };
      reveals.push({ ...placeOf(reveal), ...answer });
    }
  });
  return { path, shown, messages, reveals, notes: input.notes };
}

function commandLineLayer({ request }: Session): Options {
  const folders = process.env.MYPYPATH?.split(nodePath.delimiter).filter(folder => folder !== '');
  return { ...request.options, searchFolders: folders?.map(absolute) };
}

function checkCells(
  session: Session,
  path: string,
  { kind, cells }: Input,
  settings: SettingLayers
): CellResult[] {
  try {
    const document = session.program.open({
      path,
      kind,
      environment: session.environment,
      settings
    });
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
