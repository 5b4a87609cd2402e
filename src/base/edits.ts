import type { TextEdit } from './editorAnswers';

/** The edits do not overlap, and all count in the text before any of them. */
export function withEdits(text: string, edits: readonly TextEdit[]): string {
  let done = 0;
  const parts = edits
    .toSorted((a, b) => a.start - b.start || a.end - b.end)
    .map(edit => {
      const part = text.slice(done, edit.start) + edit.text;
      done = edit.end;
      return part;
    });
  return parts.join('') + text.slice(done);
}

/** Edits that count in a text with `\n` for every line end, for the text with its own line ends. */
export function forOwnLineEnds(saved: string, edits: readonly TextEdit[]): TextEdit[] {
  const lineEnd = /\r\n?|\n/.exec(saved)?.[0] ?? '\n';
  const pairs = [...saved.matchAll(/\r\n/g)].map(({ index }, before) => index - before);
  const moved = (offset: number): number => offset + pairs.findLastIndex(at => at < offset) + 1;
  return edits.map(({ start, end, text }) => ({
    start: moved(start),
    end: moved(end),
    text: text.replaceAll('\n', lineEnd)
  }));
}

/** The edits that take these back. */
export function inverseEdits(before: string, edits: readonly TextEdit[]): TextEdit[] {
  let shift = 0;
  return edits
    .toSorted((a, b) => a.start - b.start || a.end - b.end)
    .map(({ start, end, text }) => {
      const at = start + shift;
      shift += text.length - (end - start);
      return { start: at, end: at + text.length, text: before.slice(start, end) };
    });
}
