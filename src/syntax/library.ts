/** A library's definitions and assignments as nodes that parse their parts on first use. */
import { MAX_SYNTAX_NESTING } from '../base/limits';
import type { AnnAssign, Assign, ClassDef, Expr, FunctionDef, Name, Stmt } from './ast';
import type { BlockState } from './blockState';
import { readDefinition, readStatements } from './blocks';
import { newSource } from './fragments';
import { findLines, withoutStringsAndComments } from './libraryLines';
import { nameOf } from './reader';
import { unknownValue } from './recovery';
import { lineEnd, type Source } from './scanner';
import { KEYWORDS, type Line } from './tokens';

export function readLibrary(text: string): readonly Stmt[] {
  const source = newSource(text);
  return readStatements({ ...stateOver(source, findLines(source), 0), readLazily });
}

function stateOver(source: Source, lines: readonly Line[], depth: number): BlockState {
  return { source, lines, depth, next: 0, indents: [] };
}

const DEFINITION = /(async[ \t]+def|def|class)[ \t]+([A-Za-z_]\w*)(?=[ \t]*[([:])/y;
const ASSIGNMENT = /([A-Za-z_]\w*)[ \t]*(:|=)(?!=)/y;
const ONE_CALL = /^ *[\w.]+\([^()]*\)$/;

function readLazily(state: BlockState): Stmt | undefined {
  const { source, lines, next: first } = state;
  const { text } = source;
  const { indent } = lines[first];
  let header = first;
  while (text[lines[header].start] === '@' && lines[header + 1]?.indent === indent) header++;
  DEFINITION.lastIndex = lines[header].start;
  const match = DEFINITION.exec(text);
  if (!match) return lazyAssignment(state);
  const name = nameAt(match[2], DEFINITION.lastIndex - match[2].length);
  let next = header + 1;
  while (next < lines.length && lines[next].indent > indent) next++;
  state.next = next;
  const extent = { source, lines, first, header, next, depth: state.depth + state.indents.length };
  return match[1] === 'class'
    ? new LazyClass(name, extent)
    : new LazyFunction(name, extent, match[1] !== 'def');
}

function nameAt(text: string, start: number): Name {
  return nameOf({ text, start, end: start + text.length });
}

/** Where a definition stands: the indexes of its first line, its header and the line after it. */
interface Extent {
  readonly source: Source;
  readonly lines: readonly Line[];
  readonly first: number;
  readonly header: number;
  readonly next: number;
  readonly depth: number;
}

abstract class LazyDefinition<Parsed extends FunctionDef | ClassDef> {
  readonly start: number;
  readonly end: number;
  #parsed: Parsed | undefined;
  #body: readonly Stmt[] | undefined;

  constructor(
    readonly name: Name,
    protected readonly extent: Extent
  ) {
    this.start = extent.lines[extent.first].start;
    this.end = extent.lines[extent.next - 1].end;
  }

  /** The decorators and the header's line, which may hold the body too. */
  protected get parsed(): Parsed {
    if (this.#parsed) return this.#parsed;
    const { source, lines, first, header, depth } = this.extent;
    const block: Stmt[] = [];
    readDefinition(stateOver(source, lines.slice(first, header + 1), depth), block);
    return (this.#parsed = block[0] as Parsed);
  }

  get decorators(): readonly Expr[] {
    return this.extent.first === this.extent.header ? [] : this.parsed.decorators;
  }

  get typeParams(): Parsed['typeParams'] {
    return this.extent.source.text[this.name.end] === '(' ? [] : this.parsed.typeParams;
  }

  get body(): readonly Stmt[] {
    const { source, lines, header, next, depth } = this.extent;
    if (next === header + 1) return this.parsed.body;
    if (depth >= MAX_SYNTAX_NESTING) return [];
    return (this.#body ??= readStatements({
      ...stateOver(source, lines.slice(header + 1, next), depth),
      readLazily
    }));
  }
}

class LazyClass extends LazyDefinition<ClassDef> implements ClassDef {
  readonly kind = 'ClassDef';

  get args(): ClassDef['args'] {
    return this.parsed.args;
  }
}

class LazyFunction extends LazyDefinition<FunctionDef> implements FunctionDef {
  readonly kind = 'FunctionDef';

  constructor(
    name: Name,
    extent: Extent,
    readonly isAsync: boolean
  ) {
    super(name, extent);
  }

  get params(): FunctionDef['params'] {
    return this.parsed.params;
  }

  get returns(): Expr | undefined {
    return this.parsed.returns;
  }

  get colon(): number {
    return this.parsed.colon;
  }

  bodyMatches(pattern: RegExp): boolean {
    const { source, lines, header, next } = this.extent;
    const code = source.text.slice(lines[Math.min(header + 1, next - 1)].start, this.end);
    return code.search(pattern) >= 0 && withoutStringsAndComments(code).search(pattern) >= 0;
  }
}

/** Takes `name = value` and `name: type`, where the text shows that there is nothing more to it. */
function lazyAssignment(state: BlockState): Stmt | undefined {
  const { source, lines, next } = state;
  const line = lines[next];
  ASSIGNMENT.lastIndex = line.start;
  const match = ASSIGNMENT.exec(source.text);
  if (!match || KEYWORDS.has(match[1]) || lines[next + 1]?.indent > line.indent) return undefined;
  const rest = source.text.slice(ASSIGNMENT.lastIndex, lineEnd(source.text, line.end));
  const annotated = match[2] === ':';
  const chained = rest.includes('=') && !ONE_CALL.test(rest);
  if (rest.includes(';') || (!annotated && (chained || /#\s*type:/.test(rest)))) return undefined;
  state.next++;
  const Node = annotated ? LazyAnnAssign : LazyAssign;
  return new Node(nameAt(match[1], line.start), source, line);
}

abstract class LazyAssignment {
  readonly start: number;
  readonly end: number;
  #parsed: Stmt | undefined;

  constructor(
    readonly target: Name,
    private readonly source: Source,
    private readonly line: Line
  ) {
    this.start = line.start;
    this.end = line.end;
  }

  protected get parsed(): Stmt {
    return (this.#parsed ??= readStatements(stateOver(this.source, [this.line], 0))[0]);
  }
}

class LazyAssign extends LazyAssignment implements Assign {
  readonly kind = 'Assign';
  readonly targets = [this.target];

  get value(): Expr {
    return this.parsed.kind === 'Assign' ? this.parsed.value : unknownValue(this);
  }
}

class LazyAnnAssign extends LazyAssignment implements AnnAssign {
  readonly kind = 'AnnAssign';

  get annotation(): Expr {
    return this.parsed.kind === 'AnnAssign' ? this.parsed.annotation : unknownValue(this);
  }

  get value(): Expr | undefined {
    return this.parsed.kind === 'AnnAssign' ? this.parsed.value : unknownValue(this);
  }
}
