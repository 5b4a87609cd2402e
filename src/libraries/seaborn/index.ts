/** seaborn: the columns that a plot names, and the keywords that it passes on to matplotlib. */
import { wordSet } from '../../base/words';
import { combined } from '../../models/combined';
import { byName, type CallUse } from '../../models/model';
import { checkProperties, type Artist } from '../matplotlib/artists';
import { checkColour, checkColourMap } from '../matplotlib/colours';
import { checkColumn } from '../shared/labels';
import { parameterNames } from '../shared/options';
import { exactly, removals } from '../shared/removals';
import { SCHEMA } from '../shared/schema';

const LABEL_KEYWORDS = ['x', 'y', 'hue', 'size', 'style', 'row', 'col', 'units', 'weights'];

/** Its functions that take the labels of a frame. `size` is a number in some, and then no text. */
const TAKING_LABELS =
  /^((scatter|line|rel|hist|kde|ecdf|rug|dis|cat|strip|swarm|box|violin|boxen|point|bar|count|reg|lm|resid|joint|pair)plot|(Facet|Joint|Pair)Grid)$/;

const ARTISTS = byName<readonly [Artist, ReadonlySet<string>]>({
  scatterplot: ['PathCollection', wordSet('s marker cmap norm vmin vmax plotnonfinite colorizer')],
  lineplot: ['Line2D', wordSet('scalex scaley')]
});

function call(use: CallUse): undefined {
  const { name, receiver } = use;
  if (receiver) return;
  const schema = TAKING_LABELS.test(name) ? use.argument('data', 0)?.fact(SCHEMA) : undefined;
  for (const value of LABEL_KEYWORDS.map(keyword => use.argument(keyword)))
    if (schema && value?.text !== undefined) checkColumn(use, schema, value.span, value.text, true);
  const [artist, others] = ARTISTS.get(name) ?? [];
  if (artist && parameterNames(use.callee.type).includes('hue'))
    checkProperties(use, artist, others);
  // With `hue` or a palette the colour may go unused, and "gray" has a meaning of its own.
  if (/plot$/.test(name) && !use.open && !use.argument('hue') && !use.argument('palette'))
    checkColour(use, use.argument('color'));
  if (name === 'heatmap') checkColourMap(use, use.argument('cmap'));
}

const advice = removals({
  'seaborn.factorplot': 'use "catplot"',
  'seaborn.tsplot': 'use "lineplot"',
  'seaborn.lvplot': exactly('boxenplot')
});

/** It draws what it is given, and changes none of it. */
export const model = combined({ call, touches: () => 'nothing' }, advice);
