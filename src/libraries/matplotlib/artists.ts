/** Keywords that a function passes on to an artist, which takes those that it has a `set_` method for. */
import { didYouMean, nearName } from '../../base/nearName';
import { wordSet } from '../../base/words';
import type { CallUse, Use } from '../../models/model';
import { attributeNames } from '../../relations/attributes';
import { parameterNames } from '../shared/options';

const MODULES = {
  Line2D: 'lines',
  Text: 'text',
  Rectangle: 'patches',
  PathCollection: 'collections'
};

export type Artist = keyof typeof MODULES;

/** The short forms are made at run time. A form that another artist has is let through. */
const SHORT_FORMS = wordSet(
  `aa c ds ec fc ha ls lw ma mec mew mfc mfcalt ms va axes dashes family font font_properties name size stretch style
   variant weight antialiaseds edgecolors facecolors linestyles linewidths transOffset`
);

/** The current axes may have three dimensions, and `data` is taken before the rest. */
const ANYWHERE = wordSet('data zs zdir depthshade depthshade_minalpha axlim_clip');

function propertiesOf(use: Use, artist: Artist): string[] {
  const type = use.instanceOf(`matplotlib.${MODULES[artist]}.${artist}`);
  return type ? attributeNames(type).flatMap(name => /^set_(\w+)$/.exec(name)?.[1] ?? []) : [];
}

/** `others` are what the function takes for itself, besides its named parameters. */
export function checkProperties(
  call: CallUse,
  artist: Artist,
  others: ReadonlySet<string> = new Set()
): void {
  const own = parameterNames(call.callee.type);
  const passed = call.args.flatMap(({ keyword }) =>
    keyword &&
    !own.includes(keyword.id) &&
    ![others, SHORT_FORMS, ANYWHERE].some(names => names.has(keyword.id))
      ? [keyword]
      : []
  );
  const properties = passed.length ? propertiesOf(call, artist) : [];
  const wrong = properties.length ? passed.find(({ id }) => !properties.includes(id)) : undefined;
  if (!wrong) return;
  const near = nearName(wrong.id, [...properties, ...own, ...others]);
  const name = call.name === '__call__' ? 'plot' : call.name;
  call.report(wrong, {
    code: 'call-arg',
    message: `Unexpected keyword argument "${wrong.id}" for "${name}"${didYouMean(near)}`,
    suggestion: near && call.respelt(wrong, wrong.id, near)
  });
}
