/** Walks through XML, or through the start of it. No entity is defined or fetched. */
import { Parser } from 'saxen';
import type { Part } from './parts';

/** Names come without their prefix. */
export interface Visitor {
  open?(name: string, attribute: (name: string) => string | undefined): void;
  /** `text` is what stood in the element after its last child. */
  close?(name: string, text: string): void;
}

/** Gives false if the XML is damaged. */
export function visitXml({ bytes, isWhole }: Part, visitor: Visitor): boolean {
  const parser = new Parser();
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  let text = '';
  let isSound = true;
  parser.on('error', () => (isSound = false));
  parser.on('text', (raw, decode) => (text += decode(raw.replaceAll('\r\n', '\n'))));
  parser.on('cdata', raw => (text += raw));
  parser.on('openTag', (name, attributes, decode) => {
    text = '';
    visitor.open?.(local(name), wanted => {
      const all = attributes() || {};
      const key = wanted in all ? wanted : Object.keys(all).find(each => local(each) === wanted);
      return key && decode(all[key]);
    });
  });
  parser.on('closeTag', name => visitor.close?.(local(name), text));
  parser.parse(new TextDecoder().decode(bytes));
  return isSound || !isWhole;
}
