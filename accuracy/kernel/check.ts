/**
 * Checks notebooks as JupyterLab would once some of their cells have run. The command knows no kernel.
 * Usage: node check.js PYTHON < JOBS, beside the command's own files.
 */
import fs from 'node:fs';

import type { Snapshot } from '../../src/base/observations';
import type { Request } from '../../src/cli/arguments';
import { absolute } from '../../src/cli/disk';
import { checkCells, readInput } from '../../src/cli/input';
import { placesIn } from '../../src/cli/places';
import { openSession } from '../../src/cli/session';

interface Job {
  readonly path: string;
  /** In order. One that raised has no values. */
  readonly runs: readonly (Partial<Snapshot> & { readonly cell: number })[];
}

async function main(): Promise<void> {
  const jobs = JSON.parse(fs.readFileSync(0, 'utf8')) as Job[];
  const { program, environments } = await openSession({
    python: process.argv[2],
    paths: ['.']
  } as unknown as Request);
  const reports = [];
  for (const job of jobs) {
    const path = absolute(job.path);
    const input = readInput(path, fs.readFileSync(path, 'utf8'));
    const document = program.open({
      path,
      kind: 'notebook',
      environment: await environments.of({ path }),
      settings: {}
    });
    checkCells(document, input);
    job.runs.forEach(({ cell, names, values }, run) => {
      const at = input.cells.findIndex(({ number }) => number === cell);
      if (at < 0) return;
      document.runtime!.learn({
        kind: 'queued',
        cellId: String(at),
        run,
        text: input.cells[at].text
      });
      if (names) document.runtime!.learn({ kind: 'names', names });
      document.runtime!.learn({ kind: 'ended', cellId: String(at), run, values });
    });
    while (document.step());
    reports.push(
      input.cells.flatMap((cell, at) =>
        document
          .result(String(at))
          .diagnostics.map(found => ({ ...found, ...placesIn(cell)(found) }))
      )
    );
    document.close();
  }
  process.stdout.write(JSON.stringify(reports));
}

void main();
