import { Notification } from '@jupyterlab/apputils';
import type { TranslationBundle } from '@jupyterlab/translation';
import type { CommandRegistry } from '@lumino/commands';

import type { ICheckSession, ITypeChecker } from '../tokens';
import { noticeText } from './wording';

const SHOWN_MS = 10_000;

/**
 * Keeps one notification for each failure or bad configuration while it lasts, however many
 * documents it affects. Not every front end has a status bar.
 */
export function announceTrouble(
  checker: ITypeChecker,
  commands: CommandRegistry,
  trans: TranslationBundle
): void {
  const announced = new Map<string, string>();
  const troubles = new Map<ICheckSession, Map<string, string | undefined>>();

  const update = (): void => {
    const present = new Map([...troubles.values()].flatMap(each => [...each]));
    for (const [text, id] of announced) {
      if (present.has(text)) continue;
      Notification.dismiss(id);
      announced.delete(text);
    }
    for (const [text, path] of present) {
      if (announced.has(text)) continue;
      const open = {
        label: trans.__('Open'),
        callback: () => void commands.execute('docmanager:open', { path })
      };
      const options = { autoClose: SHOWN_MS, actions: path === undefined ? [] : [open] };
      announced.set(text, Notification.warning(text, options));
    }
  };

  const follow = (session: ICheckSession): void => {
    session.statusChanged.connect(({ status, isActive }) => {
      // A retry has not yet shown that the trouble is over.
      if (isActive && status.state === 'checking') return;
      const texts = new Map(status.notices.map(notice => [noticeText(notice), notice.path]));
      if (status.state === 'failed') {
        texts.set(trans.__('The type checker failed: %1', status.reason), undefined);
      }
      troubles.set(session, texts);
      update();
    });
    session.disposed.connect(() => {
      troubles.delete(session);
      update();
    });
  };
  for (const session of checker.sessions) follow(session);
  checker.sessionAdded.connect((_, session) => follow(session));
}
