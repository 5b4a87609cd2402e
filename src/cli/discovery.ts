/** Turns the paths on the command line into the files to check, in a stable order. */
import * as fs from 'node:fs';
import * as nodePath from 'node:path';
import { isMarkdown, isSource, SOURCE_SUFFIXES } from '../base/fileKinds';
import { ancestors, joinPath, pathWithin } from '../base/paths';
import { markdownNotebook } from '../notebooks/markdownCells';
import type { Request } from './arguments';
import type { Configs } from './configs';
import { absolute, orNothing, realPath, relative, type Disk } from './disk';
import { isIgnored, rulesAbove, withRulesOf, type IgnoreRules } from './gitignore';
import { causeOf } from './refusal';

export interface Target {
  readonly path: string;
  /** The path as the user named it. */
  readonly shown: string;
  /** Why it cannot be checked, where that is already known. */
  readonly failure?: string;
}

const SKIPPED_NAME = /^(\..*|__pycache__|__MACOSX|node_modules|site-packages)$/;
const ENVIRONMENT_MARKS = ['pyvenv.cfg', 'conda-meta'];

export function discover(request: Request, disk: Disk, configs: Configs): Target[] {
  // Real paths, so that no link makes a loop or brings a file twice.
  const seen = new Set<string>();
  const isNew = (path: string): boolean => seen.size < seen.add(realPath(path)).size;
  const isExcluded = (path: string): boolean => {
    const fromHere = (): string => relative('.', path) + (path.endsWith('/') ? '/' : '');
    return request.exclude.some(pattern => pattern.test(fromHere())) || configs.excludes(path);
  };

  function walk(start: Target): Target[] {
    const found: Target[] = [];
    // Links wait until the end, so that a file goes by its own name where it has one.
    const links: (() => void)[] = [];
    const visit = (folder: Target, outer: IgnoreRules): void => {
      const listing = disk.list(folder.path);
      if (!listing) return void found.push({ ...folder, failure: whyUnlisted(folder.path) });
      if (folder !== start && ENVIRONMENT_MARKS.some(mark => listing.has(mark))) return;
      const rules = listing.has('.gitignore') ? withRulesOf(disk, outer, folder.path) : outer;
      for (const name of [...listing.keys()].sort()) {
        const isFolder = listing.get(name) === 'folder';
        if (SKIPPED_NAME.test(name) || !(isFolder || isSource(name))) continue;
        const entry = {
          path: joinPath(folder.path, name),
          shown: nodePath.join(folder.shown, name)
        };
        const marked = isFolder ? `${entry.path}/` : entry.path;
        if (isIgnored(rules, marked) || isExcluded(marked)) continue;
        const take = (): void => {
          if (!isNew(entry.path)) return;
          if (isFolder) visit(entry, rules);
          else if (!isProse(disk, entry.path)) found.push(entry);
        };
        if (orNothing(() => fs.lstatSync(entry.path).isSymbolicLink())) links.push(take);
        else take();
      }
    };
    visit(start, rulesAbove(disk, start.path));
    for (const take of links) take();
    return found.sort((a, b) => (a.path < b.path ? -1 : 1));
  }

  /** As a walk from the working folder would find, for a file that is named directly. */
  function isLeftOut(path: string): boolean {
    const [, ...above] = ancestors(path).filter(step => pathWithin(absolute('.'), step));
    return [path, ...above.map(folder => `${folder}/`)].some(isExcluded);
  }

  return request.paths.flatMap(shown => {
    const target = { path: absolute(shown), shown };
    const kind = disk.kindOf(target.path);
    if (!isNew(target.path)) return [];
    if (kind === 'folder') return walk(target);
    if (request.forceExclude && isLeftOut(target.path)) return [];
    const isOtherFile = kind === 'file' && !isSource(shown);
    return [isOtherFile ? { ...target, failure: `not an ${SOURCE_SUFFIXES} file` } : target];
  });
}

function isProse(disk: Disk, path: string): boolean {
  if (!isMarkdown(path)) return false;
  const text = disk.read(path)?.replace(/\r\n?/g, '\n');
  // A README that cannot be read is nobody's concern, but a Quarto document is.
  return text === undefined ? /\.md$/i.test(path) : !markdownNotebook(path, text);
}

function whyUnlisted(folder: string): string {
  try {
    fs.readdirSync(folder);
    return 'cannot read the folder';
  } catch (error) {
    return `cannot read the folder: ${causeOf(error)}`;
  }
}
