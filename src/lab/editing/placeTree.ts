/** A list of places grouped by cell, with the roles and keys of a tree. */
import type { TranslationBundle } from '@jupyterlab/translation';
import { caretDownIcon, caretRightIcon } from '@jupyterlab/ui-components';
import { UUID } from '@lumino/coreutils';

import type { CellSpan } from '../../base/editorAnswers';
import { MAX_PLACES } from '../../base/limits';
import { element } from '../dom';
import { iconElement } from './controls';

export interface PlaceGroup<P extends CellSpan> {
  readonly cellId: string;
  readonly title: string;
  readonly places: readonly P[];
}

/** A group's heading has no place. */
export interface PlaceRow<P> {
  readonly cellId: string;
  readonly place?: P;
}

export interface PlaceTreeOptions<P> {
  readonly label: string;
  readonly trans: TranslationBundle;
  readonly render: (place: P) => (Node | string)[];
  readonly open: (place: P) => void;
  readonly openMenu?: (row: PlaceRow<P>, at: { left: number; bottom: number }) => void;
}

export class PlaceTree<P extends CellSpan> {
  readonly node = element('div', 'jp-typecheck-tree');
  private readonly id = `jp-typecheck-${UUID.uuid4()}`;
  private readonly folded = new Set<string>();
  private groups: readonly PlaceGroup<P>[] = [];
  private rows: (PlaceRow<P> & { readonly node: HTMLElement })[] = [];
  private active = 0;

  constructor(private readonly options: PlaceTreeOptions<P>) {
    const { node } = this;
    node.tabIndex = 0;
    node.setAttribute('role', 'tree');
    node.setAttribute('aria-label', options.label);
    node.addEventListener('click', event => this.selectTarget(event) && this.choose());
    node.addEventListener('keydown', event => this.onKey(event));
    node.addEventListener('contextmenu', event => this.onContextMenu(event));
  }

  show(groups: readonly PlaceGroup<P>[]): void {
    if (JSON.stringify(groups) === JSON.stringify(this.groups)) return;
    this.groups = groups;
    this.draw();
  }

  private draw(): void {
    const { trans, render } = this.options;
    this.rows = [];
    let room = MAX_PLACES;
    for (const { cellId, title, places } of this.groups) {
      const isOpen = !this.folded.has(cellId);
      if (room > 0) {
        const count = element('span', 'jp-typecheck-count', String(places.length));
        const caret = iconElement(isOpen ? caretDownIcon : caretRightIcon);
        this.addRow({ cellId }, [caret, title, ' ', count]).ariaExpanded = String(isOpen);
      }
      for (const place of isOpen ? places : []) {
        if (room-- > 0) this.addRow({ cellId, place }, render(place));
      }
    }
    this.node.replaceChildren(...this.rows.map(row => row.node));
    if (room < 0)
      this.node.append(
        element('p', 'jp-typecheck-remark', trans.__('%1 more are not listed.', -room))
      );
    this.select(this.active);
  }

  private addRow(row: PlaceRow<P>, content: (Node | string)[]): HTMLElement {
    const node = element(
      'div',
      row.place ? 'jp-typecheck-place' : 'jp-typecheck-group',
      ...content
    );
    node.id = `${this.id}-${this.rows.length}`;
    node.setAttribute('role', 'treeitem');
    node.setAttribute('aria-level', row.place ? '2' : '1');
    this.rows.push({ ...row, node });
    return node;
  }

  private select(index: number): void {
    this.rows[this.active]?.node.removeAttribute('aria-selected');
    this.active = Math.max(0, Math.min(index, this.rows.length - 1));
    const row = this.rows.at(this.active);
    row?.node.setAttribute('aria-selected', 'true');
    this.node.setAttribute('aria-activedescendant', row?.node.id ?? '');
  }

  private selectTarget(event: Event): boolean {
    const index = this.rows.findIndex(row => row.node.contains(event.target as Node));
    if (index >= 0) this.select(index);
    return index >= 0;
  }

  private choose(): void {
    const { cellId, place } = this.rows[this.active];
    if (place) this.options.open(place);
    else this.fold(cellId, !this.folded.has(cellId));
  }

  private fold(cellId: string, isFolded: boolean): void {
    if (isFolded) this.folded.add(cellId);
    else this.folded.delete(cellId);
    this.draw();
  }

  private onKey(event: KeyboardEvent): void {
    const row = this.rows.at(this.active);
    if (!row || event.ctrlKey || event.metaKey || event.altKey) return;
    const heading = this.rows.findIndex(each => each.cellId === row.cellId);
    const actions: Partial<Record<string, () => void>> = {
      ArrowDown: () => this.select(this.active + 1),
      ArrowUp: () => this.select(this.active - 1),
      Home: () => this.select(0),
      End: () => this.select(this.rows.length),
      ArrowLeft: () => (row.place ? this.select(heading) : this.fold(row.cellId, true)),
      ArrowRight: () => this.fold(row.cellId, false),
      Enter: () => this.choose(),
      ' ': () => this.choose()
    };
    const action = actions[event.key];
    if (!action) return;
    event.preventDefault();
    action();
    this.rows[this.active].node.scrollIntoView({ block: 'nearest' });
  }

  private onContextMenu(event: MouseEvent): void {
    // With Shift, JupyterLab leaves a right click to the browser. A key's event has no button.
    const isClick = event.button === 2;
    if (!this.options.openMenu || this.rows.length === 0 || (isClick && event.shiftKey)) return;
    if (isClick && !this.selectTarget(event)) return;
    event.preventDefault();
    event.stopPropagation();
    const row = this.rows[this.active];
    const pointer = { left: event.clientX, bottom: event.clientY };
    this.options.openMenu(row, isClick ? pointer : row.node.getBoundingClientRect());
  }
}
