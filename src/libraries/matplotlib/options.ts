/** matplotlib's options that are given as text, and the keywords that each function passes on. */
import { wordSet } from '../../base/words';
import { byName, type CallUse } from '../../models/model';
import { isWords } from '../shared/elements';
import { checkOption, type Option } from '../shared/options';
import { checkProperties, type Artist } from './artists';
import { checkColour, checkColourMap } from './colours';

const BAR_KEYWORDS = wordSet(
  'xerr yerr error_kw ecolor capsize orientation log tick_label left bottom height width'
);

const ARTIST_OF = byName<readonly [artist: Artist, others?: ReadonlySet<string>]>({
  'plot axhline axvline': ['Line2D'],
  'title xlabel ylabel set_title set_xlabel set_ylabel text': ['Text', wordSet('fontdict')],
  scatter: ['PathCollection'],
  'bar barh': ['Rectangle', BAR_KEYWORDS],
  hist: ['Rectangle']
});

const DRAWING = wordSet(
  'annotate axhline axhspan axvline axvspan bar barh errorbar fill_between grid hist hlines plot plot_wireframe scatter set_title set_xlabel set_ylabel step text title vlines xlabel ylabel'
);
const LOCATIONS = [
  'best',
  'upper right',
  'upper left',
  'lower left',
  'lower right',
  'right',
  'center left',
  'center right',
  'lower center',
  'upper center',
  'center'
];
const LINE_STYLES = ['-', '--', '-.', ':', 'solid', 'dashed', 'dashdot', 'dotted'];

/** "top right" for "upper right", and "right upper" too. */
export function usualLocation(text = ''): Option['meant'] {
  const words = (place: string): string => place.split(' ').sort().join();
  const usual = text
    .replace('top', 'upper')
    .replace('bottom', 'lower')
    .replace(/middle|centre/, 'center');
  const meant = LOCATIONS.find(place => words(place) === words(usual));
  return meant ? { [text]: meant } : {};
}

export function checkOptions(call: CallUse): void {
  const { name } = call;
  const [artist, others] = ARTIST_OF.get(name) ?? [];
  if (artist) checkProperties(call, artist, others);
  checkColourMap(
    call,
    name === 'get_cmap' || name === 'set_cmap'
      ? call.positional[0]
      : name === 'scatter' && !call.argument('c')
        ? undefined
        : call.argument('cmap')
  );
  if (name === 'legend')
    checkOption(call, call.argument('loc'), {
      what: '"loc"',
      choices: LOCATIONS,
      accepts: text => text.startsWith('outside '),
      meant: usualLocation(call.argument('loc')?.text)
    });
  if (/^(set_)?[xy]scale$/.test(name))
    checkOption(call, call.positional[0], {
      what: 'a scale',
      choices: ['linear', 'log', 'symlog', 'logit', 'asinh', 'function', 'functionlog'],
      partial: true
    });
  if (/^([xy]ticks|set_[xy]ticklabels|text)$/.test(name))
    checkOption(call, call.argument('rotation'), {
      what: '"rotation"',
      choices: ['vertical', 'horizontal'],
      accepts: text => !isWords(text) || text === 'auto'
    });
  if (!DRAWING.has(name) || call.argument('data')) return;
  for (const keyword of ['color', 'facecolor', 'edgecolor', ...(name === 'plot' ? ['c'] : [])])
    checkColour(call, call.argument(keyword));
  if (artist === 'Line2D')
    checkOption(call, call.argument('linestyle') ?? call.argument('ls'), {
      what: '"linestyle"',
      choices: LINE_STYLES,
      accepts: text => /^( ?|[Nn]one)$/.test(text)
    });
}
