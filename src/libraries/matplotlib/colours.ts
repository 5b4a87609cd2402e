/** Colours and colour maps, as the installed version lists them. */
import { wordSet } from '../../base/words';
import type { Use } from '../../models/model';
import { Value } from '../../models/value';
import { partsOf } from '../shared/labels';
import {
  assignedValue,
  checkOption,
  keysWritten,
  perEnvironment,
  textsWritten,
  type Option
} from '../shared/options';

const namedColours = perEnvironment(installed => {
  const source = installed.source('matplotlib._color_data');
  return ['BASE_COLORS', 'TABLEAU_COLORS', 'CSS4_COLORS'].flatMap(table =>
    keysWritten(assignedValue(source, table))
  );
});

/** They spare most notebooks the reading of the long tables. */
const EVERYDAY_COLOURS = wordSet(
  'b g r c m y k w black blue gray green grey orange purple red white'
);
const EVERYDAY_MAPS = wordSet('Blues coolwarm gray viridis');

/** Codes, shades of grey, the cycle, and names with a prefix, which other packages add to. */
const OTHER_COLOURS =
  /^(#|C\d|[\d.]|(?!tab:)\w+:|(none|auto|face|inherit|edge|linecolor|m[fe]c|marker(face|edge)color)$)/i;

export function checkColour(use: Use, value: Value | undefined): void {
  for (const part of value && (value.text !== undefined || value.isA('builtins.list'))
    ? (partsOf(value) ?? [])
    : []) {
    const option = (): Option => {
      const choices = namedColours(use.installed);
      const accepts = (text: string): boolean =>
        OTHER_COLOURS.test(text) ||
        !text ||
        (text.length > 1 && choices.includes(text.toLowerCase().replace('tab:grey', 'tab:gray')));
      return { what: 'a colour', choices, accepts };
    };
    if (EVERYDAY_COLOURS.has(part.text ?? '')) use.offer(part.span, () => option().choices);
    else if (!checkOption(use, part, option)) return;
  }
}

const colourMaps = perEnvironment(installed => {
  const [plain, listed, registry] = ['_cm', '_cm_listed', 'cm'].map(name =>
    installed.source(`matplotlib.${name}`)
  );
  const isName = (text: string): boolean => /^[A-Za-z]\w{2,}$/.test(text);
  const registering =
    registry?.filter(
      statement => statement.kind === 'FunctionDef' && statement.name.id === '_gen_cmap_registry'
    ) ?? [];
  const table = assignedValue(listed, 'cmaps');
  if (!plain || !table) return [];
  return [
    ...keysWritten(assignedValue(plain, 'datad')),
    ...textsWritten([table, ...registering]).filter(isName)
  ].flatMap(name => [name, `${name}_r`]);
});

/** seaborn registers these when it is imported. */
const OTHER_MAPS = /^(rocket|mako|flare|crest|vlag|icefire)(_r)?$|[.:]|^cet_/;

export function checkColourMap(use: Use, value: Value | undefined): void {
  if (
    value?.text === undefined ||
    use.clues.callsAny('register') ||
    use.clues.callsAny('register_cmap')
  )
    return;
  if (EVERYDAY_MAPS.has(value.text)) use.offer(value.span, () => colourMaps(use.installed));
  else
    checkOption(use, value, {
      what: 'a colour map',
      choices: colourMaps(use.installed),
      accepts: text => OTHER_MAPS.test(text),
      partial: true
    });
}
