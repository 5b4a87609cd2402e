/** How a session's state is put into words. */
import type { TranslationBundle } from '@jupyterlab/translation';

import { MAX_NAMED_PARTS } from '../../base/limits';
import type { Mode } from '../../base/metadata';
import type { UnseenPackage } from '../../diagnostics/unseenPackages';
import type { CheckStatus, Notice } from '../../protocol/messages';
import type { ICheckSession } from '../tokens';

export type SessionState = Pick<
  ICheckSession,
  'isActive' | 'mode' | 'status' | 'counts' | 'kernel'
>;

export function modeName(mode: Mode, trans: TranslationBundle): string {
  if (mode === 'off') return trans.__('Off');
  return mode === 'strict' ? trans.__('Strict') : trans.__('Standard');
}

export function noticeText({ message, path, line }: Notice): string {
  if (path === undefined) return message;
  return line === undefined ? `${path}: ${message}` : `${path}:${line}: ${message}`;
}

function namesText(names: readonly string[], trans: TranslationBundle): string {
  const first = names.slice(0, MAX_NAMED_PARTS).join(', ');
  const more = names.length - MAX_NAMED_PARTS;
  return more > 0 ? trans.__('%1 and %2 more', first, more) : first;
}

/** The imported packages whose uses were not checked, apart from those that are on their way. */
function unseenNames({ unseen = [], reading, waiting }: CheckStatus, cause: UnseenPackage['why']) {
  const coming = [...reading, ...waiting];
  return unseen
    .filter(({ name, why }) => why === cause && !coming.includes(name.split('.')[0]))
    .map(({ name }) => name);
}

function unseenParts(status: CheckStatus, trans: TranslationBundle): string[] {
  const missing = namesText(unseenNames(status, 'not-found'), trans);
  const unread = namesText(unseenNames(status, 'not-read'), trans);
  return [
    ...(missing ? [trans.__('%1 not found', missing)] : []),
    ...(unread ? [trans.__('%1 not read', unread)] : [])
  ];
}

/** All that keeps a check from being whole. */
export function checkGaps(
  { status, counts, kernel }: SessionState,
  trans: TranslationBundle
): string[] {
  const coming = [...status.reading, ...status.waiting];
  const lacksKernel = kernel?.state === 'absent' && unseenNames(status, 'not-read').length > 0;
  return [
    ...(counts.incomplete ? [trans.__('some code was not checked')] : []),
    ...unseenParts(status, trans),
    ...(lacksKernel ? [trans.__('packages are read once a kernel is running')] : []),
    ...(coming.length ? [trans.__('%1 not read yet', namesText(coming, trans))] : []),
    ...status.notices.map(noticeText)
  ];
}

/** What the status bar says after the mode. */
export function statusParts({ status, counts }: SessionState, trans: TranslationBundle): string[] {
  if (status.state === 'failed') return [trans.__('checker failed: %1', status.reason)];
  const parts = [];
  if (counts.errors) parts.push(trans._n('%1 error', '%1 errors', counts.errors));
  if (counts.warnings) parts.push(trans._n('%1 warning', '%1 warnings', counts.warnings));
  if (counts.incomplete) parts.push(trans.__('partly checked'));
  parts.push(...unseenParts(status, trans));
  if (status.notices.length) {
    parts.push(trans._n('%1 setup problem', '%1 setup problems', status.notices.length));
  }
  if (status.reading.length) parts.push(trans.__('reading %1…', status.reading.join(', ')));
  else if (status.waiting.length) {
    parts.push(trans.__('waiting for the kernel to read %1', status.waiting.join(', ')));
  } else if (status.state === 'checking') parts.push(trans.__('checking…'));
  return parts.length ? parts : [trans.__('no problems')];
}

/** The answer to "Check Notebook". It claims success only for a whole check. */
export function summarize(
  session: SessionState,
  trans: TranslationBundle
): { text: string; type: 'success' | 'info' | 'warning' | 'error' } {
  const { isActive, mode, status, counts } = session;
  if (!isActive || mode === 'off') return { text: trans.__('Type checking is off'), type: 'info' };
  if (status.state === 'failed') {
    return { text: trans.__('The type checker failed: %1', status.reason), type: 'error' };
  }
  const gaps = checkGaps(session, trans);
  const withGaps = (text: string): string => (gaps.length ? `${text} (${gaps.join('; ')})` : text);
  if (counts.errors) {
    const errors = trans._n('%1 error', '%1 errors', counts.errors);
    const cells = trans._n('%1 cell', '%1 cells', counts.cellsWithErrors);
    return { text: withGaps(trans.__('Found %1 in %2', errors, cells)), type: 'error' };
  }
  if (counts.warnings) {
    const warnings = trans._n('%1 warning', '%1 warnings', counts.warnings);
    return { text: withGaps(trans.__('Found no errors and %1', warnings)), type: 'warning' };
  }
  if (gaps.length) return { text: withGaps(trans.__('Found no errors')), type: 'warning' };
  return { text: trans.__('Success: no issues found'), type: 'success' };
}
