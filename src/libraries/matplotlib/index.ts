/** matplotlib: options, keywords that are passed on, and the shapes of what is drawn. */
import { combined } from '../../models/combined';
import type { CallUse } from '../../models/model';
import type { Type } from '../../types/model';
import { membersOf } from '../../types/unions';
import { explainOption } from '../shared/options';
import { exactly, removals } from '../shared/removals';
import { grids, subplots } from './grids';
import { checkOptions, usualLocation } from './options';
import { SHAPE_CHECKS } from './shapes';

/** Axes of three dimensions, and those of other packages, have rules of their own. */
const FLAT_DRAWING =
  /^matplotlib\.(pyplot|axes\._axes\.Axes|axes\._base\._AxesBase|figure\.FigureBase)\.\w+$/;

function call(use: CallUse): Type | undefined {
  const { name, path, receiver } = use;
  const isOther =
    receiver &&
    membersOf(receiver.type).every(
      type => type.kind === 'instance' && !type.cls.fullName.startsWith('matplotlib.')
    );
  if (!FLAT_DRAWING.test(path) || isOther || (name === 'text' && path.includes('Figure')))
    return undefined;
  checkOptions(use);
  SHAPE_CHECKS.get(name)?.(use);
  return name === 'subplots' ? subplots(use) : undefined;
}

const advice = removals(
  {
    'matplotlib.cm.get_cmap': 'use plt.get_cmap',
    'matplotlib.cm.register_cmap matplotlib.pyplot.register_cmap':
      'use matplotlib.colormaps.register',
    'matplotlib.pyplot.hold': 'leave it out',
    'matplotlib.Axes.set_axis_bgcolor': exactly('set_facecolor')
  },
  { 'gca.projection': 'use add_subplot', 'stem.use_line_collection': 'leave it out' }
);

/** It draws what it is given, and changes none of it. */
export const model = combined(
  {
    call,
    touches: () => 'nothing',
    explain: (use, faults) => explainOption(use, faults, usualLocation)
  },
  grids,
  advice
);
