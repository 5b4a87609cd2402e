import { isSettingsComment, resolveSettings, type SettingLayers } from '../../src/config/settings';

function resolve(layers: SettingLayers, comments: string[] = [], moduleName = '__main__') {
  const placed = comments.map(text => ({ text, start: 0, end: text.length }));
  return resolveSettings(layers, placed, moduleName);
}

test('flags beat metadata, which beats comments, files and JupyterLab, in that order', () => {
  const layers = { defaults: { pythonMinor: 10 }, project: { pythonMinor: 11 } };
  const comment = ['# mypy: python-version=3.12'];
  const notebook = { pythonMinor: 13 };
  expect([
    resolve({}).pythonMinor,
    resolve({ defaults: layers.defaults }).pythonMinor,
    resolve(layers).pythonMinor,
    resolve(layers, comment).pythonMinor,
    resolve({ ...layers, notebook }, comment).pythonMinor,
    resolve({ ...layers, notebook, commandLine: { pythonMinor: 14 } }, comment).pythonMinor
  ]).toEqual([undefined, 10, 11, 12, 13, 14]);
});

test('a flag beats the strict mode beside it, but not a stronger one', () => {
  const project = { mode: 'strict', flags: { warn_return_any: false } } as const;
  expect(resolve({ project }).hasFlag('warn_return_any')).toBe(false);
  expect(resolve({ project }).hasFlag('strict_equality')).toBe(true);
  expect(resolve({ project, notebook: { mode: 'strict' } }).hasFlag('warn_return_any')).toBe(true);
});

test('standard mode undoes strict mode, and leaves single flags', () => {
  const project = { mode: 'strict', flags: { disallow_untyped_defs: true } } as const;
  const settings = resolve({ project }, ['# pyright: basic']);
  expect(settings.hasFlag('strict_equality')).toBe(false);
  expect(settings.hasFlag('disallow_untyped_defs')).toBe(true);
  expect(settings.hasFlag('disallow_incomplete_defs')).toBe(true);
});

test('comments take lists in quotes and switches turned round', () => {
  const settings = resolve({ project: { mode: 'strict' } }, [
    '# mypy: allow-untyped-defs, disable-error-code="index, import", implicit-reexport  # why'
  ]);
  expect(settings.hasFlag('disallow_untyped_defs')).toBe(false);
  expect(settings.hasFlag('no_implicit_reexport')).toBe(false);
  expect(settings.severityOf('index')).toBeUndefined();
  expect(settings.severityOf('import-not-found')).toBeUndefined();
  expect(isSettingsComment('# pyright: ignore[reportCallIssue]')).toBe(false);
});

test('codes are off, on or of another severity', () => {
  expect(resolve({ project: { mode: 'strict' } }).severityOf('explicit-override')).toBeUndefined();
  const settings = resolve({
    defaults: { severities: { index: 'warning', operator: 'off', 'exhaustive-match': 'note' } },
    project: { disabledCodes: ['return'] },
    commandLine: { enabledCodes: ['return', 'unused-ignore'] }
  });
  const codes = ['index', 'operator', 'exhaustive-match', 'return', 'deprecated'] as const;
  expect(codes.map(settings.severityOf)).toEqual([
    'warning',
    undefined,
    'note',
    'error',
    'warning'
  ]);
  expect(settings.hasFlag('warn_unused_ignores')).toBe(true);
});

test('the most specific section wins, whatever the order', () => {
  const section = (pattern: string, skipImports: boolean) => ({
    pattern,
    options: { skipImports }
  });
  const modules = [
    section('app.db.tests', true),
    section('*.tests.*', false),
    section('app.db.*', true),
    section('app.*', false)
  ];
  const { skipsImport } = resolve({ project: { skipImports: true, modules } });
  const names = ['other', 'app', 'app.db', 'app.db.a.b', 'app.db.a.tests', 'app.db.tests', 'apple'];
  expect(names.filter(skipsImport)).toEqual([
    'other',
    'app.db',
    'app.db.a.b',
    'app.db.tests',
    'apple'
  ]);
});

test('only what changes types changes the type key', () => {
  const key = (project: SettingLayers['project']) => resolve({ project }).typeKey;
  expect(key({ mode: 'strict', disabledCodes: ['index'], skipImports: false })).toBe(key({}));
  const changes = [
    {},
    { pythonMinor: 12 },
    { platform: 'win32' },
    { searchFolders: ['/src'] },
    { pythonCellMagics: ['spark'] },
    { modules: [{ pattern: 'a', options: { skipImports: true } }] }
  ];
  expect(new Set(changes.map(key)).size).toBe(changes.length);
});
