/** A notebook that is kept as a text file. */

export interface TextCell {
  /** Each line is the end of its saved line: it loses the cell's `indent`, and a magic its `#`. */
  readonly text: string;
  /** The first line counts from 1. Absent for a cell that is not in the file. */
  readonly saved?: { readonly firstLine: number; readonly lines: readonly string[] };
  readonly indent?: string;
  readonly silent: boolean;
  /** The language of a cell that is not Python. */
  readonly language?: string;
}

export interface TextNotebook {
  /** In the order in which they run. */
  readonly cells: readonly TextCell[];
  /** The kernelspec that the file names. */
  readonly kernelName?: string;
  /** Globals that the tool which runs the file provides. */
  readonly platformNames?: readonly string[];
}

/** The cell of a file's lines from `start` up to `end`, which count from 0. */
export function cellOfLines(
  all: readonly string[],
  start: number,
  end: number,
  silent = false
): TextCell {
  const lines = all.slice(start, end);
  const indent = /^[ \t]*/.exec(lines.find(line => /^\s*[^\s#]/.test(line)) ?? '')![0];
  const text = lines.map(line => (line.startsWith(indent) ? line.slice(indent.length) : line));
  return { text: text.join('\n'), saved: { firstLine: start + 1, lines }, indent, silent };
}
