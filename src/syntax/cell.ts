/** IPython's rules for a cell as a whole: cell magics and automagics. */
import { MAX_SYNTAX_NESTING } from '../base/limits';
import type { Span } from '../base/span';
import { wordSet } from '../base/words';
import type { ParsedCell, ParsedSource, Stmt } from './ast';
import { readStatements } from './blocks';
import { newSource } from './fragments';
import { skipBlankLines } from './libraryLines';
import {
  codeOnLine,
  EXTENSION_MAGICS,
  LINE_MAGICS,
  namesBoundByExtension,
  readLineMagic,
  type MagicContext
} from './lineMagics';
import { magicEnd, splitLines } from './lines';
import {
  literalPath,
  magicCall,
  namesIn,
  optionNames,
  splitOptions,
  wordsIn,
  type MagicCall
} from './magicArguments';
import { finish, readModule } from './module';
import { dedent, hidePrompts } from './pasted';
import { misplacedSyntax } from './placement';
import { opaque } from './recovery';
import { breakLength, lineEnd, matchAt, nestingFailure, type Source } from './scanner';
import { namesBoundBy } from './scopes';
import type { ParseFailure } from './tokens';

/** Cell magics that hand their body to another program. */
const SCRIPT_MAGICS = wordSet('bash sh script perl ruby pypy python python2 python3 cmd');
const FOREIGN_MAGICS = wordSet(`
  ! sx system html HTML javascript js latex markdown svg SVG code_wrap R sql bigquery octave`);
/** Databricks marks the language of a whole cell with one `%`. */
const DATABRICKS_LANGUAGE = /%(?:sql|md|md-sandbox|sh|scala|r|fs|python|py)(?=\s|$)/y;

interface Cell {
  readonly source: Source;
  readonly failures: ParseFailure[];
  readonly pythonCellMagics: readonly string[];
}

export function readCell(written: string, pythonCellMagics: readonly string[]): ParsedCell {
  const text = hidePrompts(written);
  const newCell = (): Cell => ({ source: newSource(text), failures: [], pythonCellMagics });
  const start = firstCode(text, 0);
  if (/^%%(?:writefile|file)\s/.test(text.slice(start, start + 12))) {
    return readWrittenFile(written, magicCall(text, { start, end: lineEnd(text, start) }));
  }
  const cell = newCell();
  const parsed = finish(cell, readBody(cell, 0, 0), 'cell');
  const name = automagicName(text, start);
  if (name === undefined) return parsed;
  const magic = newCell();
  const span = { start, end: magicEnd(text, start) };
  const { statements } = readLineMagic(magicContext(magic, 0), span, false);
  return { ...parsed, automagic: { name, cell: finish(magic, statements, 'cell') } };
}

function firstCode(text: string, from: number): number {
  return from + (matchAt(/\s*/y, text, from)?.length ?? 0);
}

function afterLine(text: string, position: number): number {
  const end = lineEnd(text, position);
  return end + breakLength(text, end);
}

/** IPython tries a cell of one line as a magic, unless it assigns to the magic's name. */
function automagicName(text: string, start: number): string | undefined {
  const name = matchAt(/\w+(?=$|\s)(?!\s*[=,])/y, text, start);
  if (!name) return undefined;
  const hasArguments = firstCode(text, start + name.length) < text.length;
  if (!LINE_MAGICS.has(name) && !(hasArguments && EXTENSION_MAGICS.has(name))) return undefined;
  return firstCode(text, magicEnd(text, start)) === text.length ? name : undefined;
}

function magicContext(cell: Cell, depth: number): MagicContext {
  return {
    text: cell.source.text,
    readCode: range => compiledAlone(cell, readCode(cell, range, depth + 1))
  };
}

/** A magic compiles its code by itself, so that code is in no loop or function, and cannot await. */
function compiledAlone({ failures }: Cell, body: Stmt[]): Stmt[] {
  if (failures.length === 0) failures.push(...misplacedSyntax(body, 'magic').slice(0, 1));
  return body;
}

function readCode(cell: Cell, range: Span, depth: number): Stmt[] {
  const { source, failures } = cell;
  if (depth > MAX_SYNTAX_NESTING) return tooDeep(cell, range);
  const lines = dedent(splitLines(source, range, 'ipython'), source.text, range);
  return readStatements({
    source,
    lines,
    failures,
    next: 0,
    indents: [],
    depth,
    readMagic: (token, assigned, at) => readLineMagic(magicContext(cell, at), token, assigned)
  });
}

function tooDeep({ failures }: Cell, range: Span): Stmt[] {
  failures.push(nestingFailure(range));
  return [opaque(range, [], true)];
}

