/**
 * The places that may depend on a symbol's name although scopes and types do not link them to it.
 * Python looks names up by text in many ways, so these go by text, and the user decides. To keep
 * the list short, a place counts only if a symbol of this kind can be reached in that way.
 */
import type { CellEdits, CellSpan, Doubt, DoubtReason } from '../../base/editorAnswers';
import type { Span } from '../../base/span';
import type { Inspectable } from '../../program/inspectable';
import type { Call } from '../../syntax/ast';
import { walk } from '../../syntax/walk';
import type { ClassInfo } from '../../types/model';
import { isDunder } from '../../types/queries';
import { Trial } from '../edits/trial';
import { isMagicLine, startOfLine } from '../typing/cursor';
import { textOfCell, withView, type View } from '../view';
import { areLinked, classOfScope, functionName, keywordIdentity } from './identity';
import { ownerOf, pathOf } from './occurrences';
import { ancestorsOf } from './origins';
import { importOf, quotePlace, usesInImporters } from './otherFiles';
import {
  isGlobal,
  isMember,
  mentionsOf,
  sameSymbol,
  wordPattern,
  type Mention
} from './references';
import { stringsIn, type StringPart } from './strings';
import { callNaming } from './subjects';

interface Suspect extends CellSpan {
  readonly reason: DoubtReason;
  readonly message?: string;
}

/** The ways in which a symbol can be reached. */
interface Reach {
  readonly name: string;
  readonly own: readonly Mention[];
  readonly asMember: boolean;
  /** It is a field, or a parameter of a function whose calls are not all in sight. */
  readonly byKeyword: boolean;
  /** The document has code that looks variables up by their names. */
  readonly byReflection: boolean;
}

const REFLECTION = /\b(?:globals|locals|vars)\(\)|\b(?:eval|exec)\((?!\))|(?<!%)\btimeit\b/;
/** Model formulas and SQL, whose libraries read the caller's variables. */
const CODE_IN_STRING = /~|\bselect\b[^]*\bfrom\b/i;
/** Magics that take no Python names, apart from the `{name}` and `$name` which are known already. */
const PLAIN_MAGICS =
  'bash sh script html markdown latex js javascript svg writefile cd pip conda env load_ext matplotlib gui';
const PLAIN_MAGIC = new RegExp(
  `^\\s*(?:.*=\\s*)?(?:!|%%?(?:${PLAIN_MAGICS.replaceAll(' ', '|')})\\b)`
);
/** Base classes that look up no member of a subclass by a name of their own choosing. */
const INERT_BASE = /^(?:builtins|typing|typing_extensions|abc|enum)\./;
const SPELLS_THE_NAME = new Set<DoubtReason>([
  'string',
  'magic',
  'keyword',
  'attribute',
  'namesake',
  'other-file'
]);

/** `own` are the symbol's mentions, and `changes` give them the new name, if they are to be tried. */
export function doubtsAbout(
  document: Inspectable,
  own: readonly Mention[],
  changes: readonly CellEdits[] | undefined,
  newName: string
): Doubt[] {
  const elsewhere = doubtsInOtherFiles(document, own);
  const unpacked = unpackingCalls(document, own);
  const reach: Reach = {
    name: own[0].occurrence.name.id,
    own,
    asMember: own.some(isMember),
    byKeyword: unpacked.length > 0 || own.some(each => isCalledUnseen(document, each)),
    byReflection: document.cellTexts().some(({ text }) => REFLECTION.test(text))
  };
  const suspects = [...unpacked, ...suspectsByName(document, reach)];
  const isExplained = ({ cellId, start, end }: CellSpan): boolean =>
    suspects.some(each => each.cellId === cellId && each.start < end && start < each.end);
  const problems = ((changes && new Trial(document).outcomeOf(changes)?.added) ?? [])
    .filter(problem => !isExplained(problem))
    .map((problem): Suspect => ({ ...problem, reason: 'problem' }));
  const order = document.cellTexts().map(({ id }) => id);
  const here = [...suspects, ...problems]
    .sort((a, b) => order.indexOf(a.cellId) - order.indexOf(b.cellId) || a.start - b.start)
    .map(({ cellId, start, end, reason, message }): Doubt => {
      const text = textOfCell(document, cellId)!;
      const isOwn = own.some(each => each.cellId === cellId && each.start === start);
      const isName =
        SPELLS_THE_NAME.has(reason) || (!isOwn && text.slice(start, end) === reach.name);
      const change = isName ? { cellId, edits: [{ start, end, text: newName }] } : undefined;
      return { ...quotePlace({ cellId }, text, { start, end }), reason, message, change };
    });
  return [...here, ...elsewhere];
}

