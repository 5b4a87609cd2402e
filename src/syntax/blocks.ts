/**
 * Builds blocks and compound statements from lines. A broken line costs only itself: a simple
 * statement becomes `Opaque`, and a header gets unknown parts and keeps its block.
 */
import { MAX_SYNTAX_NESTING } from '../base/limits';
import type { Span } from '../base/span';
import type { Branch, Expr, Handler, MatchCase, Stmt } from './ast';
import { endOfTaken, firstWord, guarded, report, takeLine, type BlockState } from './blockState';
import { expressionList, namedExpression } from './expressions';
import { attempt } from './fragments';
import * as headers from './headers';
import { UNREACHABLE_PATTERNS, irrefutablePart, readCasePattern } from './patterns';
import { Reader, nameOf } from './reader';
import { guessParameters, opaque, opaqueTokens, unknownValue } from './recovery';
import { layoutFailure, nestingFailure } from './scanner';
import { readSimpleStatement } from './simpleStatements';
import { unstarred } from './targets';
import { ParseFailure, findAtLevel, makeToken } from './tokens';
import { declaredByComment } from './typeComments';

/** Reads all the lines as one block. Where errors are reported, it must not be indented. */
export function readStatements(state: BlockState): Stmt[] {
  const body: Stmt[] = [];
  readLines(state, { indent: 0, narrowIndent: 0 }, -1, () => readStatement(state, body));
  return body;
}

/** Calls `read` at each statement that is indented more than `outer`. */
function readLines(
  state: BlockState,
  block: { readonly indent: number; readonly narrowIndent: number },
  outer: number,
  read: () => void
): void {
  const { lines, indents } = state;
  indents.push(block.indent);
  while (state.next < lines.length && lines[state.next].indent > outer) {
    const line = lines[state.next];
    const aligned = line.indent === block.indent && line.narrowIndent === block.narrowIndent;
    if (!aligned && state.failures) {
      const dedents = state.next > 0 && line.indent < lines[state.next - 1].indent;
      let message = 'unexpected indent';
      if (line.indent === block.indent || line.narrowIndent === block.narrowIndent)
        message = MIXED_TABS;
      else if (dedents) message = 'unindent does not match any outer indentation level';
      report(state, layoutFailure(message, line.tokens?.[0] ?? line), state.next);
    }
    read();
  }
  indents.pop();
}

const MIXED_TABS = 'inconsistent use of tabs and spaces in indentation';

/** Calls `read` at each statement of the block under the header just read. False if there is none. */
function readIndented(state: BlockState, header: Reader, read: () => void): boolean {
  const line = state.lines[state.next - 1];
  const first = state.lines.at(state.next);
  if (!first || first.indent <= line.indent) {
    const keyword = header.tokens[header.tokens[0].text === 'async' ? 1 : 0];
    const message = `expected an indented block after '${keyword.text}'`;
    if (state.failures) report(state, layoutFailure(message, first?.tokens?.[0] ?? keyword));
    return false;
  }
  if (first.narrowIndent <= line.narrowIndent) {
    report(state, layoutFailure(MIXED_TABS, first.tokens?.[0] ?? first), state.next);
  }
  if (state.depth + state.indents.length < MAX_SYNTAX_NESTING) {
    readLines(state, first, line.indent, read);
    return true;
  }
  report(state, nestingFailure(header.tokens[0]));
  while (state.lines[state.next]?.indent > line.indent) state.next++;
  return false;
}

/** The statements after a header: on the rest of its line, or indented below it. */
function readSuite(state: BlockState, header: Reader): Stmt[] {
  const body: Stmt[] = [];
  if (!header.done) readSimpleLine(state, header, body);
  else if (!readIndented(state, header, () => readStatement(state, body))) {
    body.push(opaque(header.previous, []));
  }
  return body;
}

