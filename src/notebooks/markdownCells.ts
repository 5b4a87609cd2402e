/** Finds the code cells of a Quarto document, a MyST notebook or a Jupytext Markdown notebook. */
import { foreignNotebookLanguage, isSilentCell } from '../base/metadata';
import { basename } from '../base/paths';
import { afterYamlBlock, fencesIn, yamlValues, type Fence } from './markdownBlocks';
import { cellOfLines, type TextCell, type TextNotebook } from './textNotebook';

type Values = ReadonlyMap<string, string>;

const PYTHON = /^(i?python\d?|py|pyodide)$/i;
const CODE_CELL = /^\{code-cell\}\s*(\S*)/;
/** Directives whose content is shown as it is. */
const LITERAL_DIRECTIVE = /^\{(code|code-block|sourcecode|raw|raw-cell|eval-rst)\}/;
/** It stands for code in another file: after it, no name is called undefined. */
const UNSEEN_CODE: TextCell = { text: '%run "included elsewhere.py"', silent: true };

/** Nothing for Markdown that is not a notebook. Lines end in `\n`. */
export function markdownNotebook(path: string, text: string): TextNotebook | undefined {
  const lines = text.split('\n');
  const body = { start: afterYamlBlock(lines, 0, lines.length), end: lines.length };
  const header = yamlValues(lines.slice(0, body.start));
  const kernel = (key: string) =>
    header.get(`jupyter.kernelspec.${key}`) ?? header.get(`kernelspec.${key}`);
  const kernelName = kernel('name') ?? (header.get('jupyter') || undefined);
  if (/\.qmd$/i.test(path)) {
    // Quarto runs a chunk even inside a comment.
    return { ...quartoNotebook(path, lines, fencesIn(lines, body, false), header), kernelName };
  }
  const fences = fencesIn(lines, body, true);
  const kernelspec = { name: kernelName, language: kernel('language') };
  const language = foreignNotebookLanguage({ kernelspec });
  if (fences.some(({ info }) => CODE_CELL.test(info)))
    return { cells: fences.flatMap(fence => mystCells(lines, fence, language)), kernelName };
  if (language || !(header.has('jupyter.jupytext') || header.has('jupyter.kernelspec')))
    return undefined;
  return { cells: fences.flatMap(fence => jupytextCells(lines, fence)), kernelName };
}

function quartoNotebook(
  path: string,
  lines: readonly string[],
  fences: readonly Fence[],
  header: Values
): TextNotebook {
  // A file whose name starts with an underscore is a part that others include.
  const cells = basename(path).startsWith('_') ? [UNSEEN_CODE] : [];
  let proseStart = 0;
  for (const { info, start, end } of fences) {
    if (lines.slice(proseStart, start).some(line => /\{\{<\s*include\s/.test(line)))
      cells.push(UNSEEN_CODE);
    proseStart = end;
    const [, language, inline] = /^\{(\w+)([\s,].*)?\}$/.exec(info) ?? [];
    if (!language) continue;
    const first = afterOptions(lines, start, end, /^\s*# ?\|/);
    const options = yamlValues([
      ...(inline ?? '').split(/(?<!=)[\s,]+(?![\s=])/),
      ...lines.slice(start, first).map(line => line.replace(/^\s*# ?\| ?/, ''))
    ]);
    const option = (key: string): string =>
      options.get(key) ??
      header.get(`execute.${key}`) ??
      header.get(`knitr.opts_chunk.${key}`) ??
      header.get(key) ??
      '';
    if (/^(false|f|no)$/i.test(option('eval'))) continue;
    // For the whole document, `error: true` does not say which chunks are meant to fail.
    const silent = /^(true|t)$/i.test(options.get('error') ?? '') || isSilent(options.get('tags'));
    cells.push(inLanguage(cellOfLines(lines, first, end, silent), language));
  }
  // Beside R, Python runs in reticulate, which has R's variables as attributes of `r`.
  const hasR = header.get('engine') === 'knitr' || fences.some(({ info }) => /^\{r\b/i.test(info));
  return { cells, platformNames: hasR ? ['r', 'ojs_define'] : ['ojs_define'] };
}

function mystCells(lines: readonly string[], fence: Fence, kernelLanguage?: string): TextCell[] {
  const { info, start, end } = fence;
  const lexer = CODE_CELL.exec(info)?.[1];
  if (lexer === undefined) {
    if (!info.startsWith('{') || LITERAL_DIRECTIVE.test(info)) return [];
    // Some tools run a cell inside another directive and some do not, so it only gives its names.
    return fencesIn(lines, fence, true)
      .filter(inner => CODE_CELL.test(inner.info))
      .flatMap(inner => mystCells(lines, inner, kernelLanguage))
      .map(cell => ({ ...cell, silent: true }));
  }
  const first = Math.max(
    afterYamlBlock(lines, start, end),
    afterOptions(lines, start, end, /^\s*:[\w-]+:/)
  );
  const options = yamlValues(lines.slice(start, first).map(line => line.replace(/^\s*:/, '')));
  if (options.get('tags')?.includes('skip-execution')) return [];
  if (options.has('load')) return [UNSEEN_CODE];
  const cell = cellOfLines(lines, first, end, isSilent(options.get('tags')));
  // Under IPython, the lexer of a `%%bash` cell only colours it.
  const isMagic = /^\s*%%/.test(cell.text);
  return [inLanguage(cell, kernelLanguage ?? (isMagic || !lexer ? 'python' : lexer))];
}

function jupytextCells(lines: readonly string[], { marker, info, start, end }: Fence): TextCell[] {
  const [language] = info.split(/\s/);
  const active = /\bactive="(.*?)"/.exec(info)?.[1] ?? 'ipynb';
  const isCell = marker.startsWith('`') && lines[start - 1].startsWith('`');
  const runs = active.includes('ipynb') && !/\s\.noeval\b|skip-execution/.test(info);
  if (!isCell || !runs || !PYTHON.test(language)) return [];
  return [cellOfLines(lines, start, end, isSilent(/\btags=\[(.*?)\]/.exec(info)?.[1]))];
}

function afterOptions(lines: readonly string[], start: number, end: number, option: RegExp) {
  let at = start;
  while (at < end && option.test(lines[at])) at++;
  return at;
}

function isSilent(tags: string | undefined): boolean {
  return isSilentCell({ tags: tags?.match(/[\w-]+/g) });
}

function inLanguage(cell: TextCell, language: string): TextCell {
  return PYTHON.test(language) ? cell : { ...cell, language };
}
