import type { CellResult } from '../diagnostics/results';
import type { FileSystem } from '../modules/fileSystem';
import { parseCell } from '../syntax/parse';
import type { CellInput, Document, Program } from './api';

export function createProgram(_files: FileSystem): Program {
  return { open: openDocument, filesChanged: () => undefined };
}

function openDocument(): Document {
  const results = new Map<string, CellResult>();
  let changes = new Map<string, CellResult>();
  const editCell = (cell: CellInput): void => {
    const diagnostics = parseCell(cell.text, {}).problems.map(
      ({ start, end, message }) => ({ start, end, message, code: 'syntax', severity: 'error' }) as const
    );
    results.set(cell.id, { diagnostics, reveals: [] });
    changes.set(cell.id, { diagnostics, reveals: [] });
  };
  return {
    configure: () => undefined,
    setCells: cells => cells.forEach(editCell),
    editCell,
    step: () => false,
    takeChanges: () => {
      const taken = changes;
      changes = new Map();
      return taken;
    },
    result: id => results.get(id) ?? { diagnostics: [], reveals: [] },
    close: () => results.clear()
  };
}
