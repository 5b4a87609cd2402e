/** The `.gitignore` files that hold in a folder. */
import { existsSync } from 'node:fs';
import ignore, { type Ignore } from 'ignore';
import { ancestors, joinPath, pathWithin } from '../base/paths';
import type { Disk } from './disk';

/** Innermost first. */
export type IgnoreRules = readonly { readonly folder: string; readonly rules: Ignore }[];

/** The rules of the repository above a folder, apart from those that ignore the folder itself. */
export function rulesAbove(disk: Disk, folder: string): IgnoreRules {
  const chain = ancestors(folder);
  const top = chain.findIndex(above => existsSync(joinPath(above, '.git')));
  if (top < 0) return [];
  const outermost = withRulesOf(disk, [], chain[top], '.git/info/exclude');
  return chain
    .slice(1, top + 1)
    .reduceRight((rules, above) => withRulesOf(disk, rules, above), outermost)
    .filter(rules => !isIgnored([rules], `${folder}/`));
}

export function withRulesOf(
  disk: Disk,
  outer: IgnoreRules,
  folder: string,
  file = '.gitignore'
): IgnoreRules {
  const text = disk.read(joinPath(folder, file));
  if (text === undefined) return outer;
  const options = { ignorecase: process.platform !== 'linux', allowRelativePaths: true };
  return [{ folder, rules: ignore(options).add(text) }, ...outer];
}

/** A folder's path ends in `/`. */
export function isIgnored(all: IgnoreRules, path: string): boolean {
  for (const { folder, rules } of all) {
    const inside = pathWithin(folder, path);
    if (!inside) continue;
    const { ignored, unignored } = rules.test(inside);
    if (ignored || unignored) return ignored;
  }
  return false;
}
