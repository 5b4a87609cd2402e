/** The warning for a file that is not there, with the path that was likely meant. */
import { MAX_FOLDERS_TRIED } from '../../base/limits';
import { nearName } from '../../base/nearName';
import { basename, dirname, joinPath } from '../../base/paths';
import { pythonText } from '../../base/pythonText';
import { pathIn, type Disk } from '../../models/disk';
import type { Use } from '../../models/model';
import type { Value } from '../../models/value';

/** A path as a message shows it: from the working folder, whose own name says nothing. */
export function shownPath(disk: Disk, written: string): string {
  const folder = disk.locate('.');
  if (written.startsWith(`${folder}/`)) return written.slice(folder!.length + 1);
  return written.replace(/^\/<[^/]*>\//, '');
}

export function reportMissing(use: Use, disk: Disk, value: Value): void {
  const written = pathIn(value)!;
  const meant = withNearNames(disk, written) ?? inOtherFolder(disk, written);
  // The usual file systems of these platforms take a name in any case.
  if (disk.platform !== 'linux' && meant?.toLowerCase() === written.toLowerCase()) return;
  const shown = (path: string): string => pythonText(shownPath(disk, path));
  const end = value.writtenEnd;
  const start =
    end?.text !== undefined && written.endsWith(end.text)
      ? written.slice(0, written.length - end.text.length)
      : undefined;
  const isFixable = start !== undefined && meant?.startsWith(start);
  use.report(isFixable ? end!.span : value.span, {
    code: 'file-not-found',
    message: `There is no file ${shown(written)}${meant === undefined ? '' : `; did you mean ${shown(meant)}?`}`,
    raises: 'FileNotFoundError',
    suggestion: isFixable
      ? use.respelt(end!.span, end!.text!, meant!.slice(start.length))
      : undefined
  });
}

function namesIn(disk: Disk, folder: string, kind: 'file' | 'folder'): string[] {
  const place = disk.locate(folder);
  const entries = place === undefined ? [] : [...disk.files.list(place)];
  return entries
    .filter(([name, own]) => own === kind && !/^[._]/.test(name))
    .map(([name]) => name)
    .sort();
}

/** Mends each name of the path that is not there. */
function withNearNames(disk: Disk, written: string): string | undefined {
  const names = written.split('/');
  for (const [at, name] of names.entries()) {
    const path = disk.locate(names.slice(0, at + 1).join('/') || '/');
    if (path === undefined || disk.files.kindOf(path) !== 'absent') continue;
    const isLast = at === names.length - 1;
    const there = namesIn(disk, dirname(path), isLast ? 'file' : 'folder');
    const near =
      nearName(name, there) ??
      (isLast ? there.find(each => each.startsWith(`${name}.`)) : undefined);
    if (near === undefined) return undefined;
    names[at] = near;
  }
  const mended = names.join('/');
  return mended === written ? undefined : mended;
}

/** Looks for a file of the same name one folder down or up. */
function inOtherFolder(disk: Disk, written: string): string | undefined {
  const name = basename(written.replaceAll('\\', '/'));
  const starts = [...new Set([dirname(written), '.'])];
  const below = starts.flatMap(start =>
    namesIn(disk, start, 'folder').map(folder => joinPath(start, folder))
  );
  return ['.', ...below.slice(0, MAX_FOLDERS_TRIED)]
    .map(folder => joinPath(folder, name))
    .concat(written.replaceAll('\\', '/'), joinPath('..', written))
    .find(path => {
      const place = disk.locate(path);
      return place !== undefined && disk.files.kindOf(place) === 'file';
    });
}
