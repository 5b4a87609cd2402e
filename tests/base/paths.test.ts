import { ancestors, dirname, isAbsolute, joinPath, pathWithin } from '../../src/base/paths';

test.each([
  [['/a/b', '../c', './d'], '/a/c/d'],
  [['/a', '../../..'], '/'],
  [['/', 'a', 'b/'], '/a/b'],
  [['/a', '/b'], '/b'],
  [['a', '../../b'], '../b'],
  [['C:/a', '..\\..\\b'], 'C:/b'],
  [['/a', 'D:\\data\\x'], 'D:/data/x'],
  [['\\\\server\\share\\a', '../..'], '//server/share/']
])('joins %j', (parts, joined) => {
  expect(joinPath(...parts)).toBe(joined);
});

test('a root is its own folder', () => {
  expect(['/a', '/', 'C:/a', 'C:/'].map(dirname)).toEqual(['/', '/', 'C:/', 'C:/']);
  expect(ancestors('C:/a/b')).toEqual(['C:/a/b', 'C:/a', 'C:/']);
});

test('tells absolute paths, and paths inside a folder', () => {
  expect(['/a', 'c:/a', 'a', 'c:a'].map(isAbsolute)).toEqual([true, true, false, false]);
  expect(pathWithin('/a', '/a/b/c')).toBe('b/c');
  expect(pathWithin('/a', '/ab')).toBeUndefined();
});
