/** Draws a docstring. It is built of text nodes alone, so nothing in it can be markup or a link. */
import { element } from '../dom';
import type { IEditorHelp } from '../editing/tokens';
import { type Block, parseInline } from '../../base/docstring';

const TAGS = { code: 'code', strong: 'strong', emphasis: 'em' } as const;

export function renderDocstring(blocks: readonly Block[], help: IEditorHelp): HTMLElement {
  const draw = (block: Block): HTMLElement => {
    switch (block.kind) {
      case 'heading':
        return element('h4', '', block.text);
      case 'paragraph':
        return element('p', '', ...renderInline(block.text));
      case 'code':
        return help.codeBlock(block.text);
      case 'verbatim':
        return element('pre', 'jp-typecheck-source', block.text);
      case 'list':
        return element('ul', '', ...block.items.map(item => element('li', '', ...item.map(draw))));
      case 'aside':
        return element('blockquote', '', element('em', '', block.title), ...block.body.map(draw));
      case 'fields': {
        const terms = block.fields.flatMap(({ name, type, body }) => [
          element(
            'dt',
            '',
            element('strong', '', ...renderInline(name)),
            ...(type ? [' : ', ...renderInline(type)] : [])
          ),
          element('dd', '', ...body.map(draw))
        ]);
        return element('dl', '', ...terms);
      }
    }
  };
  return element('div', 'jp-typecheck-docstring', ...blocks.map(draw));
}

export function renderInline(text: string): (Node | string)[] {
  return parseInline(text).map(({ style, text }) =>
    style === 'plain' ? text : element(TAGS[style], '', text)
  );
}