function readSimpleLine(state: BlockState, reader: Reader, body: Stmt[]): void {
  const line = state.lines[state.next - 1];
  do {
    const { index, token } = reader;
    const statements = guarded(state, () => readSimpleStatement(reader, state.readMagic));
    if (statements) {
      for (const statement of statements) body.push(statement);
      continue;
    }
    const span = { start: token.start, end: line.end };
    const standIn = opaqueTokens(reader.tokens.slice(index), span);
    body.push(line.failure?.category === 'limit' ? { ...standIn, bindsAnything: true } : standIn);
    // These still end the flow, so that no missing `return` is reported on top.
    if (token.text === 'return') body.push({ kind: 'Return', ...span, value: unknownValue(span) });
    if (token.text === 'raise') {
      body.push({ kind: 'Raise', ...span, exception: unknownValue(span), cause: undefined });
    }
    return;
  } while (reader.accept(';') && !reader.done);
}

/** One header and its block. A broken header's names are bound at the start of the block. */
interface Clause<Header> extends Span {
  readonly header: Header | undefined;
  readonly keyword: Span;
  readonly body: Stmt[];
}

/** Reads a header from after its keyword. If it is broken, moves to after its likely colon. */
function readHeader<T>(state: BlockState, reader: Reader, read: (reader: Reader) => T) {
  const { tokens, depth } = reader;
  const header = guarded(state, () => {
    reader.accept('async');
    reader.take();
    return read(reader);
  });
  if (header === undefined) {
    const last = tokens.length - 1;
    const hasBlock = state.lines[state.next]?.indent > state.lines[state.next - 1].indent;
    const colon = hasBlock ? last : findAtLevel(tokens, 0, token => token.text === ':');
    reader.index = Math.min(last, colon + 1);
    reader.depth = depth;
  }
  return header;
}

function headerNames(reader: Reader): Stmt {
  const { tokens, index, end } = reader;
  return opaqueTokens([...tokens.slice(0, index), tokens[tokens.length - 1]], {
    start: tokens[0].start,
    end
  });
}

function readClause<T>(state: BlockState, read: (reader: Reader) => T): Clause<T> {
  const reader = takeLine(state);
  const keyword = reader.token;
  const header = readHeader(state, reader, read);
  const names = header === undefined ? headerNames(reader) : undefined;
  const body = readSuite(state, reader);
  if (names) body.unshift(names);
  return { start: keyword.start, end: endOfTaken(state), header, keyword, body };
}

function continuesWith(state: BlockState, indent: number, keyword: string): boolean {
  return state.lines[state.next]?.indent === indent && firstWord(state) === keyword;
}

function bareHeader(reader: Reader): true {
  if (reader.at('if')) throw new ParseFailure("expected ':'. Did you mean 'elif'?", reader.token);
  reader.expect(':');
  return true;
}

function optionalClause(state: BlockState, indent: number, keyword: string): Stmt[] {
  return continuesWith(state, indent, keyword) ? readClause(state, bareHeader).body : [];
}

function readStatement(state: BlockState, body: Stmt[]): void {
  const lazy = state.readLazily?.(state);
  if (lazy) return void body.push(lazy);
  const line = state.lines[state.next];
  const word = firstWord(state);
  const isAsync = word === 'async';
  switch (isAsync ? secondWord(state) : word) {
    case 'def':
      return readDefinition(state, body);
    case 'for':
      return readFor(state, isAsync, body);
    case 'with':
      return readWith(state, isAsync, body);
  }
  switch (word) {
    case '@':
    case 'class':
      if (line.tokens?.[1].text !== '=') return readDefinition(state, body);
      break;
    case 'if':
      return void body.push(readIf(state));
    case 'while':
      return void body.push(readWhile(state));
    case 'try':
      return void body.push(readTry(state));
    case 'elif':
    case 'else':
    case 'except':
    case 'finally': {
      const message = `'${word}' does not continue a statement at this indentation`;
      report(state, layoutFailure(message, line.tokens?.[0] ?? line), state.next);
      return void body.push(readStrayBlock(state));
    }
    case 'match':
      if (startsMatch(state)) return void body.push(readMatch(state));
  }
  const reader = takeLine(state);
  readSimpleLine(state, reader, body);
  // A broken line with a block below it was meant as a header, say with a misspelt keyword.
  if (state.lastBroken === state.next - 1 && state.lines[state.next]?.indent > line.indent) {
    const block: Stmt[] = [];
    state.layoutLost = true;
    readIndented(state, reader, () => readStatement(state, block));
    body.push(perhaps({ start: line.start, end: endOfTaken(state) }, reader.tokens[0], block));
  }
}

