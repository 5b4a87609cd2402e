/** A position in the lines of a text, and the problems found so far. */
import { MAX_SYNTAX_PROBLEMS } from '../base/limits';
import type { Stmt } from './ast';
import { skipBlankLines } from './libraryLines';
import { splitLines } from './lines';
import { Reader } from './reader';
import { matchAt, type Source } from './scanner';
import type { ReadMagic } from './simpleStatements';
import { ParseFailure, makeToken, type Line, type Token } from './tokens';

export interface BlockState {
  readonly source: Source;
  readonly lines: readonly Line[];
  /** Absent in a library, whose errors are not reported. */
  readonly failures?: ParseFailure[];
  readonly readMagic?: ReadMagic;
  /** Lets a library take the statement at the position, and move past it, without parsing it. */
  readonly readLazily?: (state: BlockState) => Stmt | undefined;
  /** The index of the next line. */
  next: number;
  /** The indentation of each open block. */
  readonly indents: number[];
  /** How deep the outermost block is nested. */
  readonly depth: number;
  /** The index of the last line that had a problem. */
  lastBroken?: number;
  /** Whether the division into lines and blocks has become a guess. */
  layoutLost?: boolean;
}

function tokensOf(source: Source, line: Line): Token[] {
  if (line.tokens) return line.tokens;
  // The comments after the line are scanned too, because they may hold its types.
  const range = { start: line.start, end: skipBlankLines(source.text, line.end) };
  const lines = splitLines(source, range, 'python');
  const first = lines.at(0);
  if (first?.tokens && !first.failure && lines.length === 1) return first.tokens;
  const end = makeToken('end', '', line.end, line.end);
  return [
    ...(first?.tokens?.slice(0, -1) ?? []),
    makeToken('operator', '?', line.start, line.end),
    end
  ];
}

/** Moves past the next line, and gives its tokens. */
export function takeLine(state: BlockState): Reader {
  const tokens = tokensOf(state.source, state.lines[state.next++]);
  return new Reader(state.source, tokens, state.depth + state.indents.length);
}

const FIRST_WORD = /[\w\u0080-\uffff]+|@/y;

/** The word or sign that the next line starts with. */
export function firstWord({ source, lines, next }: BlockState): string {
  const { tokens, start } = lines[next];
  return tokens ? tokens[0].text : (matchAt(FIRST_WORD, source.text, start) ?? '');
}

/** Where the last line taken ends. */
export function endOfTaken(state: BlockState): number {
  return state.lines[state.next - 1].end;
}

/** A lost opening bracket or quote breaks lines above the one where it shows. */
const ROOT_CAUSE = /^(?:unmatched|unterminated)/;

/** Records a failure, unless it may well be the echo of an earlier one. */
export function report(state: BlockState, failure: ParseFailure, line = state.next - 1): void {
  const { failures = [], lastBroken = -2, layoutLost } = state;
  const last = failures.at(-1);
  state.lastBroken = line;
  state.layoutLost ||= failure.category !== 'syntax';
  if (last?.category === 'limit') return;
  if (!last || failure.category === 'limit') failures.push(failure);
  else if (failure.category === 'layout') {
    if (last.category === 'syntax' && ROOT_CAUSE.test(failure.message)) {
      failures.splice(0, failures.length, failure);
    }
  } else if (!layoutLost && line - lastBroken > 1 && failures.length < MAX_SYNTAX_PROBLEMS) {
    failures.push(failure);
  }
}

/** Reads from the line last taken. If it is broken, reports that and gives nothing. */
export function guarded<T>(state: BlockState, read: () => T): T | undefined {
  const { failure } = state.lines[state.next - 1];
  try {
    if (!failure) return read();
    report(state, failure);
  } catch (error) {
    if (!(error instanceof ParseFailure)) throw error;
    report(state, error);
  }
  return undefined;
}
