/** `--watch`. It polls what the last pass looked at, which works on network and container mounts. */
import { setTimeout as sleep } from 'node:timers/promises';
import { Refusal } from './refusal';
import { runChecks } from './run';
import type { Session } from './session';
import { plain } from './terminal';

const POLL_MILLISECONDS = 300;
/** An editor saves in several steps. */
const SETTLE_MILLISECONDS = 60;

/** Runs until the user interrupts it. */
export async function watch(session: Session): Promise<never> {
  await runChecks(session);
  for (;;) {
    process.stderr.write('Watching for changes; press Ctrl+C to stop\n');
    const changed = await nextChanges(session);
    const { disk, environments, program } = session;
    if (changed.every(disk.isOnlyData)) program.dataChanged(changed);
    else {
      program.filesChanged(changed.some(path => environments.holds(path)) ? 'all' : 'project');
      environments.forget();
    }
    if (process.stdout.isTTY) console.clear();
    try {
      await runChecks(session);
    } catch (error) {
      // A configuration file may be half edited; the next save may mend it.
      if (!(error instanceof Refusal)) throw error;
      process.stderr.write(`nbtypecheck: error: ${plain(error.message)}\n`);
    }
  }
}

async function nextChanges({ disk }: Session): Promise<string[]> {
  for (;;) {
    await sleep(POLL_MILLISECONDS);
    const changed = disk.takeChanges();
    if (changed.length === 0) continue;
    await sleep(SETTLE_MILLISECONDS);
    return [...changed, ...disk.takeChanges()];
  }
}
