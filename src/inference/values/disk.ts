/** The disk is one more object of the flow, so what is done to it follows branches, loops and cells. */
import { basename } from '../../base/paths';
import type { Span } from '../../base/span';
import { Clue } from '../../binding/clues';
import { modelOf } from '../../libraries/registry';
import { Disk, DISK_STATE, UNTOUCHED, type DiskState } from '../../models/disk';
import { objectType } from '../../types/create';
import { withFacts } from '../../types/facts';
import type { Identity } from '../../types/model';
import type { Flow } from '../flow/flow';
import { change, factsNow } from '../flow/objects';

const DISK: Identity = { id: 'disk', born: new Map([[DISK_STATE, UNTOUCHED]]) };

/** Nothing in code that may run at any time, or that has no working folder of its own. */
export function diskOf(flow: Flow): Disk | undefined {
  const { home, run, globals } = flow;
  if (!globals.data || (isInFunction(flow) && !run.particular)) return undefined;
  return new Disk({
    files: globals.data.files,
    ownFolder: globals.data.ownFolder,
    platform: home.target.platform,
    state: () => factsNow(flow, DISK).get(DISK_STATE) as DiskState | undefined,
    setState: state => change(flow, withFacts(objectType(), undefined, [DISK]), DISK_STATE, state),
    reachOfFunctions(path) {
      if ([basename(path), '*'].some(name => home.hasClue(Clue.writesFile(name)))) return 'changed';
      return home.hasClue(Clue.makesFiles) ? 'made' : 'nothing';
    }
  });
}

function isInFunction(flow: Flow | undefined): boolean {
  return flow !== undefined && (flow.function !== undefined || isInFunction(flow.parent));
}

/** For a magic or a shell command. That of a cell takes in the rest of the cell. */
export function noteMagic(flow: Flow, { start, end }: Span): void {
  const disk = diskOf(flow);
  const line = flow.globals.sourceOf({ start, end });
  if (disk)
    modelOf('builtins').magicOnDisk?.(
      disk,
      line.startsWith('%%') ? flow.globals.sourceOf({ start, end: Infinity }) : line
    );
}