/** Reads the rest of the cell, which may start with a cell magic. */
function readBody(cell: Cell, from: number, depth: number): Stmt[] {
  const { text } = cell.source;
  // Colab lets comments stand above a cell magic.
  const start = firstCode(text, skipBlankLines(text, from));
  const rest = { start: from, end: text.length };
  if (depth > MAX_SYNTAX_NESTING) return tooDeep(cell, rest);
  const call = () => magicCall(text, { start, end: lineEnd(text, start) });
  if (text.startsWith('%%', start) && !call().name.endsWith('?')) {
    noteComments(cell, { start: from, end: start });
    return readCellMagic(cell, call(), depth + 1);
  }
  const language = matchAt(DATABRICKS_LANGUAGE, text, start);
  if (language?.startsWith('%py')) {
    const code = start + matchAt(/\S+[ \t]*/y, text, start)!.length;
    return readCode(cell, { start: code, end: text.length }, depth);
  }
  if (!language) return readCode(cell, rest, depth);
  // With a query on its line, `%sql` may as well be the line magic, with Python below.
  const hasQuery = language === '%sql' && wordsIn(text, call().args).length > 0;
  return hasQuery && isCode(cell, rest, depth) ? readCode(cell, rest, depth) : [];
}

function noteComments({ source }: Cell, range: Span): void {
  splitLines(source, range, 'python');
}

/** A copy in which reading reports and notes nothing to the cell. */
function trialOf(cell: Cell): Cell {
  return { ...cell, source: newSource(cell.source.text), failures: [] };
}

function isCode(cell: Cell, range: Span, depth: number): boolean {
  const trial = trialOf(cell);
  readCode(trial, range, depth);
  return trial.failures.length === 0;
}

function readCellMagic(cell: Cell, call: MagicCall, depth: number): Stmt[] {
  const { text } = cell.source;
  const { name, args } = call;
  const bodyStart = afterLine(text, call.end);
  const whole = { start: call.start, end: text.length };
  const python = codeOnLine(magicContext(cell, depth), call);
  if (python) {
    const body = [...python.code, ...compiledAlone(cell, readBody(cell, bodyStart, depth))];
    return name === 'timeit' ? [{ kind: 'Isolated', ...whole, body }, ...python.saved] : body;
  }
  if (name === 'capture') {
    const { operands } = splitOptions(wordsIn(text, args), []);
    const binds =
      operands.length && text[operands[0].start] !== '#' ? namesIn(text, operands[0]) : [];
    const body = readBody(cell, bodyStart, depth);
    return binds.length ? [...body, { ...opaque(call, binds), value: 'captured-output' }] : body;
  }
  if (cell.pythonCellMagics.some(listed => listed.replace(/^%+/, '') === name)) {
    return readBody(cell, bodyStart, depth);
  }
  if (SCRIPT_MAGICS.has(name)) {
    return [opaque(call, optionNames(text, args, ['--out', '--err', '--proc']))];
  }
  const bound = namesBoundByExtension(text, call, { start: args.start, end: text.length });
  if (FOREIGN_MAGICS.has(name) || name === 'writefile' || name === 'file') {
    return [opaque(call, bound)];
  }
  const trial = trialOf(cell);
  const body = readBody(trial, bodyStart, depth);
  const found = namesBoundBy(trial.failures.length === 0 ? body : body.filter(isReadable));
  const standIn = opaque(whole, [...bound, ...found.names], found.anything);
  return [{ ...standIn, touches: namesIn(text, args) }];
}

/** In a body that is only partly Python, such as Cython, definitions and imports still count. */
function isReadable({ kind }: Stmt): boolean {
  return (
    kind === 'FunctionDef' || kind === 'ClassDef' || kind === 'Import' || kind === 'ImportFrom'
  );
}

function readWrittenFile(text: string, call: MagicCall): ParsedCell {
  const { options, operands } = splitOptions(wordsIn(text, call.args), []);
  const path = literalPath(operands.at(0)?.text);
  const empty: ParsedSource = { body: [], problems: [], versioned: [], comments: [] };
  if (!path || !/\.pyi?$/.test(path)) return { ...empty, body: [opaque(call, [])] };
  const append = options.some(({ flag }) => flag === '-a' || flag === '--append');
  const start = afterLine(text, call.end);
  const module = readModule(text, start);
  // What is appended may continue a block, so it need not be a module by itself.
  const parsed = append && module.problems.length > 0 ? empty : module;
  return { ...parsed, writes: { path, append, text: text.slice(start) } };
}
