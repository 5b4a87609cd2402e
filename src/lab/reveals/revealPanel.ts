import { Clipboard } from '@jupyterlab/apputils';
import type { TranslationBundle } from '@jupyterlab/translation';
import { caretDownIcon, caretRightIcon, copyIcon } from '@jupyterlab/ui-components';

import type { Reveal, RevealedVariable } from '../../diagnostics/results';
import { element } from '../dom';
import { tell } from '../editing/commands';
import { iconButton, iconElement, textButton } from '../editing/controls';
import { factTable } from '../factTable';
import {
  asText,
  columnsInUse,
  nextOrder,
  sorted,
  variableColumns,
  type Column,
  type SortOrder
} from './variableTable';

/** The answer to one call. It stays folded and sorted as its answer changes. */
export class RevealPanel {
  readonly node = element('section', 'jp-typecheck-reveal');
  private readonly fold = textButton('', () => this.toggle());
  private readonly line = element('span', 'jp-typecheck-reveal-line');
  private readonly body = element('div', 'jp-typecheck-reveal-body');
  private readonly columns: Column[];
  private readonly head: HTMLElement;
  private order: SortOrder | undefined;
  private reveal: Reveal | undefined;
  private drawn = '';

  constructor(
    private readonly trans: TranslationBundle,
    /** Goes to the binding that a name has at an offset of the cell. */
    private readonly goToBinding: ((name: string, offset: number) => void) | undefined
  ) {
    this.columns = variableColumns(trans);
    this.head = element(
      'thead',
      '',
      element('tr', '', ...this.columns.map(column => this.heading(column)))
    );
    const copy = iconButton(copyIcon, trans.__('Copy as text'), () => {
      Clipboard.copyToSystem(this.text());
      copy.focus();
      tell(trans.__('The types were copied.'));
    });
    this.node.append(element('header', '', this.fold, this.line, copy), this.body);
  }

  show(reveal: Reveal, line: number): void {
    const { trans } = this;
    this.reveal = reveal;
    this.line.textContent = trans.__('line %1', line);
    this.node.dataset.kind = reveal.kind;
    this.node.setAttribute('aria-label', trans.__('Types revealed on line %1', line));
    // Most keystrokes only move the call.
    const content = JSON.stringify({ ...reveal, start: 0, end: 0 });
    if (content === this.drawn) return;
    this.drawn = content;
    this.drawFold();
    this.drawBody();
  }

  private get variables(): readonly RevealedVariable[] {
    return this.reveal?.kind === 'locals'
      ? sorted(this.reveal.variables, this.columns, this.order)
      : [];
  }

  private text(): string {
    return this.reveal?.kind === 'type' ? this.reveal.type : asText(this.variables, this.columns);
  }

  private toggle(): void {
    this.body.hidden = !this.body.hidden;
    this.drawFold();
  }

  private drawFold(): void {
    const { reveal, fold, body } = this;
    const call = reveal?.kind === 'type' ? `reveal_type(${reveal.expression})` : 'reveal_locals()';
    // A long call is cut short.
    fold.title = call;
    fold.ariaExpanded = String(!body.hidden);
    fold.replaceChildren(
      iconElement(body.hidden ? caretRightIcon : caretDownIcon),
      element('code', '', call)
    );
  }

  private drawBody(): void {
    const { reveal, variables, body } = this;
    if (reveal?.kind === 'type')
      return body.replaceChildren(
        element('code', 'jp-typecheck-type', reveal.type),
        ...asides(reveal.facts, reveal.observed ? this.trans.__('seen at run time') : undefined),
        ...(reveal.table ? [factTable(reveal.table, this.trans)] : [])
      );
    if (variables.length === 0)
      return body.replaceChildren(element('p', '', this.trans.__('No variables here.')));
    const columns = columnsInUse(this.columns, variables);
    this.head.querySelectorAll('th').forEach((heading, i) => {
      heading.hidden = !columns.includes(this.columns[i]);
    });
    const rows = variables.map(variable =>
      element('tr', '', ...columns.map(column => this.cell(column, variable)))
    );
    // The headings stay in place, as one of them may have the focus.
    if (!body.contains(this.head))
      body.replaceChildren(element('table', '', this.head, element('tbody', '')));
    body.querySelector('tbody')!.replaceChildren(...rows);
  }

  private heading({ id, title }: Column): HTMLElement {
    const button = textButton(title, () => {
      this.order = nextOrder(this.order, id);
      for (const each of this.head.querySelectorAll('th')) {
        each.ariaSort = each === heading ? (this.order?.direction ?? null) : null;
      }
      this.drawBody();
    });
    button.title = this.trans.__('Sort by this column');
    const heading = element('th', '', button);
    heading.scope = 'col';
    heading.dataset.column = id;
    return heading;
  }

  private cell(column: Column, variable: RevealedVariable): HTMLElement {
    const text = column.text(variable);
    if (column.id !== 'name') {
      const alarm = column.alarm?.(variable);
      const entry = element(
        'td',
        'jp-typecheck-type',
        text,
        ...asides(column.remark?.(variable), alarm)
      );
      if (column.id === 'type' && variable.table)
        entry.append(factTable(variable.table, this.trans));
      entry.dataset.column = column.id;
      entry.classList.toggle('jp-typecheck-disagrees', alarm !== undefined);
      return entry;
    }
    if (!this.goToBinding) return element('td', '', text);
    const button = textButton(text, () => this.goToBinding?.(variable.name, this.reveal!.start));
    button.title = this.trans.__('Go to where %1 is bound', variable.name);
    return element('td', '', button);
  }
}

function asides(...remarks: (string | undefined)[]): (Node | string)[] {
  const text = remarks.filter(Boolean).join(' · ');
  return text ? [' ', element('span', 'jp-typecheck-aside', text)] : [];
}
