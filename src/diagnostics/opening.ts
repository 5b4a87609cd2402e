/** A message's first sentence is all that a list or a narrow tooltip shows, so it has to be short. */
import { MAX_OPENING } from '../base/limits';

const SENTENCE_END = /[.?](?= [A-Z"'`]|$)|\n/;
/** Where the detail of a sentence begins. */
const JOINT =
  /; (?=expected|it |did you|use |for |to |after )| (?=\((got|expression has type) )|: (?=[a-z"])/;

function openingOf(message: string): string {
  return message.slice(0, SENTENCE_END.exec(message)?.index);
}

/** Leaves out the innermost arguments of the types in a text. */
function shallower(text: string): string {
  return text.replace(/(?<=\w)\[(?!\.\.\.\])(?:[^[\]]|\[\.\.\.\])*\]/g, '[...]');
}

export function withShortOpening(message: string): string {
  let opening = openingOf(message);
  if (opening.length <= MAX_OPENING) return message;
  let rest = message.slice(opening.length);
  const joint = JOINT.exec(opening);
  if (joint) {
    const detail = opening.slice(joint.index + joint[0].length).replace(/^\((.*)\)$/, '$1');
    [opening, rest] = [
      opening.slice(0, joint.index),
      `. ${detail[0].toUpperCase()}${detail.slice(1)}${rest}`
    ];
  }
  while (opening.length > MAX_OPENING && shallower(opening) !== opening)
    opening = shallower(opening);
  const cut = (quoted: string): string =>
    opening.length > MAX_OPENING ? `${quoted.slice(0, 36)}…"` : quoted;
  return opening.replace(/"[^"]*"/g, quoted => (quoted.length > 40 ? cut(quoted) : quoted)) + rest;
}
