/** How a session's state is put into words. */
import type { TranslationBundle } from '@jupyterlab/translation';

import type { Mode } from '../../base/metadata';
import type { Notice } from '../../protocol/messages';
import type { ICheckSession } from '../tokens';

export type SessionState = Pick<ICheckSession, 'isActive' | 'mode' | 'status' | 'counts'>;

export function modeName(mode: Mode, trans: TranslationBundle): string {
  if (mode === 'off') return trans.__('Off');
  return mode === 'strict' ? trans.__('Strict') : trans.__('Standard');
}

export function noticeText({ message, path, line }: Notice): string {
  if (path === undefined) return message;
  return line === undefined ? `${path}: ${message}` : `${path}:${line}: ${message}`;
}

/** What the status bar says after the mode. */
export function statusParts({ status, counts }: SessionState, trans: TranslationBundle): string[] {
  if (status.state === 'failed') return [trans.__('checker failed: %1', status.reason)];
  const parts = [];
  if (counts.errors) parts.push(trans._n('%1 error', '%1 errors', counts.errors));
  if (counts.warnings) parts.push(trans._n('%1 warning', '%1 warnings', counts.warnings));
  if (counts.incomplete) parts.push(trans.__('partly checked'));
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
  { isActive, mode, status, counts }: SessionState,
  trans: TranslationBundle
): { text: string; type: 'success' | 'info' | 'warning' | 'error' } {
  if (!isActive || mode === 'off') return { text: trans.__('Type checking is off'), type: 'info' };
  if (status.state === 'failed') {
    return { text: trans.__('The type checker failed: %1', status.reason), type: 'error' };
  }
  const unread = [...status.reading, ...status.waiting];
  const gaps = [
    ...(counts.incomplete ? [trans.__('some code was not checked')] : []),
    ...(unread.length ? [trans.__('%1 not read yet', unread.join(', '))] : []),
    ...status.notices.map(noticeText)
  ];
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
