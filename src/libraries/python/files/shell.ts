/** What a shell command or a magic may do to files. A command that is not known may do anything. */
import { basename } from '../../../base/paths';
import { wordSet } from '../../../base/words';
import type { Disk } from '../../../models/disk';

/** They write no data file, unless their output is redirected. */
const HARMLESS = wordSet(`
  apt apt-get cat cd chmod clear cls column conda cut date df diff dir du echo env export file free grep head
  hostname jq less ll ls lscpu mamba md5sum micromamba mkdir more nl nproc nvcc nvidia-smi pip pip3 printenv
  printf ps pwd set sha256sum sleep stat tail tr tree true type uname wc whereis which whoami`);
const HARMLESS_LINE =
  /^(?:sudo )?(?:\{sys\.executable\}|python[\d.]*|uv) (?:-m )?(?:pip|--version|-V|add)\b/;
/** They change only the files that they are given. */
const CHANGING_OPERANDS = wordSet('rm rmdir del touch tee gzip gunzip');
const COPYING = wordSet('cp mv copy move ln');
/** Line magics that stand for a shell command. */
const ALIASES = wordSet('cat cp copy echo ln ls mv ren rm rmdir');
/** Cell magics whose body only shows something, or is checked as Python. */
const SHOWING = wordSet('capture html HTML javascript js latex markdown svg SVG');

const WORD = /"[^"]*"|'[^']*'|&&|\|\||\d?>&\d|[&\d]?>>?|[;|&\n]|(?:[^\s;|&>"']|"[^"]*"|'[^']*')+/g;

/** Nothing for a word that the shell or IPython fills in. */
function literal(word: string | undefined): string | undefined {
  return word === undefined || /[$*?{`~\\[]/.test(word) ? undefined : word.replace(/["']/g, '');
}

export function runShell(disk: Disk, script: string): void {
  const commands: string[][] = [[]];
  for (const [word] of script.replace(/(^|\s)#.*/g, '$1').matchAll(WORD)) {
    if (/^(?:&&|\|\||[;|&\n])$/.test(word)) commands.push([]);
    else commands.at(-1)!.push(word);
  }
  // After a `cd` the paths start somewhere else.
  const moves = commands.some(([name]) => name === 'cd');
  const changed = (path: string | undefined): void =>
    disk.note(moves ? undefined : path, 'changed');
  for (const words of commands) {
    const isRedirection = (at: number): boolean => /^[&\d]?>>?$/.test(words[at] ?? '');
    words.forEach((word, at) => isRedirection(at - 1) && changed(literal(word)));
    const [name, ...rest] = words.filter(
      (word, at) => !isRedirection(at) && !isRedirection(at - 1) && !word.includes('>&')
    );
    if (name && !HARMLESS.has(name) && !HARMLESS_LINE.test(words.join(' ')))
      targetsOf(name, rest).forEach(changed);
  }
}

function targetsOf(name: string, words: readonly string[]): (string | undefined)[] {
  const operands = words.filter(word => !word.startsWith('-')).map(literal);
  if (!operands.every(operand => operand !== undefined)) return [undefined];
  if (CHANGING_OPERANDS.has(name))
    return operands.flatMap(path => [path, path.replace(/\.gz$/, ''), `${path}.gz`]);
  if (COPYING.has(name) && !words.some(word => /^-\w*t|^--target/.test(word)))
    return copyTargets(operands.slice(0, -1), operands.at(-1), /^m/.test(name));
  return [undefined];
}

/** The destination may be the new file, or the folder that gets it. */
export function copyTargets(
  sources: readonly (string | undefined)[],
  destination: string | undefined,
  moves: boolean
): (string | undefined)[] {
  const isFolder = destination !== undefined && /(?:^|\/)\.{0,2}$/.test(destination);
  const made = sources.map(source =>
    isFolder && source ? `${destination}/${basename(source)}` : destination
  );
  return moves ? [...made, ...sources] : made;
}

/** `source` is a line that starts with `!` or `%`, an automagic, or a whole cell that starts with `%%`. */
export function runMagic(disk: Disk, source: string): void {
  const [, escape, name, line, body] =
    /^\s*(!{1,2}|%{0,2})(\S*)[ \t]*(.*)\r?\n?([^]*)$/.exec(source) ?? [];
  if (name === undefined) return disk.mayHave('changed');
  if (escape.startsWith('!') || (escape !== '%%' && ALIASES.has(name)))
    return runShell(disk, `${name} ${line} ${body}`);
  if (/^(?:sx|system|!|bash|sh)$/.test(name)) return runShell(disk, escape === '%%' ? body : line);
  if (escape !== '%%')
    return /^(?:sc|save|sql|R|fs)$/.test(name) ? disk.mayHave('changed') : undefined;
  if (name !== 'writefile' && name !== 'file')
    return SHOWING.has(name) ? undefined : disk.mayHave('changed');
  const words = line.match(WORD) ?? [];
  const path = literal(words.find(word => !word.startsWith('-')));
  // IPython ends the body with a line break.
  disk.note(path, words.length === 1 ? { text: body.replace(/\n?$/, '\n') } : 'changed');
}
