import { LATE_DATA_PATIENCE_MS, MIN_RANGE_BYTES } from '../../src/base/limits';
import * as formats from '../../src/data/formats';
import { NotLoaded, Unavailable } from '../../src/modules/fileSystem';
import type { AskHost, ContentsEntry, HostRequest } from '../../src/protocol/hostRequests';
import { LateFiles } from '../../src/scheduler/lateFiles';
import { DriveData } from '../../src/worker/driveData';
import { isProjectPath, ProjectFiles, projectPath } from '../../src/worker/projectFiles';

const [SMALL, LARGE] = ['small.csv', 'large.csv'].map(name => projectPath('', name));

function drive() {
  const entries: ContentsEntry[] = [
    { name: 'small.csv', kind: 'file', stamp: '1', size: 3 },
    { name: 'large.csv', kind: 'file', stamp: '1', size: 5e9 }
  ];
  const host = {
    requests: [] as string[],
    came: [] as string[],
    range: async (length: number): Promise<Uint8Array | null> => new Uint8Array(length)
  };
  const serve = async ({ name, params }: HostRequest) => {
    if (name === 'list') return [...entries];
    host.requests.push(name === 'range' ? `${params.start}-${params.end}` : name);
    return name === 'range'
      ? host.range(params.end - params.start)
      : { format: 'text', content: 'a,b' };
  };
  const ask = ((name, params) => serve({ name, params } as HostRequest)) as AskHost;
  const project = new ProjectFiles(ask);
  const source = new DriveData(project, ask, async () => formats);
  const mounts = [{ owns: isProjectPath, source: project, scope: 'project' } as const];
  const files = new LateFiles(mounts, () => undefined, {
    source,
    came: path => host.came.push(path)
  });
  async function settled<T>(look: () => T): Promise<T | 'unavailable'> {
    try {
      return look();
    } catch (error) {
      if (error instanceof Unavailable) return 'unavailable';
      if (!(error instanceof NotLoaded)) throw error;
      await files.load(error, { importedModules: () => [] });
      return settled(look);
    }
  }
  const data = files.data!;
  const read = (path: string, start: number, end: number) =>
    settled(() => data.open(path).read(start, end).length);
  return { entries, host, project, source, data, settled, read };
}

test('a small file comes whole, and a large one in ranges that serve nearby reads too', async () => {
  const { host, read } = drive();
  expect([await read(SMALL, 0, 1), await read(SMALL, 1, 3)]).toEqual([1, 2]);
  expect([await read(LARGE, 5e9 - 8, 5e9), await read(LARGE, 5e9 - 900, 5e9)]).toEqual([8, 900]);
  expect(host.requests).toEqual(['read', `${5e9 - MIN_RANGE_BYTES}-${5e9}`]);
});

test('a large file is left alone where the drive serves no ranges', async () => {
  const { host, source, read } = drive();
  host.range = async () => null;
  expect([await read(LARGE, 0, 9), await read(LARGE, 1e9, 1e9 + 9)]).toEqual([
    'unavailable',
    'unavailable'
  ]);
  expect([host.requests.length, source.takeChanges()]).toEqual([1, []]);
});

test('a failed request is tried again at the next refresh', async () => {
  const { host, source, read } = drive();
  const { range } = host;
  host.range = () => Promise.reject(new Error('no answer'));
  expect(await read(LARGE, 0, 9)).toBe('unavailable');
  host.range = range;
  expect([source.takeChanges(), await read(LARGE, 0, 9)]).toEqual([[LARGE], 9]);
});

test('a data file that changes or comes is no change of the project', async () => {
  const { entries, project, source, data, settled, read } = drive();
  const added = projectPath('', 'new.csv');
  await Promise.all([read(SMALL, 0, 1), read(LARGE, 0, 1)]);
  expect(await settled(() => data.kindOf(added))).toBeUndefined();
  entries[0] = { ...entries[0], stamp: '2' };
  entries.push({ ...entries[0], name: 'new.csv' });
  expect([await project.refresh(), source.takeChanges()]).toEqual([false, [SMALL, added]]);
});

test('what the server does not list is not called missing', async () => {
  const { data, settled } = drive();
  for (const path of [projectPath('', '.env'), '/home/me/a.csv'])
    expect(await settled(() => data.kindOf(path))).toBe('unavailable');
});

test('the check goes on without a slow file, and hears when it has come', async () => {
  jest.useFakeTimers();
  const { host, read } = drive();
  host.range = length => new Promise(resolve => setTimeout(resolve, 5000, new Uint8Array(length)));
  const first = read(LARGE, 0, 9);
  await jest.advanceTimersByTimeAsync(LATE_DATA_PATIENCE_MS);
  expect(await first).toBe('unavailable');
  await jest.advanceTimersByTimeAsync(5000);
  expect([host.came, await read(LARGE, 0, 9)]).toEqual([[LARGE], 9]);
  jest.useRealTimers();
});
