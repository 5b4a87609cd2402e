/** Finds the structure of a docstring in numpydoc, Google, Sphinx or no style at all. */
import { MAX_DOCSTRING_LENGTH, MAX_DOCSTRING_DEPTH } from './limits';

export interface Field {
  /** Such as `x, y` or `**kwargs`. For a result it is often the type. */
  readonly name: string;
  readonly type: string;
  readonly body: readonly Block[];
}

export type Block =
  | { readonly kind: 'heading' | 'paragraph' | 'code' | 'verbatim'; readonly text: string }
  | { readonly kind: 'fields'; readonly fields: readonly Field[] }
  | { readonly kind: 'list'; readonly items: readonly (readonly Block[])[] }
  | { readonly kind: 'aside'; readonly title: string; readonly body: readonly Block[] };

const FIELD_SECTION =
  /^((other |keyword )?(param(eter)?s|arg(ument)?s)|attributes|methods|returns?|yields?|receives|raises|warns|see also)$/i;
const GOOGLE_SECTION = /^(examples?|notes?|warnings?|references|todo)$/i;
const UNDERLINE = /^(-{3,}|={3,}|~{3,})$/;
const BULLET = /^[-*+•] +/;
const DIRECTIVE = /^\.\. ([\w:-]+)::\s*(.*)$/;
const CODE_DIRECTIVE = /^(code|code-block|sourcecode|ipython|doctest|plot|math|testcode)$/;
const SPHINX_FIELD = /^:(param|arg|keyword|type|returns?|rtype|raises?)(?: ([^:]+))?:(?!`)\s*(.*)$/;
/** A table's rule, or an item of a numbered list. */
const LAID_OUT = /^(=+( +=+)+|\+[-=+]+\+|\|.*\||\d+[.)] .*)$/;

export function parseDocstring(docstring: string): Block[] {
  const text = docstring.slice(0, MAX_DOCSTRING_LENGTH).replaceAll('\t', '    ');
  const [first, ...rest] = text.split(/\r\n?|\n/).map(line => line.trimEnd());
  // The first line follows the quotes, so it says nothing of the others' margin.
  return parseBlocks([first.trim(), ...dedent(rest)], 0);
}

/** What the docstring says of one parameter. */
export function parameterText(blocks: readonly Block[], name: string): readonly Block[] {
  const names = (field: Field): string[] =>
    field.name.split(',').map(each => each.replace(/[\s*\\]/g, ''));
  const fields = blocks.flatMap(block => (block.kind === 'fields' ? block.fields : []));
  return fields.find(field => names(field).includes(name))?.body ?? [];
}

/** The lines that have not been read, and how deep they lie. */
interface Cursor {
  readonly lines: readonly string[];
  readonly depth: number;
  at: number;
}

function parseBlocks(lines: readonly string[], depth: number): Block[] {
  if (depth > MAX_DOCSTRING_DEPTH) return [{ kind: 'verbatim', text: joined(lines) }];
  const cursor: Cursor = { lines, depth, at: 0 };
  const blocks: Block[] = [];
  while (cursor.at < lines.length) {
    if (lines[cursor.at] === '') cursor.at++;
    else blocks.push(...readBlocks(cursor));
  }
  return blocks;
}

function readBlocks(cursor: Cursor): Block[] {
  const line = cursor.lines[cursor.at];
  if (isIndented(line)) return [{ kind: 'verbatim', text: joined(takeIndented(cursor)) }];
  if (startsNumpySection(cursor)) return readNumpySection(cursor);
  if (startsGoogleSection(cursor)) return readGoogleSection(cursor);
  if (SPHINX_FIELD.test(line)) return [readSphinxFields(cursor)];
  if (DIRECTIVE.test(line)) return [readDirective(cursor)];
  if (BULLET.test(line)) return [readList(cursor)];
  if (line.startsWith('```')) {
    cursor.at++;
    const code = takeWhile(cursor, each => !each.startsWith('```'));
    cursor.at++;
    return [{ kind: 'code', text: joined(code) }];
  }
  if (line.startsWith('>>>') || LAID_OUT.test(line)) {
    const text = joined(takeWhile(cursor, each => each !== ''));
    return [{ kind: line.startsWith('>>>') ? 'code' : 'verbatim', text }];
  }
  return [readParagraph(cursor)];
}

function readParagraph(cursor: Cursor): Block {
  const first = cursor.lines[cursor.at++];
  const goesOn = (line: string): boolean =>
    !/^($| |>>>|```)/.test(line) &&
    ![BULLET, SPHINX_FIELD, DIRECTIVE, LAID_OUT].some(start => start.test(line)) &&
    !startsNumpySection(cursor) &&
    !startsGoogleSection(cursor);
  const text = [first, ...takeWhile(cursor, goesOn)].join(' ').replace(/::$/, ':');
  return { kind: 'paragraph', text };
}

function startsNumpySection({ lines, at }: Cursor): boolean {
  return /^\w/.test(lines[at]) && UNDERLINE.test(lines[at + 1] ?? '');
}

function readNumpySection(cursor: Cursor): Block[] {
  const heading = { kind: 'heading', text: cursor.lines[cursor.at] } as const;
  cursor.at += 2;
  if (!FIELD_SECTION.test(heading.text)) return [heading];
  const lines = takeWhile(cursor, () => !startsNumpySection(cursor));
  const fields = entries(dedent(lines)).map(([head, body]) => {
    const [, name = head, type = ''] = /^(.+?)(?: :|: )(?!\w+:`)\s*(.*)$/.exec(head) ?? [];
    return { name, type, body: parseBlocks(body, cursor.depth + 1) };
  });
  return [heading, { kind: 'fields', fields }];
}

