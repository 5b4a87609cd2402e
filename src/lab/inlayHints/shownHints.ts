/** Which hints are on screen. They move with the text until the next answer replaces them. */
import { type ChangeDesc, MapMode } from '@codemirror/state';

import type { InlayHint } from '../../base/editorAnswers';
import type { Span } from '../../base/span';

export function carryHints(hints: readonly InlayHint[], changes: ChangeDesc): InlayHint[] {
  return hints.flatMap(hint => {
    // A hint follows a name that grows, and goes with text that is deleted around it.
    const offset = changes.mapPos(hint.offset, 1, MapMode.TrackDel);
    return offset === null || offset === 0 ? [] : { ...hint, offset };
  });
}

/** The line that is being typed keeps the hints that it has, so that the cursor does not jump. */
export function mergeHints(
  shown: readonly InlayHint[],
  answer: readonly InlayHint[],
  typedLine: Span | undefined
): InlayHint[] {
  const isHeld = ({ offset }: InlayHint): boolean =>
    typedLine !== undefined && typedLine.start <= offset && offset <= typedLine.end;
  return [...shown.filter(isHeld), ...answer.filter(hint => !isHeld(hint))].sort(
    (a, b) => a.offset - b.offset
  );
}
