/** What we state of arrays, frames and series, and how Python describes the real ones. */
import { ARRAY } from '../../src/libraries/shared/arrays/array';
import type { Rows } from '../../src/libraries/shared/rows';
import { SCHEMA } from '../../src/libraries/shared/schema';
import { SERIES, seriesOf } from '../../src/libraries/shared/series';
import { constantOf } from '../../src/models/constant';
import { Value } from '../../src/models/value';
import { factOf } from '../../src/types/facts';
import type { Type } from '../../src/types/model';
import type { Claims } from './generated';

export const DESCRIBER = `
import numpy as np

def is_words(item):
    try:
        float(item)
    except (TypeError, ValueError):
        return isinstance(item, str)
    return False

def elements(column):
    import pandas as pd
    present = [item for item in column if not (pd.api.types.is_scalar(item) and pd.isna(item))]
    kinds = {"b": "boolean", "i": "number", "u": "number", "f": "number", "M": "datetime", "m": "duration"}
    is_text = all(isinstance(item, str) for item in present)
    kind = "category" if str(column.dtype) == "category" else kinds.get(column.dtype.kind, "text" if is_text else None)
    return {"dtype": str(column.dtype), "kind": kind, "hasMissing": len(present) < len(column),
            "hasWords": any(map(is_words, present)), "onlyWords": all(map(is_words, present))}

def rows(table):
    index = table.index
    kind = "integer" if index.dtype.kind in "iu" else "datetime" if index.dtype.kind == "M" else "text"
    return {"length": len(table), "indexNames": [name for name in index.names if name is not None], "levels": index.nlevels,
            "labelKind": kind, "isRange": list(index) == list(range(len(index))), "labels": [label if isinstance(label, (int, str)) else None for label in index]}

def describe(value):
    package, name = type(value).__module__.split(".")[0], type(value).__name__
    if package == "pandas" and name == "DataFrame":
        labels = [str(label) for label in value.columns]
        held = {label: elements(value.iloc[:, at]) for at, label in enumerate(labels)}
        return {"class": name, "columns": labels, "has": dict.fromkeys(labels, True), "elements": held, **rows(value)}
    if package == "pandas" and name == "Series":
        return {"class": name, "name": value.name if isinstance(value.name, str) else None, "held": elements(value), **rows(value)}
    if package == "polars" and name in ("DataFrame", "LazyFrame"):
        labels = value.collect_schema().names()
        return {"class": name, "columns": labels, "has": dict.fromkeys(labels, True), "length": value.lazy().collect().height}
    if package in ("numpy", "torch") and hasattr(value, "shape"):
        return {"class": name, "shape": list(value.shape), "dtype": str(value.dtype).replace("torch.", ""), "needsGradient": getattr(value, "requires_grad", False)}
    return {"class": name, "constant": value if isinstance(value, (int, str)) else None}`;

function ofRows({ length, indexNames, rowLabels }: Rows): Claims {
  const { levels, kind, isRange, known, partly } = rowLabels ?? {};
  return {
    length,
    indexNames,
    levels,
    labelKind: kind,
    isRange,
    labels: partly ? undefined : known
  };
}

export function claimsOf(type: Type, refreshed: (part: Type) => Type): Claims {
  const [array, schema] = [factOf(type, ARRAY), factOf(type, SCHEMA)];
  const name = type.kind === 'instance' ? type.cls.name : undefined;
  if (array) {
    const shape = array.shape?.map(size => (typeof size === 'number' ? size : undefined));
    const needsGradient =
      type.kind === 'instance' &&
      [...type.facts!.keys()].some(domain => domain.name === 'gradient');
    return {
      class: shape?.length ? name : undefined,
      shape,
      dtype: array.elements.dtype,
      needsGradient: needsGradient || undefined
    };
  }
  if (factOf(type, SERIES)) {
    const series = seriesOf(new Value(type, { start: 0, end: 0 }, refreshed))!;
    return { class: name, name: series.name, held: series.elements, ...ofRows(series) };
  }
  if (!schema)
    return {
      class: /^(float|int)64$/.test(name ?? '') ? name : undefined,
      constant: constantOf(type) ?? undefined
    };
  const isPandas = type.kind === 'instance' && type.cls.fullName.startsWith('pandas.');
  const elements = [...(schema.uncertain ? [] : (schema.elements ?? []))].filter(([, held]) =>
    Object.values(held).some(part => part !== undefined)
  );
  return {
    class: name,
    columns: schema.open || schema.uncertain ? undefined : schema.columns,
    has: schema.uncertain
      ? undefined
      : Object.fromEntries(schema.columns.map(label => [label, true])),
    within: schema.open ? undefined : schema.columns,
    ...(isPandas
      ? { elements: Object.fromEntries(elements), ...ofRows(schema) }
      : { length: schema.length })
  };
}
