/** The little of Markdown and YAML that tells where a document's code is. */

export interface Fence {
  readonly marker: string;
  /** What follows the opening marker. */
  readonly info: string;
  /** The lines between the markers, counted from 0; `end` is past the last. */
  readonly start: number;
  readonly end: number;
}

const OPENING = /^\s*(`{3,}(?=[^`]*$)|~{3,}|:{3,}(?=\s*\{code-cell\}))\s*(.*?)\s*$/;
/** Jupytext keeps a Markdown or raw cell that holds fences between two such comments. */
const REGION = /^<!--\s*#(region|markdown|md|raw)\b.*-->\s*$/;

/** The outermost fenced blocks among some lines. What is commented out is passed over if asked. */
export function fencesIn(
  lines: readonly string[],
  { start, end }: Pick<Fence, 'start' | 'end'>,
  skipsComments: boolean
): Fence[] {
  const fences: Fence[] = [];
  const find = (from: number, isWanted: (line: string) => boolean): number => {
    let at = from;
    while (at < end && !isWanted(lines[at])) at++;
    return at;
  };
  for (let at = start; at < end; at++) {
    const [, marker, info] = OPENING.exec(lines[at]) ?? [];
    const region = REGION.exec(lines[at])?.[1];
    if (marker) {
      const closing = new RegExp(`^\\s*${marker}+\\s*$`);
      const close = find(at + 1, line => closing.test(line));
      fences.push({ marker, info, start: at + 1, end: close });
      at = close;
    } else if (region) {
      at = find(at, line => line.includes(`#end${region}`));
    } else if (skipsComments && /^\s*<!--/.test(lines[at])) {
      at = find(at, line => line.includes('-->'));
    }
  }
  return fences;
}

/** Where a block of YAML between two `---` lines, which starts at `start`, is over. */
export function afterYamlBlock(lines: readonly string[], start: number, end: number): number {
  if (lines[start]?.trim() !== '---') return start;
  const close = lines.slice(start + 1, end).findIndex(line => /^\s*(---|\.\.\.)\s*$/.test(line));
  return close < 0 ? start : start + close + 2;
}

/** The values of nested keys by their dotted path. The items of a list are joined with commas. */
export function yamlValues(lines: readonly string[]): Map<string, string> {
  const values = new Map<string, string>();
  const open: { indent: number; path: string }[] = [];
  for (const line of lines) {
    const [, indent, key, value] = /^(\s*)([\w.-]+)\s*[:=](.*)/.exec(line) ?? [];
    const item = /^\s*- (.*)/.exec(line)?.[1];
    const last = open.at(-1)?.path;
    if (item !== undefined && last) values.set(last, `${values.get(last)},${item}`);
    if (key === undefined) continue;
    while (open.length > 0 && open.at(-1)!.indent >= indent.length) open.pop();
    const path = open.length > 0 ? `${open.at(-1)!.path}.${key}` : key;
    open.push({ indent: indent.length, path });
    values.set(
      path,
      value
        .replace(/\s#.*/, '')
        .trim()
        .replace(/^["']|["']$/g, '')
    );
  }
  return values;
}
