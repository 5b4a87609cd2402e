/** Writes `# type: ignore[code]` where it silences a diagnostic and breaks nothing. */
import type { TextEdit } from '../../base/editorAnswers';
import { findIgnores, silences } from '../../config/ignoreComments';
import type { Diagnostic } from '../../diagnostics/results';
import type { Comment } from '../../syntax/ast';
import { parseCell } from '../../syntax/parse';
import { endOfLine, startOfLine } from '../typing/cursor';
import type { View } from '../view';

export function ignoreEdit({ text, parsed }: View, diagnostic: Diagnostic): TextEdit | undefined {
  // A line that ends inside a string or in a backslash takes no comment, but a later one may.
  for (let at = diagnostic.start; at <= diagnostic.end; at = endOfLine(text, at) + 1) {
    const edit = editOnLine(text, parsed.comments, at, diagnostic.code);
    const edited = text.slice(0, edit.start) + edit.text + text.slice(edit.end);
    const { comments, problems } = parseCell(edited);
    const works = findIgnores(edited, comments, 'notebook').some(ignore =>
      silences(ignore, diagnostic, edited)
    );
    if (works && problems.length <= parsed.problems.length) return edit;
  }
  return undefined;
}

function editOnLine(
  text: string,
  comments: readonly Comment[],
  at: number,
  code: string
): TextEdit {
  const [lineStart, lineEnd] = [startOfLine(text, at), endOfLine(text, at)];
  const comment = comments.find(({ start }) => lineStart <= start && start < lineEnd);
  const directive = `# type: ignore[${code}]`;
  if (!comment) {
    const start = lineStart + text.slice(lineStart, lineEnd).trimEnd().length;
    return { start, end: lineEnd, text: `  ${directive}` };
  }
  const listed = /^.*?#\s*type:\s*ignore\s*\[[^\]]*(?=\])/.exec(` ${comment.text}`)?.[0];
  if (listed) {
    const end = comment.start + listed.length - 1;
    return { start: end, end, text: `, ${code}` };
  }
  // mypy reads the directive only at the start of a comment, or after a type comment.
  return /^#\s*type:/.test(comment.text)
    ? { start: lineEnd, end: lineEnd, text: `  ${directive}` }
    : { start: comment.start, end: comment.start, text: `${directive}  ` };
}
