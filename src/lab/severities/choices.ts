/** The settings page has a choice for each code of the catalogue. */
import type { ISettingRegistry } from '@jupyterlab/settingregistry';
import type { TranslationBundle } from '@jupyterlab/translation';

import { CATALOGUE, describeDefault } from '../../diagnostics/catalogue';
import { CODES, isIncomplete } from '../../diagnostics/defaults';
import type { CheckerPreferences } from '../../protocol/messages';

const CHOICES = ['error', 'warning', 'note', 'off'] as const;
const ADJUSTABLE = CODES.filter(code => !isIncomplete(code));

export function severityProperties(
  trans: TranslationBundle
): Record<string, ISettingRegistry.IProperty> {
  return Object.fromEntries(
    ADJUSTABLE.map(code => [
      code,
      {
        title: code,
        description: `${trans.__(CATALOGUE[code].title)}. ${trans.__(describeDefault(code))}`,
        type: 'string',
        enum: ['default', ...CHOICES],
        default: 'default'
      }
    ])
  );
}

/** The codes that the user has moved from their default. */
export function chosenSeverities(
  settings: Readonly<Record<string, unknown>>
): CheckerPreferences['severities'] {
  return Object.fromEntries(
    ADJUSTABLE.flatMap(code =>
      CHOICES.filter(choice => choice === settings[code]).map(choice => [code, choice])
    )
  );
}
