/** Between the client's URIs and the checker's paths. */
import * as fs from 'node:fs';
import * as nodePath from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { isBundledPath } from '../../modules/stubPacks';
import { cacheFolder } from '../cacheFolder';
import { absolute, orNothing } from '../disk';

/** A document that is not a file, such as an unsaved one, counts as lying in the working folder. */
export function pathOfUri(uri: string): string {
  const file = orNothing(() => fileURLToPath(uri));
  if (file !== undefined) return absolute(file).replace(/^[a-z]:/, drive => drive.toUpperCase());
  return absolute(uri.replace(/[?#].*/, '').replace(/[^\w.-]+/g, '-'));
}

export function uriOfPath(path: string): string {
  return pathToFileURL(path).href;
}

/** Where the files lie that were written out for an editor to show. */
export function shownFolder(): string {
  return absolute(nodePath.join(cacheFolder(), `shown-${BUILD_VERSION}`));
}

/** An editor opens only real files, so a bundled stub or a member of a zip file is written out. */
export function uriToShow(path: string, text: string): string {
  if (!isBundledPath(path) && fs.existsSync(path)) return uriOfPath(path);
  const copy = nodePath.join(shownFolder(), path.replace(/[<>:]/g, ''));
  if (orNothing(() => fs.readFileSync(copy, 'utf8')) !== text) {
    fs.mkdirSync(nodePath.dirname(copy), { recursive: true, mode: 0o700 });
    fs.writeFileSync(copy, text);
  }
  return uriOfPath(copy);
}
