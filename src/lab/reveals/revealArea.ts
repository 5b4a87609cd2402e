import type { TranslationBundle } from '@jupyterlab/translation';
import { Widget } from '@lumino/widgets';

import type { Reveal, RevealedVariable } from '../../diagnostics/results';
import { element } from '../dom';

/** The panels under one cell, one for each call. It is no output, so it is never saved. */
export class RevealArea extends Widget {
  private drawn = '';

  constructor(private readonly trans: TranslationBundle) {
    super();
    this.addClass('jp-typecheck-reveals');
  }

  setReveals(reveals: readonly Reveal[], source: string): void {
    const lines = reveals.map(({ start }) => source.slice(0, start).split('\n').length);
    // Most keystrokes only move the calls.
    const content = JSON.stringify([lines, reveals.map(each => ({ ...each, start: 0, end: 0 }))]);
    if (content === this.drawn) return;
    this.drawn = content;
    this.setHidden(reveals.length === 0);
    this.node.replaceChildren(...reveals.map((reveal, index) => this.panel(reveal, lines[index])));
  }

  private panel(reveal: Reveal, line: number): HTMLElement {
    const { trans } = this;
    const call = reveal.kind === 'type' ? `reveal_type(${reveal.expression})` : 'reveal_locals()';
    const panel = element(
      'section',
      'jp-typecheck-reveal',
      element(
        'header',
        '',
        element('code', '', call),
        element('span', 'jp-typecheck-reveal-line', trans.__('line %1', line))
      ),
      reveal.kind === 'type'
        ? element('code', 'jp-typecheck-type', reveal.type)
        : this.table(reveal.variables)
    );
    panel.dataset.kind = reveal.kind;
    panel.setAttribute('aria-label', trans.__('Types revealed on line %1', line));
    return panel;
  }

  private table(variables: readonly RevealedVariable[]): HTMLElement {
    const { trans } = this;
    if (variables.length === 0) return element('p', '', trans.__('No variables here.'));
    const headings = [trans.__('Name'), trans.__('Type')].map(text => element('th', '', text));
    const rows = variables.map(({ name, type }) =>
      element('tr', '', element('td', '', name), element('td', 'jp-typecheck-type', type))
    );
    return element(
      'table',
      '',
      element('thead', '', element('tr', '', ...headings)),
      element('tbody', '', ...rows)
    );
  }
}
