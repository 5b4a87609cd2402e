/** plotly: the columns that a figure of plotly express names. */
import { wordSet } from '../../base/words';
import type { CallUse, Model } from '../../models/model';
import { checkColumn, partsOf } from '../shared/labels';
import { SCHEMA } from '../shared/schema';

const LABEL_KEYWORDS = wordSet(
  `x y z color size symbol text hover_name hover_data custom_data facet_row facet_col animation_frame animation_group
   line_group line_dash pattern_shape error_x error_y names values parents ids path dimensions lat lon locations r theta x_start x_end`
);

/** Several columns, or none, are melted first, which brings these. */
const MELTED = ['variable', 'value', 'index'];

function call(use: CallUse): undefined {
  const schema =
    /^plotly\.express\./.test(use.path) && use.name !== 'imshow'
      ? use.argument('data_frame', 0)?.fact(SCHEMA)
      : undefined;
  if (!schema) return;
  for (const { keyword, value } of use.args) {
    if (!keyword || !LABEL_KEYWORDS.has(keyword.id)) continue;
    // Elsewhere a list of texts holds the values themselves.
    const parts = /^(hover_data|custom_data|path|dimensions)$/.test(keyword.id)
      ? partsOf(value)
      : [value];
    for (const { span, text } of parts ?? [])
      if (text !== undefined && !MELTED.includes(text)) checkColumn(use, schema, span, text, true);
  }
}

/** It draws what it is given, and changes none of it. */
export const model: Model = { call, touches: () => 'nothing' };
