import { Harness } from './harness';

let harness: Harness;
beforeEach(() => {
  harness = new Harness();
  harness.contents.set('work/a.py', 'A').set('work/lib/b.py', 'B');
});
afterEach(() => harness.close());

const refresh = () => harness.server.receive({ type: 'refresh', document: 0, scope: 'project' });

test('reads files beside the notebook, and asks for none that a listing rules out', async () => {
  harness.open(['a.py', 'lib/b.py', 'none.py', 'no/c.py']);
  await harness.expectReports(['A', 'B', 'absent', 'absent']);
  const reads = harness.requests.filter(each => each.name === 'read');
  expect(reads).toHaveLength(2);
});

test('sends only the edited cell’s result, and withdraws a deleted cell’s', async () => {
  harness.open(['a.py', 'a.py']);
  await harness.expectReports(['A', 'A']);
  const before = harness.progress.length;
  harness.edit({ 1: 'lib/b.py' });
  await harness.expectReports(['A', 'B']);
  expect(harness.progress.slice(before).flatMap(p => p.changes.map(([id]) => id))).toEqual(['1']);
  harness.edit({}, ['1']);
  await harness.expectReports(['B']);
});

test('never checks a version that a newer one has replaced', async () => {
  harness.open(['a.py']);
  harness.edit({ 0: 'lib/b.py' });
  await harness.expectReports(['B']);
  expect(new Set(harness.progress.map(each => each.version))).toEqual(new Set([2]));
});

test('notices files that change, come and go', async () => {
  harness.open(['a.py', 'new.py', 'lib/b.py']);
  await harness.expectReports(['A', 'absent', 'B']);
  harness.contents.set('work/a.py', 'A2').set('work/new.py', 'N').delete('work/lib/b.py');
  refresh();
  await harness.expectReports(['A2', 'N', 'absent']);
});

test('a new data file causes no work', async () => {
  harness.open(['a.py']);
  await harness.expectReports(['A']);
  const before = harness.progress.length;
  harness.contents.set('work/out.csv', '1');
  refresh();
  await harness.expectReports(['A']);
  expect(harness.progress).toHaveLength(before);
});

test('a file that could not be read is unavailable, not absent, and is tried again', async () => {
  harness.failing = request => request.name === 'read';
  harness.open(['a.py']);
  await harness.expectReports(['unavailable']);
  harness.failing = () => false;
  refresh();
  await harness.expectReports(['A']);
});

test('sees a module as it is being edited, and as saved once it is closed', async () => {
  harness.open(['a.py']);
  await harness.expectReports(['A']);
  harness.open(['draft'], { path: 'work/a.py', kind: 'module' }, 1);
  await harness.expectReports(['draft']);
  harness.server.receive({ type: 'close', document: 1 });
  await harness.expectReports(['A']);
});

test('takes the mode from configuration and comments, and names a bad value', async () => {
  harness.contents.set('mypy.ini', '[mypy]\nstrict = True\npython_version = soon\n');
  harness.open(['a.py']);
  await harness.expectReports(['A']);
  expect(harness.status).toMatchObject({
    mode: 'strict',
    notices: [{ path: 'mypy.ini', line: 3 }]
  });
  harness.edit({ 0: '# pyright: basic' });
  await harness.expectReports(['absent']);
  expect(harness.status.mode).toBe('standard');
});