function peekLine(state: BlockState): Reader {
  const reader = takeLine(state);
  state.next--;
  return reader;
}

function secondWord(state: BlockState): string {
  return peekLine(state).peek().text;
}

/** A block that may or may not run. */
function perhaps({ start, end }: Span, keyword: Span, body: Stmt[]): Stmt {
  return { kind: 'If', start, end, branches: [{ test: unknownValue(keyword), body }], orElse: [] };
}

function readStrayBlock(state: BlockState): Stmt {
  const clause = readClause(state, reader => reader.unexpected());
  return perhaps(clause, clause.keyword, clause.body);
}

function readBranch(state: BlockState): Branch {
  const { header, keyword, body } = readClause(state, headers.conditionHeader);
  return { test: header ?? unknownValue(keyword), body };
}

function readIf(state: BlockState): Stmt {
  const { start, indent } = state.lines[state.next];
  const branches = [readBranch(state)];
  while (continuesWith(state, indent, 'elif')) branches.push(readBranch(state));
  const orElse = optionalClause(state, indent, 'else');
  return { kind: 'If', start, end: endOfTaken(state), branches, orElse };
}

function readWhile(state: BlockState): Stmt {
  const { start, indent } = state.lines[state.next];
  const { test, body } = readBranch(state);
  const orElse = optionalClause(state, indent, 'else');
  return { kind: 'While', start, end: endOfTaken(state), test, body, orElse };
}

function readFor(state: BlockState, isAsync: boolean, block: Stmt[]): void {
  const { start, indent } = state.lines[state.next];
  const { header, keyword, body } = readClause(state, reader => {
    const parts = headers.forHeader(reader);
    block.push(...declaredByComment(reader, parts.target));
    return parts;
  });
  const orElse = optionalClause(state, indent, 'else');
  const end = endOfTaken(state);
  block.push(
    header
      ? { kind: 'For', start, end, isAsync, ...header, body, orElse }
      : { kind: 'While', start, end, test: unknownValue(keyword), body, orElse }
  );
}

function readWith(state: BlockState, isAsync: boolean, block: Stmt[]): void {
  const { start, end, header, body } = readClause(state, reader => {
    const items = headers.withHeader(reader);
    const target = items.length === 1 ? items[0].target : undefined;
    if (target) block.push(...declaredByComment(reader, target));
    return items;
  });
  block.push({ kind: 'With', start, end, isAsync, items: header ?? [], body });
}

function readTry(state: BlockState): Stmt {
  const { indent } = state.lines[state.next];
  const { start, keyword, body } = readClause(state, bareHeader);
  const handlers: Handler[] = [];
  let star: boolean | undefined;
  let catchAll: Span | undefined;
  while (continuesWith(state, indent, 'except')) {
    const clause = readClause(state, reader => {
      if (catchAll) throw new ParseFailure("default 'except:' must be last", catchAll);
      const header = headers.exceptHeader(reader);
      if (header.star === (star ??= header.star)) return header;
      const message = "cannot have both 'except' and 'except*' on the same 'try'";
      throw new ParseFailure(message, reader.tokens[0]);
    });
    const { type, name } = clause.header ?? { type: unknownValue(clause.keyword), name: undefined };
    catchAll = type ? undefined : clause.keyword;
    handlers.push({ start: clause.start, end: clause.end, type, name, body: clause.body });
  }
  if (handlers.length === 0 && !continuesWith(state, indent, 'finally')) {
    const next = state.lines.at(state.next);
    const place = (next ?? state.lines[state.next - 1]).tokens?.[0] ?? keyword;
    report(state, layoutFailure("expected 'except' or 'finally' block", place));
  }
  const orElse = optionalClause(state, indent, 'else');
  const finalBody = optionalClause(state, indent, 'finally');
  const end = endOfTaken(state);
  return { kind: 'Try', start, end, body, handlers, star: star ?? false, orElse, finalBody };
}

/** `match` is a name, except in a header. */
function startsMatch(state: BlockState): boolean {
  const { tokens } = peekLine(state);
  if (tokens.length > 3 && tokens[tokens.length - 2].text === ':') return true;
  const below = state.lines.at(state.next + 1);
  return below?.tokens?.[0].text === 'case' && below.indent > state.lines[state.next].indent;
}

