import { Widget } from '@lumino/widgets';

import type { Reveal } from '../../diagnostics/results';
import { lineAndColumn } from '../editing/places';
import type { RevealPanel } from './revealPanel';

/** The panels under one cell, one for each call. It is no output, so it is never saved. */
export class RevealArea extends Widget {
  private readonly panels: RevealPanel[] = [];

  constructor(private readonly createPanel: () => RevealPanel) {
    super();
    this.addClass('jp-typecheck-reveals');
  }

  setReveals(reveals: readonly Reveal[], source: string): void {
    this.setHidden(reveals.length === 0);
    // A panel is kept when its call goes, as a half-typed line may only hide the call for a moment.
    for (const panel of this.panels.slice(reveals.length)) panel.node.remove();
    reveals.forEach((reveal, index) => {
      const panel = (this.panels[index] ??= this.createPanel());
      panel.show(reveal, lineAndColumn(source, reveal.start).line);
      if (!panel.node.parentNode) this.node.append(panel.node);
    });
  }
}
