/** Code and docstrings as Markdown. Their text is escaped, so nothing in it is a link or an image. */
import { MarkupKind, type MarkupContent } from 'vscode-languageserver/node';
import { parseDocstring, parseInline, type Block } from '../../base/docstring';

export function markup(code: string | undefined, docstring: string | undefined): MarkupContent {
  const parts = [
    ...(code ? [fenced(code, 'python')] : []),
    ...(docstring ? [blocksText(parseDocstring(docstring))] : [])
  ];
  return { kind: MarkupKind.Markdown, value: parts.join('\n\n') };
}

function blocksText(blocks: readonly Block[]): string {
  return blocks.map(blockText).join('\n\n');
}

function blockText(block: Block): string {
  const item = (text: string): string => `- ${text.replaceAll('\n', '\n  ')}`;
  switch (block.kind) {
    case 'heading':
      return `#### ${escaped(block.text)}`;
    case 'paragraph':
      return inline(block.text);
    case 'code':
      return fenced(block.text, 'python');
    case 'verbatim':
      return fenced(block.text, 'text');
    case 'list':
      return block.items.map(blocks => item(blocksText(blocks))).join('\n');
    case 'aside':
      return `*${escaped(block.title)}*\n\n${blocksText(block.body)}`.replace(/^/gm, '> ');
    case 'fields':
      return block.fields
        .map(({ name, type, body }) =>
          item(`**${escaped(name)}**${type && ` : ${inline(type)}`}\n\n${blocksText(body)}`)
        )
        .join('\n');
  }
}

function inline(text: string): string {
  return parseInline(text.replace(/\s+/g, ' '))
    .map(({ style, text }) => {
      if (style === 'code' && !text.includes('`')) return `\`${text}\``;
      const stars = { strong: '**', emphasis: '*', plain: '', code: '' }[style];
      return stars + escaped(text) + stars;
    })
    .join('');
}

function escaped(text: string): string {
  return text.replace(/[\\`*_[\]<>#|~&]/g, '\\$&');
}

function fenced(text: string, language: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}${language}\n${text}\n${fence}`;
}