function isKeywordParameter({ occurrence }: Mention): boolean {
  const category = occurrence.role === 'variable' && occurrence.parameter?.category;
  return category === 'standard' || category === 'keyword';
}

/** Whether a parameter's function is decorated, passed around, or called on a value of unknown type. */
function isCalledUnseen(document: Inspectable, mention: Mention): boolean {
  if (!isKeywordParameter(mention))
    return mention.occurrence.statement.kind === 'AnnAssign' && isMember(mention);
  const { scope, statement } = mention.occurrence;
  const own = functionName(scope, statement);
  const caller = own === '__init__' || own === '__new__' ? pathOf(scope).at(-2) : own;
  if (!caller || isDunder(caller)) return true;
  if (scope.node?.kind === 'FunctionDef' && scope.node.decorators.length) return true;
  let escapes = false;
  mentionsOf(document, caller, (view, mentions) => {
    escapes ||= mentions.some(
      ({ isBinding, identity, occurrence }) =>
        !isBinding && (identity.unsure || !callNaming(view, occurrence.name))
    );
  });
  return escapes;
}

/** The `**mapping` arguments of the calls that take the symbol as a keyword. */
function unpackingCalls(document: Inspectable, own: readonly Mention[]): Suspect[] {
  if (!own.some(each => isKeywordParameter(each) || isMember(each))) return [];
  const inCell = (view: View): Suspect[] => {
    const takesSymbol = (call: Call): boolean => {
      const identity = keywordIdentity(view, call, own[0].occurrence.name.id);
      return !identity.unsure && own.some(each => areLinked(each.identity, identity));
    };
    const found: Suspect[] = [];
    walk(view.parsed.body, node => {
      if (node.kind !== 'Call') return true;
      for (const { star, start, end } of node.args)
        if (star === '**' && takesSymbol(node))
          found.push({ cellId: view.cellId, start, end, reason: 'unpacked' });
      return true;
    });
    return found;
  };
  return document
    .cellTexts()
    .filter(({ text }) => /[(,]\s*\*\*/.test(text))
    .flatMap(({ id }) => withView(document, id, inCell) ?? []);
}

function suspectsByName(document: Inspectable, reach: Reach): Suspect[] {
  const isOwn = ({ cellId, start }: Mention): boolean =>
    reach.own.some(each => each.cellId === cellId && each.start === start);
  const found: Suspect[] = [];
  const suspect = ({ cellId, start, end }: CellSpan, reason: DoubtReason): void =>
    void found.push({ cellId, start, end, reason });
  const others = mentionsOf(document, reach.name, (view, mentions) => {
    found.push(...suspectsInText(view, reach));
    const exposed = mentions.find(each => isOwn(each) && isUsedFromOutside(view, each, reach));
    if (exposed) suspect(exposed, 'outside');
  }).filter(each => !isOwn(each));
  const isUnsure = (role: string) => (each: Mention) =>
    each.occurrence.role === role && each.identity.unsure;
  const attributes = reach.asMember ? others.filter(isUnsure('attribute')) : [];
  const keywords = reach.byKeyword ? others.filter(isUnsure('keyword')) : [];
  // Code that takes any object with such a member or method ties the classes' names together.
  const namesakes = [
    ...others.filter(each => attributes.length && isMember(each) && !each.identity.foreign),
    ...others
      .filter(each => keywords.length && reach.own.some(own => areTwinParameters(own, each)))
      .flatMap(({ cellId, start }) => sameSymbol(others, cellId, start))
  ];
  for (const other of others) {
    if (attributes.includes(other)) suspect(other, 'attribute');
    else if (keywords.includes(other)) suspect(other, 'keyword');
    else if (namesakes.includes(other)) suspect(other, 'namesake');
    else if (isInImportingCell(document, other, reach)) suspect(other, 'other-file');
  }
  return found;
}

/** Whether both are parameters of methods that have the same name. */
function areTwinParameters(...mentions: [Mention, Mention]): boolean {
  const [a, b] = mentions.map(each => {
    const { scope } = each.occurrence;
    return isKeywordParameter(each) && scope.parent?.kind === 'class' && pathOf(scope).at(-1);
  });
  return Boolean(a) && a === b;
}

/** What a `%%writefile` cell defines is another module's to the cells that import it. */
function isInImportingCell(document: Inspectable, other: Mention, { own, asMember }: Reach) {
  const written = /^\s*%%(?:write)?file\s.*?(\w+)\.py\b/.exec(textOfCell(document, own[0].cellId)!);
  if (!written || other.cellId === own[0].cellId) return false;
  const { role } = other.occurrence;
  const fits =
    asMember || own.some(isGlobal) || (role === 'keyword' && own.some(isKeywordParameter));
  const imports = importOf(written[1]);
  return fits && document.cellTexts().some(({ text }) => imports.test(text));
}

/** A library's base class may look for a name, and somebody must call a method that we do not. */
function isUsedFromOutside(view: View, mention: Mention, { own }: Reach): boolean {
  const { isBinding, identity, occurrence } = mention;
  if (!isBinding) return false;
  const around = isKeywordParameter(mention) && occurrence.scope.parent;
  const owner = around ? classOfScope(view, around) : undefined;
  const isActive = (cls: ClassInfo): boolean =>
    cls.evidence === 'user' ? cls.definition.incomplete : !INERT_BASE.test(cls.fullName);
  if ((owner ? ancestorsOf(owner) : (identity.classes ?? [])).some(isActive)) return true;
  const isMethod = isMember(mention) && occurrence.statement.kind === 'FunctionDef';
  return isMethod && own.every(each => each.isBinding);
}

/** The name as a word in the cell's strings and magics. */
function suspectsInText(view: View, reach: Reach): Suspect[] {
  const { text, parsed, cellId } = view;
  const isGlobalName = reach.own.some(isGlobal);
  const holds = (at: number) => (span: Span) => span.start <= at && at < span.end;
  const isInScope = (at: number): boolean =>
    isGlobalName ||
    reach.own.some(({ cellId: own, occurrence }) => {
      const node = occurrence.role === 'variable' && own === cellId && ownerOf(occurrence).node;
      return node && holds(at)(node);
    });
  const mayName = ({ text: inside, start }: StringPart, at: number): boolean =>
    reach.asMember ||
    reach.byKeyword ||
    (isInScope(at) &&
      (reach.byReflection ||
        inside[at - start - 1] === '@' ||
        inside[at - start + reach.name.length] === '(' ||
        CODE_IN_STRING.test(inside)));
  const strings = stringsIn(parsed.body, text);
  const isInMagic = (at: number): boolean => {
    const start = /^\s*%%/.test(text) ? text.indexOf('%%') : startOfLine(text, at);
    if (!isMagicLine(text, start) || PLAIN_MAGIC.test(text.slice(start))) return false;
    return ![...strings, ...parsed.comments].some(holds(at));
  };
  // The blanks that stand for escapes show the word in `"a\nname"`.
  const inStrings = strings
    .filter(part => !part.isProse)
    .flatMap(part =>
      wordsIn(part.text, reach.name, part.start).filter(word => mayName(part, word.start))
    );
  const inMagics = wordsIn(text, reach.name, 0).filter(
    ({ start }) => isGlobalName && isInMagic(start)
  );
  const listed = new Set(view.occurrences.map(({ name }) => name.start));
  return [
    ...inStrings.map((word): Suspect => ({ ...word, cellId, reason: 'string' })),
    ...inMagics.map((word): Suspect => ({ ...word, cellId, reason: 'magic' }))
  ].filter(({ start }) => !listed.has(start));
}

function wordsIn(text: string, name: string, offset: number): Span[] {
  return [...text.matchAll(wordPattern(name))].map(({ index }) => ({
    start: offset + index,
    end: offset + index + name.length
  }));
}

function doubtsInOtherFiles(document: Inspectable, own: readonly Mention[]): Doubt[] {
  const word = wordPattern(own[0].occurrence.name.id).source;
  const use = own.some(each => isGlobal(each) || isMember(each))
    ? word
    : own.some(isKeywordParameter) && `${word}(?=\\s*=[^=]|["'])`;
  const inImporters = ({ flow: { home }, project }: View) =>
    use && home.cellId === undefined && home.name !== '__written__'
      ? usesInImporters(project.files, home.path, new RegExp(use, 'gu'))
      : [];
  const places = withView(document, own[0].cellId, inImporters) ?? [];
  return places.map(place => ({ ...place, reason: 'other-file' }));
}
