import type { ICellModel } from '@jupyterlab/cells';
import { PathExt } from '@jupyterlab/coreutils';
import type { TranslationBundle } from '@jupyterlab/translation';
import { Signal } from '@lumino/signaling';
import { Widget } from '@lumino/widgets';

import { isIncomplete } from '../../diagnostics/defaults';
import type { Severity } from '../../diagnostics/results';
import { element } from '../dom';
import { type Choice, openMenu } from '../editing/commands';
import { textButton } from '../editing/controls';
import { type PlaceRow, PlaceTree } from '../editing/placeTree';
import { checkGaps, summarize } from '../status/wording';
import type { ICheckSession } from '../tokens';
import { listProblems, type Problem, severityName } from './problemList';
import { QuietenedList } from './quietenedList';
import { setCodeReported, setSilenceTag } from './silencing';

const SEVERITIES: readonly Severity[] = ['error', 'warning', 'note'];

export interface ProblemActions {
  open(problem: Problem): void;
  /** What other features offer for a problem. */
  choicesFor(problem: Problem): Choice[];
}

/** The side bar's list of the problems of the document in front. */
export class ProblemsPanel extends Widget {
  private session: ICheckSession | undefined;
  private readonly hiddenSeverities = new Set<Severity>();
  private readonly heading = element('h2', 'jp-typecheck-panel-title');
  private readonly search = element('input', 'jp-mod-styled');
  private readonly toggles = SEVERITIES.map(severity => this.severityToggle(severity));
  private readonly remark = element('p', 'jp-typecheck-remark');
  private readonly tree: PlaceTree<Problem>;
  private readonly quietened: QuietenedList;

  constructor(
    private readonly actions: ProblemActions,
    private readonly trans: TranslationBundle
  ) {
    super();
    this.addClass('jp-typecheck-panel');
    this.tree = new PlaceTree({
      label: trans.__('Type Problems'),
      trans,
      render: problem => this.problemRow(problem),
      open: problem => actions.open(problem),
      openMenu: (row, at) => openMenu(this.choices(row), at, this.tree.node, trans)
    });
    this.quietened = new QuietenedList(this.tree.node, trans);
    const { search } = this;
    search.type = 'search';
    search.placeholder = search.ariaLabel = trans.__('Filter by message or code');
    search.addEventListener('input', () => this.update());
    search.addEventListener('keydown', ({ key }) => key === 'ArrowDown' && this.tree.node.focus());
    this.remark.setAttribute('role', 'status');
    const filters = element('div', 'jp-typecheck-filters', search, ...this.toggles);
    this.node.append(this.heading, filters, this.remark, this.tree.node, this.quietened.node);
  }

  follow(session: ICheckSession | undefined): void {
    if (this.session) Signal.disconnectBetween(this.session, this);
    this.session = session;
    session?.statusChanged.connect(this.update, this);
    session?.cellsChanged.connect(this.update, this);
    this.update();
  }

  protected override onAfterShow(): void {
    this.update();
  }

  protected override onAfterAttach(): void {
    this.update();
  }

  protected override onActivateRequest(): void {
    this.tree.node.focus();
  }

  protected override onUpdateRequest(): void {
    if (!this.isVisible) return;
    const { trans } = this;
    const session = this.session?.isPython ? this.session : undefined;
    const filter = { hidden: this.hiddenSeverities, text: this.search.value };
    const list = session && listProblems(session, filter, trans);
    const { error = 0, warning = 0, note = 0 } = list?.totals ?? {};
    const labels = [
      trans._n('%1 error', '%1 errors', error),
      trans._n('%1 warning', '%1 warnings', warning),
      trans._n('%1 note', '%1 notes', note)
    ];
    this.toggles.forEach((toggle, index) => setText(toggle, labels[index]));
    setText(
      this.heading,
      session
        ? trans.__('Problems in %1', PathExt.basename(session.context.path))
        : trans.__('Type Problems')
    );
    this.tree.show(list?.groups ?? []);
    this.showRemark(session, error + warning + note > 0, Boolean(list?.groups.length));
    this.quietened.show(session);
  }

  private showRemark(
    session: ICheckSession | undefined,
    hasProblems: boolean,
    listsAny: boolean
  ): void {
    const { trans, remark } = this;
    if (!session) return setText(remark, trans.__('Open a Python notebook or file.'));
    const { status, isActive } = session;
    if (hasProblems && status.state !== 'failed') {
      const filtered = listsAny ? [] : [trans.__('No problem matches the filter.')];
      setText(remark, [...checkGaps(session, trans), ...filtered].join('\n'));
    } else if (!isActive || status.state !== 'checking') {
      setText(remark, summarize(session, trans).text);
    } else {
      setText(remark, trans.__('Checking…'));
    }
    // It would be read out after every keystroke.
    remark.ariaBusy = String(isActive && status.state === 'checking');
  }

  private severityToggle(severity: Severity): HTMLButtonElement {
    const toggle = textButton('', () => {
      const isShown = this.hiddenSeverities.delete(severity);
      if (!isShown) this.hiddenSeverities.add(severity);
      toggle.ariaPressed = String(isShown);
      this.update();
    });
    toggle.ariaPressed = 'true';
    return toggle;
  }

  private problemRow({ severity, message, code, line, column }: Problem): (Node | string)[] {
    const mark = element('span', 'jp-typecheck-severity');
    mark.dataset.severity = severity;
    mark.setAttribute('role', 'img');
    mark.title = mark.ariaLabel = severityName(severity, this.trans);
    const where = this.trans.__('Ln %1, Col %2', line, column);
    return [
      mark,
      element(
        'span',
        '',
        message,
        ' ',
        element('span', 'jp-typecheck-aside', `[${code}]`),
        ' ',
        element('span', 'jp-typecheck-aside', where)
      )
    ];
  }

  private choices({ cellId, place }: PlaceRow<Problem>): Choice[][] {
    const { session, trans } = this;
    const quieten: Choice[] = [];
    if (session?.kind === 'notebook') {
      if (place && !isIncomplete(place.code)) {
        quieten.push({
          label: trans.__('Turn Off %1 in This Notebook', place.code),
          run: () => setCodeReported(session, place.code, false)
        });
      }
      quieten.push({
        label: trans.__('Silence This Cell'),
        run: () => setSilenceTag(session.cellModel(cellId) as ICellModel, true)
      });
    }
    return [place ? this.actions.choicesFor(place) : [], quieten];
  }
}

/** A live region is read out again whenever its text is set. */
function setText(node: HTMLElement, text: string): void {
  if (node.textContent !== text) node.textContent = text;
}
