import type { TranslationBundle } from '@jupyterlab/translation';
import { MenuSvg } from '@jupyterlab/ui-components';
import type { CommandRegistry } from '@lumino/commands';
import { Signal } from '@lumino/signaling';
import { Widget } from '@lumino/widgets';

import { coverageLines } from '../../base/coverage';
import { MODES } from '../../base/metadata';
import { element } from '../dom';
import { CommandIDs, type ICheckSession, type ITypeChecker } from '../tokens';
import { checkGaps, modeName, statusParts } from './wording';

/** A check that ends sooner than this is not announced, so the text is still while typing. */
const CHECKING_SHOWN_AFTER_MS = 400;

export class StatusItem extends Widget {
  readonly relevanceChanged = new Signal<this, void>(this);
  isRelevant = false;
  private readonly button = element('button', 'jp-typecheck-status-button');
  private readonly menu: MenuSvg;
  private session: ICheckSession | undefined;
  private summary: string[] = [];
  private isCounting = false;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly checker: ITypeChecker,
    commands: CommandRegistry,
    private readonly trans: TranslationBundle
  ) {
    super();
    this.addClass('jp-typecheck-status');
    this.addClass('jp-mod-highlighted');
    this.node.append(this.button);
    this.menu = new MenuSvg({ commands });
    for (const mode of MODES) this.menu.addItem({ command: CommandIDs.setMode, args: { mode } });
    this.menu.addItem({ type: 'separator' });
    this.menu.addItem({ command: CommandIDs.checkNotebook });
    this.button.setAttribute('aria-haspopup', 'menu');
    this.button.addEventListener('click', () => {
      const { left, top } = this.node.getBoundingClientRect();
      this.menu.open(left, top);
    });
    // Working it out takes a pass over all cells, so it waits until the tooltip is wanted.
    for (const event of ['pointerenter', 'focus'])
      this.button.addEventListener(event, () => void this.addCoverage());
    checker.currentChanged.connect(this.follow, this);
    this.follow();
  }

  private follow(): void {
    this.session?.statusChanged.disconnect(this.onStatusChanged, this);
    this.session = this.checker.current;
    this.session?.statusChanged.connect(this.onStatusChanged, this);
    this.draw();
  }

  private onStatusChanged(session: ICheckSession): void {
    const wasDone = this.node.dataset.shown === 'done';
    if (!wasDone || !session.isActive || session.status.state !== 'checking') return this.draw();
    this.node.dataset.state = 'checking';
    this.timer ??= setTimeout(() => this.draw(), CHECKING_SHOWN_AFTER_MS);
  }

  private async addCoverage(): Promise<void> {
    const { session } = this;
    if (!session?.isActive || session.mode === 'off' || this.isCounting) return;
    this.isCounting = true;
    // A failure is in the status.
    const coverage = await session.query('coverage', null).catch(() => undefined);
    this.isCounting = false;
    if (!coverage || session !== this.session) return;
    this.button.title = [...this.summary, ...coverageLines(coverage, this.trans)].join('\n');
  }

  private draw(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const { session, trans } = this;
    const isRelevant =
      session !== undefined && session.isPython && this.checker.preferences.enabled;
    if (isRelevant !== this.isRelevant) {
      this.isRelevant = isRelevant;
      this.relevanceChanged.emit();
    }
    if (!session) return;
    const isOn = session.isActive && session.mode !== 'off';
    const parts = isOn ? statusParts(session, trans) : [];
    const text = [trans.__('Types: %1', modeName(session.mode, trans)), ...parts].join(' · ');
    // Even the same text would cost a frame after each key, which is slow in a long notebook.
    if (this.button.textContent !== text) this.button.textContent = text;
    const details = checkGaps(session, trans).filter(gap => !parts.includes(gap));
    this.summary = [text, ...details];
    this.button.title = this.summary.join('\n');
    if (session.status.state === 'done' && this.button.matches(':hover')) void this.addCoverage();
    this.node.dataset.state = isOn ? session.status.state : 'off';
    this.node.dataset.shown = this.node.dataset.state;
  }
}
