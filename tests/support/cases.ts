/** Reads the programs under tests/checker/cases. Their format is in tests/checker/README.md. */
import * as fs from 'node:fs';
import * as path from 'node:path';
import { findProjectConfig } from '../../src/config/projectConfig';
import type { Options } from '../../src/config/options';
import type { Severity } from '../../src/diagnostics/results';
import type { CellInput, DocumentSetup } from '../../src/program/api';
import { ENVIRONMENT } from './checker';
import { testFiles } from './files';
import { realEnvironment } from './packages';

export type Answer =
  | { kind: Severity; codes: string[]; at?: string; says: string[] }
  | { kind: 'reveal'; text: string };

export interface CaseCell extends CellInput {
  /** The line of the case file that holds the cell's first line. */
  readonly firstLine: number;
  /** The answers on each line of the cell. */
  readonly answers: readonly Answer[][];
}

export interface Case {
  readonly file: string;
  readonly title: string;
  readonly setup: DocumentSetup;
  readonly cells: readonly CaseCell[];
  /** By absolute path, in a folder that no other case uses. */
  readonly files: Record<string, string>;
  /** Set when the real packages are installed for it: the variants that go before them. */
  readonly variants?: readonly string[];
  /** Whether Python is to confirm the answers by running it. */
  readonly runs: boolean;
}

const CASES = path.resolve(__dirname, '../checker/cases');
const SEVERITIES: Record<string, Severity> = { '!': 'error', '~': 'warning', '.': 'note' };

/** The programs that need no real package. They are quick to check, so other tests use them too. */
export function readCases(): Case[] {
  return readAllCases().filter(({ variants }) => !variants);
}

export function readAllCases(): Case[] {
  return fs
    .readdirSync(CASES, { recursive: true, encoding: 'utf8' })
    .filter(file => file.endsWith('.cells'))
    .sort()
    .flatMap(file => {
      const lines = fs.readFileSync(path.join(CASES, file), 'utf8').split(/\r?\n/);
      return sections(lines, 1, /^=== (.+)/).map(section =>
        readCase(file.replaceAll(path.sep, '/'), section)
      );
    });
}

interface Section {
  readonly heading: string;
  readonly firstLine: number;
  readonly lines: string[];
}

function sections(lines: readonly string[], firstLine: number, divider: RegExp): Section[] {
  const found: Section[] = [];
  lines.forEach((line, i) => {
    const match = divider.exec(line);
    if (match) found.push({ heading: match[1] ?? '', firstLine: firstLine + i + 1, lines: [] });
    else found.at(-1)?.lines.push(line);
  });
  return found;
}

function readCase(file: string, { heading: title, firstLine, lines }: Section): Case {
  const folder = `/cases/${file}/${firstLine}`;
  const cells: CaseCell[] = [];
  const files: Record<string, string> = {};
  const packageFolders: string[] = [];
  let variants: string[] | undefined;
  let runs = false;
  let options: Options = {};
  let setup: DocumentSetup = {
    path: `${folder}/project/notebook.ipynb`,
    kind: 'notebook',
    environment: ENVIRONMENT,
    settings: {}
  };
  const parts = sections(['---', ...lines], firstLine - 1, /^---(?: (.+))?$/);
  for (const part of parts) {
    const [, word, rest] = /^(\S*) ?(.*)/.exec(part.heading)!;
    const text = part.lines.join('\n');
    if (word === 'file') files[`${folder}/project/${rest}`] = text;
    else if (word === 'installed') {
      files[`${folder}/site/${rest}`] = text;
      packageFolders[0] = `${folder}/site`;
    } else {
      if (word === 'strict') options = { ...options, mode: 'strict' };
      else if (word === 'packages') variants = rest.split(' ').filter(Boolean);
      else if (word === 'run') runs = true;
      else if (word === 'python') options = { ...options, pythonMinor: Number(rest.slice(2)) };
      else if (word === 'options') options = { ...options, ...JSON.parse(rest) };
      else if (word === 'module')
        setup = { ...setup, kind: 'module', path: `${folder}/project/${rest || 'main.py'}` };
      else if (word) throw new Error(`${file}:${part.firstLine - 1}: unknown divider "${word}"`);
      if (text.trim()) cells.push(readCell(`cell${cells.length}`, part));
    }
  }
  const project = findProjectConfig(testFiles(files), `${folder}/project`).config?.options;
  const readDataFiles = Object.keys(files).some(name => /\.(?:csv|tsv|txt|jsonl?)$/.test(name));
  const defaults = { disabledCodes: ['empty-body'], readDataFiles };
  const settings = { commandLine: options, project, defaults };
  const base = variants ? realEnvironment(...variants) : ENVIRONMENT;
  const environment = { ...base, packageFolders: [...packageFolders, ...base.packageFolders] };
  return { file, title, setup: { ...setup, environment, settings }, cells, files, variants, runs };
}

function readCell(id: string, { firstLine, lines }: Section): CaseCell {
  const split = lines.map(line => line.split(/ {2}#(?=[!~.=] )/));
  const text = split.map(([code]) => code).join('\n');
  return { id, text, firstLine, answers: split.map(([, ...marks]) => marks.map(readAnswer)) };
}

function readAnswer(mark: string): Answer {
  const rest = mark.slice(2).trim();
  if (mark[0] === '=') return { kind: 'reveal', text: rest };
  return {
    kind: SEVERITIES[mark[0]],
    codes: rest.split(' ')[0].split('|'),
    at: / at `(.*?)`/.exec(rest)?.[1],
    says: [...rest.matchAll(/ says `(.*?)`/g)].map(match => match[1])
  };
}

/** The statements at the margin of a case's cells, each with its decorators and clauses. */
export function statementsOf({ cells }: Case): string[] {
  return cells.flatMap(({ text }) => text.split(/(?<!^@.*)\n(?![\s)]|else|elif|except|finally)/m));
}
