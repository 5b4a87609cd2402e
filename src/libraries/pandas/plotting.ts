/** `frame.plot(…)` and `frame.plot.bar(…)`, with matplotlib behind them. */
import { wordSet } from '../../base/words';
import { byName, type CallUse } from '../../models/model';
import { Value } from '../../models/value';
import { checkProperties } from '../matplotlib/artists';
import { checkColour, checkColourMap } from '../matplotlib/colours';
import { checkOption } from '../shared/options';
import { SCHEMA } from '../shared/schema';
import { checkLabels } from './labels';
import { usesOtherPlotting } from './results';

const KINDS = [
  'line',
  'bar',
  'barh',
  'hist',
  'box',
  'kde',
  'density',
  'area',
  'pie',
  'scatter',
  'hexbin'
];

const OWN_KEYWORDS = wordSet(
  `data x y kind ax subplots sharex sharey layout figsize use_index title grid legend style logx logy loglog xticks yticks
   xlim ylim xlabel ylabel rot fontsize colormap cmap colorbar position table yerr xerr stacked secondary_y mark_right
   include_bool backend color colors by column fig x_compat sort_columns label bins range weights bottom width align
   height left start_base log orientation histtype density cumulative rwidth ecolor capsize error_kw tick_label scalex scaley`
);

const ARTISTS = byName({ line: 'Line2D', 'bar barh hist': 'Rectangle' } as const);

export function checkPlot(call: CallUse, plotted: Value | undefined): void {
  const schema = plotted?.fact(SCHEMA);
  if (
    schema &&
    !['x', 'y'].every(keyword => checkLabels(call, schema, call.argument(keyword), true))
  )
    return;
  if (usesOtherPlotting(call) || call.open) return;
  const given = call.name === '__call__' ? call.argument('kind') : undefined;
  if (
    !checkOption(call, given, {
      what: '"kind"',
      choices: KINDS,
      meant: { histogram: 'hist', boxplot: 'box' }
    })
  )
    return;
  const kind =
    call.name !== '__call__'
      ? call.name
      : given
        ? given.text
        : call.positional.length
          ? undefined
          : 'line';
  const artist = ARTISTS.get(kind ?? '');
  if (artist) checkProperties(call, artist, OWN_KEYWORDS);
  checkColourMap(call, call.argument('colormap') ?? call.argument('cmap'));
  // A text of letters such as "rgb" gives a colour to each column.
  if (kind !== 'scatter' && !/^[bgrcmykw]+$/.test(call.argument('color')?.text ?? ''))
    checkColour(call, call.argument('color'));
}
