/** Reads INI, TOML and JSON files into sections of options that know their lines. */
import { parseTree, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { parse as parseToml, TomlError } from 'smol-toml';
import { isRecord } from '../base/json';

export interface Setting {
  readonly name: string;
  readonly value: unknown;
  readonly line: number;
}

export interface Section {
  /** An INI section's name, a TOML table's dotted name, or `''` for a JSON file. */
  readonly name: string;
  readonly line: number;
  readonly settings: Setting[];
}

export class Malformed extends Error {
  constructor(
    message: string,
    readonly line: number
  ) {
    super(message);
  }
}

/** As Python's `configparser` reads it, and also with comments after a value. */
export function readIni(text: string): Section[] {
  const sections: Section[] = [];
  let open: { name: string; value: string; line: number; indent: number } | undefined;
  text.split('\n').forEach((raw, at) => {
    const [content, line, indent] = [raw.trim(), at + 1, raw.search(/\S/)];
    if (content === '' || /^[#;]/.test(content)) return;
    const bare = content.replace(/\s+[#;].*/, '');
    const header = /^\[(.+)\]/.exec(bare);
    const pair = /^([^=:[]+?)\s*[=:]\s*(.*)$/.exec(bare);
    // A stray indent before `name = value` is a slip, not a second line of the value above.
    if (open && indent > open.indent && !(open.value !== '' && /^\w+\s*=/.test(bare))) {
      open.value = `${open.value}\n${bare}`.trim();
    } else if (header) {
      sections.push({ name: header[1].trim(), line, settings: [] });
      open = undefined;
    } else if (!pair) {
      throw new Malformed(`Expected "[section]" or "name = value", but found "${content}"`, line);
    } else if (sections.length === 0) {
      throw new Malformed(`"${pair[1]}" comes before any section such as "[mypy]"`, line);
    } else {
      open = { name: pair[1], value: pair[2].replace(/^(["'])(.*)\1$/, '$2'), line, indent };
      sections.at(-1)?.settings.push(open);
    }
  });
  return sections;
}

/** The tables at and under `tool.NAME`, for each of `tools`. */
export function readToml(text: string, tools: readonly string[]): Section[] {
  let tool: unknown;
  try {
    tool = parseToml(text).tool;
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const cause = text.split('\n')[error.line - 1]?.includes('\u00a0')
      ? 'the line has a no-break space, which looks like an ordinary one'
      : error.message.split('\n')[0].replace('Invalid TOML document: ', '');
    throw new Malformed(`Not valid TOML: ${cause}`, error.line);
  }

  // The parser keeps no positions, so each name is looked for below its table's header.
  const lines = text.split('\n').map(line => line.replace(/[\s"']/g, ''));
  const find = (from: number, test: (line: string) => boolean): number =>
    lines.findIndex((line, at) => at >= from - 1 && test(line)) + 1 || from;
  const sections: Section[] = [];
  const addTable = (name: string, table: Record<string, unknown>, from: number): number => {
    const line = find(from, line => line.replace(/^\[\[/, '[').startsWith(`[${name}]`));
    const section: Section = { name, line, settings: [] };
    sections.push(section);
    for (const [key, value] of Object.entries(table)) {
      const tables = [value].flat();
      if (tables.length > 0 && tables.every(isRecord)) {
        tables.reduce((next, inner) => addTable(`${name}.${key}`, inner, next) + 1, 1);
      } else {
        const sets = (line: string): boolean => line.split(/[{,.]/).some(isAssignmentTo(key));
        section.settings.push({ name: key, value, line: find(line, sets) });
      }
    }
    return line;
  };
  for (const name of tools) {
    if (isRecord(tool) && isRecord(tool[name])) addTable(`tool.${name}`, tool[name], 1);
  }
  return sections;
}

function isAssignmentTo(key: string): (text: string) => boolean {
  return text => text.startsWith(`${key}=`);
}

/** JSON with comments and trailing commas, as pyright takes it. */
export function readJson(text: string): Section[] {
  const lineAt = (offset: number): number => text.slice(0, offset).split('\n').length;
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors.length > 0) {
    const cause = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, ' $&');
    throw new Malformed(`Not valid JSON: ${cause.toLowerCase()}`, lineAt(errors[0].offset));
  }
  if (root && root.type !== 'object') throw new Malformed('Expected an object of settings', 1);
  const settings = (root?.children ?? []).map(({ children = [], offset }) => ({
    name: String(children[0].value),
    value: children[1].value as unknown,
    line: lineAt(offset)
  }));
  return [{ name: '', line: 1, settings }];
}
