import { SplitPanel, type Widget } from '@lumino/widgets';

/** The share of the window in which source can be read beside a notebook. */
const SOURCE_SHARE = 0.45;

/** Notebook 7 opens a side panel at its least width, and its shell has no method for sizing one. */
export function widenSidePanel(content: Widget): void {
  let side = content;
  while (side.parent && !(side.parent instanceof SplitPanel)) side = side.parent;
  const split = side.parent;
  if (!(split instanceof SplitPanel)) return;
  const widths = split.widgets.map(({ node }) => node.offsetWidth);
  const index = split.widgets.indexOf(side);
  const lacking = SOURCE_SHARE * split.node.offsetWidth - widths[index];
  if (lacking <= 0) return;
  // The document is next to it, and gives up the room.
  widths[index] += lacking;
  widths[index - 1] -= lacking;
  split.setRelativeSizes(widths);
}
