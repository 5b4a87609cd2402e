/** Which files may hold Python to check, as far as their names tell. */

/** A `.py` file is a module or a notebook, and a `.md` file a notebook or prose: the text decides. */
export function isTextSource(path: string): boolean {
  return /\.(pyi?|qmd|md)$/i.test(path);
}

export function isMarkdown(path: string): boolean {
  return /\.q?md$/i.test(path);
}

export function isJsonNotebook(path: string): boolean {
  return /\.ipynb$/i.test(path);
}

export function isSource(path: string): boolean {
  return isTextSource(path) || isJsonNotebook(path);
}

/** For messages. */
export const SOURCE_SUFFIXES = '.ipynb, .py, .pyi, .qmd or .md';

/** A quick look that says no for nearly all Markdown that is only prose. */
export function mayHoldCode(path: string, text: string): boolean {
  if (!/\.md$/i.test(path)) return isTextSource(path);
  return /^---\s[^]*?^\s*(?:jupytext|kernelspec):|^\s*[`~:]{3,}\s*\{code-cell\}/m.test(text);
}