function startsGoogleSection({ lines, at }: Cursor): boolean {
  const title = /^([A-Z][\w ]*):$/.exec(lines[at])?.[1] ?? '';
  const next = lines[at + 1] || lines[at + 2] || '';
  return (FIELD_SECTION.test(title) || GOOGLE_SECTION.test(title)) && isIndented(next);
}

function readGoogleSection(cursor: Cursor): Block[] {
  const heading = { kind: 'heading', text: cursor.lines[cursor.at++].slice(0, -1) } as const;
  const lines = takeIndented(cursor);
  // A result is told in prose, which may begin with its type.
  if (!FIELD_SECTION.test(heading.text) || /^(return|yield)/i.test(heading.text)) {
    return [heading, ...parseBlocks(lines, cursor.depth + 1)];
  }
  const fields = entries(lines).map(([head, body]) => {
    const [, name = head, type = '', text = ''] =
      /^([^:(]+?)(?: ?\((.*?)\))? ?:(?: (.*))?$/.exec(head) ?? [];
    return { name, type, body: parseBlocks([text, ...body], cursor.depth + 1) };
  });
  return [heading, { kind: 'fields', fields }];
}

function readSphinxFields(cursor: Cursor): Block {
  const fields = new Map<string, Field>();
  for (let match; (match = SPHINX_FIELD.exec(cursor.lines[cursor.at] ?? ''));) {
    cursor.at++;
    const [, role, subject = '', text] = match;
    const lines = [text, ...takeIndented(cursor)];
    const words = subject.split(' ');
    const name = /^(return|rtype)/.test(role)
      ? 'returns'
      : role.startsWith('raise')
        ? `raises ${words.pop()}`
        : words.pop()!;
    const field = fields.get(name) ?? { name, type: words.join(' '), body: [] };
    const part = role.endsWith('type')
      ? { type: lines.join(' ').trim() }
      : { body: parseBlocks(lines, cursor.depth + 1) };
    fields.set(name, { ...field, ...part });
  }
  return { kind: 'fields', fields: [...fields.values()] };
}

function readDirective(cursor: Cursor): Block {
  const [, name, argument] = DIRECTIVE.exec(cursor.lines[cursor.at++])!;
  const lines = takeIndented(cursor);
  if (CODE_DIRECTIVE.test(name)) {
    const code = lines.filter(line => !/^:[\w-]+:( |$)/.test(line));
    return name === 'math'
      ? { kind: 'verbatim', text: joined([argument, ...code]) }
      : { kind: 'code', text: joined(code) };
  }
  const title = name.replace(/^(version|see)(?=.)/, '$1 ');
  return { kind: 'aside', title, body: parseBlocks([argument, ...lines], cursor.depth + 1) };
}

function readList(cursor: Cursor): Block {
  const items: Block[][] = [];
  while (BULLET.test(cursor.lines[cursor.at] ?? '')) {
    const first = cursor.lines[cursor.at++].replace(BULLET, '');
    items.push(parseBlocks([first, ...takeIndented(cursor)], cursor.depth + 1));
  }
  return { kind: 'list', items };
}

/** Each line at the margin, with the indented lines under it. */
function entries(lines: readonly string[]): [head: string, body: string[]][] {
  const cursor: Cursor = { lines, depth: 0, at: 0 };
  const found: [string, string[]][] = [];
  while (cursor.at < lines.length) {
    const head = lines[cursor.at++].trim();
    if (head) found.push([head, takeIndented(cursor)]);
  }
  return found;
}

function takeWhile(cursor: Cursor, test: (line: string) => boolean): string[] {
  const start = cursor.at;
  while (cursor.at < cursor.lines.length && test(cursor.lines[cursor.at])) cursor.at++;
  return cursor.lines.slice(start, cursor.at);
}

function takeIndented(cursor: Cursor): string[] {
  return dedent(takeWhile(cursor, line => line === '' || isIndented(line)));
}

function isIndented(line: string): boolean {
  return line.startsWith(' ');
}

function dedent(lines: readonly string[]): string[] {
  const margin = lines.reduce(
    (least, line) => (line ? Math.min(least, line.search(/[^ ]/)) : least),
    Infinity
  );
  return lines.map(line => line.slice(margin));
}

function joined(lines: readonly string[]): string {
  return lines.join('\n').replace(/^\n+/, '').trimEnd();
}

export interface Inline {
  readonly style: 'plain' | 'code' | 'strong' | 'emphasis';
  readonly text: string;
}

const MARKUP =
  /``(.+?)``|(:[\w:]{1,30}:)?`([^`]+)`(_{0,2})|(?<![\w*\\])(\*\*?)(\w(?:[^*]*[^\s*])?)\5(?![\w*])/g;

/** Splits a paragraph at its code and emphasis. A link keeps only its words. */
export function parseInline(text: string): Inline[] {
  const parts: Inline[] = [];
  let end = 0;
  const plainUpTo = (index: number): void => {
    if (index > end)
      parts.push({ style: 'plain', text: text.slice(end, index).replace(/\\([*_])/g, '$1') });
  };
  for (const match of text.matchAll(MARKUP)) {
    const [whole, literal, role, quoted, link, stars, stressed] = match;
    plainUpTo(match.index);
    end = match.index + whole.length;
    if (stars) parts.push({ style: stars === '*' ? 'emphasis' : 'strong', text: stressed });
    else if (literal || !(role || link)) parts.push({ style: 'code', text: literal ?? quoted });
    else {
      const words = quoted.replace(/(?<=\S) ?<[^<>]*>$/, '').replace(/^~(.*\.)?/, '');
      parts.push({ style: link || role === ':ref:' ? 'plain' : 'code', text: words });
    }
  }
  plainUpTo(text.length);
  return parts;
}
