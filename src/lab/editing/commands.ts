/** Helpers for what the user asks for by a command, a menu or a click. */
import { Notification } from '@jupyterlab/apputils';
import type { TranslationBundle } from '@jupyterlab/translation';
import { CommandRegistry } from '@lumino/commands';
import { Menu } from '@lumino/widgets';

import { reasonOf } from '../../protocol/calls';

const NOTICE_MS = 5000;

/** The description of a command whose arguments are these strings. */
export function takes(...names: string[]): CommandRegistry.Description {
  const properties = Object.fromEntries(names.map(name => [name, { type: 'string' }]));
  return { args: { type: 'object', properties } };
}

export function tell(message: string): void {
  Notification.info(message, { autoClose: NOTICE_MS });
}

export async function showingFailure(
  trans: TranslationBundle,
  action: () => unknown
): Promise<void> {
  try {
    await action();
  } catch (error) {
    Notification.error(trans.__('Type checking: %1', reasonOf(error)), { autoClose: NOTICE_MS });
  }
}

/** The parts of a command that acts on what `find` gives, and is hidden while that is nothing. */
export function actingOn<Target>(
  find: () => Target | undefined,
  act: (target: Target) => unknown,
  trans: TranslationBundle
): CommandRegistry.ICommandOptions {
  const isThere = (): boolean => find() !== undefined;
  return {
    describedBy: takes(),
    isEnabled: isThere,
    isVisible: isThere,
    execute: async () => {
      const target = find();
      if (target) await showingFailure(trans, () => act(target));
    }
  };
}

export interface Choice {
  readonly label: string;
  readonly run: () => unknown;
}

/** Opens a menu of groups of choices. `home` has the focus again when it closes. */
export function openMenu(
  groups: readonly (readonly Choice[])[],
  at: { readonly left: number; readonly bottom: number },
  home: { focus(): void },
  trans: TranslationBundle
): void {
  const commands = new CommandRegistry();
  const menu = new Menu({ commands });
  menu.addClass('jp-ThemedContainer');
  for (const group of groups) {
    menu.addItem({ type: 'separator' });
    for (const { label, run } of group) {
      const command = String(menu.items.length);
      commands.addCommand(command, { label, execute: () => showingFailure(trans, run) });
      menu.addItem({ command });
    }
  }
  menu.aboutToClose.connect(() => {
    home.focus();
    queueMicrotask(() => menu.dispose());
  });
  menu.open(at.left, at.bottom);
  menu.activateNextItem();
}