function readMatch(state: BlockState): Stmt {
  const reader = takeLine(state);
  const keyword = reader.token;
  const subject = readHeader(state, reader, () => {
    const value = unstarred(expressionList(reader, 'named'));
    headers.colon(reader);
    return reader.done ? value : reader.unexpected();
  });
  const cases: MatchCase[] = [];
  readIndented(state, reader, () => cases.push(readCase(state, cases.at(-1))));
  const span = { start: keyword.start, end: endOfTaken(state) };
  return { kind: 'Match', ...span, subject: subject ?? unknownValue(keyword), cases };
}

function readCase(state: BlockState, previous: MatchCase | undefined): MatchCase {
  const { header, keyword, body } = readClause(state, reader => {
    if (reader.tokens[0].text !== 'case')
      throw new ParseFailure("expected 'case'", reader.tokens[0]);
    const catchAll = previous && !previous.guard && irrefutablePart(previous.pattern);
    if (catchAll) throw new ParseFailure(UNREACHABLE_PATTERNS, catchAll);
    const pattern = readCasePattern(reader);
    const guard = reader.accept('if') ? namedExpression(reader) : undefined;
    headers.colon(reader);
    return { pattern, guard };
  });
  if (header) return { ...header, body };
  const { start, end } = keyword;
  const pattern = {
    kind: 'CapturePattern',
    start,
    end,
    pattern: undefined,
    name: undefined
  } as const;
  return { pattern, guard: unknownValue(keyword), body };
}

function readDecorator(state: BlockState): Expr {
  const reader = takeLine(state);
  const sign = reader.take();
  return guarded(state, () => headers.decorator(reader)) ?? unknownValue(sign);
}

export function readDefinition(state: BlockState, block: Stmt[]): void {
  const { start, indent } = state.lines[state.next];
  const decorators: Expr[] = [];
  while (continuesWith(state, indent, '@')) decorators.push(readDecorator(state));
  const next = state.lines.at(state.next);
  const isAsync = !!next && firstWord(state) === 'async';
  const keyword = next && (isAsync ? secondWord(state) : firstWord(state));
  if (next?.indent !== indent || (keyword !== 'def' && (keyword !== 'class' || isAsync))) {
    const place = next?.tokens?.[0] ?? decorators[decorators.length - 1];
    report(state, layoutFailure("expected 'def' or 'class' after a decorator", place));
    for (const value of decorators)
      block.push({ kind: 'Expr', start: value.start, end: value.end, value });
    return;
  }
  const reader = takeLine(state);
  const nameToken = reader.tokens[isAsync ? 2 : 1];
  const name = nameOf(nameToken.kind === 'name' ? nameToken : { ...reader.token, text: '_' });
  const unknown = unknownValue(reader.token);
  if (keyword === 'class') {
    const base = { start: unknown.start, end: unknown.end, keyword: undefined, star: '' } as const;
    const header = readHeader(state, reader, headers.classHeader) ?? {
      name,
      typeParams: [],
      args: [{ ...base, value: unknown }]
    };
    const body = readSuite(state, reader);
    block.push({ kind: 'ClassDef', start, end: endOfTaken(state), decorators, ...header, body });
    return;
  }
  const header = readHeader(state, reader, headers.functionHeader) ?? repairedHeader(reader);
  const parts = header ?? {
    name,
    typeParams: [],
    params: guessParameters(reader.tokens),
    returns: undefined,
    colon: reader.previous.start
  };
  const body = readSuite(state, reader);
  const end = endOfTaken(state);
  const source = reader.source.text.slice(start, end);
  block.push({ kind: 'FunctionDef', start, end, isAsync, decorators, ...parts, body, source });
  // The guessed signature must not accuse any caller.
  if (!header) block.push(opaque(name, [name]));
}

/** The header of a `def` that lacks only its colon. */
function repairedHeader({ source, tokens, depth }: Reader): headers.FunctionHeader | undefined {
  const end = tokens[tokens.length - 1];
  const colon = makeToken('operator', ':', end.start - 1, end.start);
  const reader = new Reader(source, [...tokens.slice(0, -1), colon, end], depth);
  reader.index = tokens[0].text === 'async' ? 2 : 1;
  const header = attempt(() => headers.functionHeader(reader));
  return reader.done ? header : undefined;
}
