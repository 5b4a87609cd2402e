/**
 * What a text does somewhere, whatever the order in which it runs. A notebook's clues are those of
 * all its cells, so they can excuse a use without making one cell depend on a later one's types.
 */
import { SWITCHES } from '../libraries/conventions';
import type { ClassDef, Expr, FunctionDef, Stmt } from '../syntax/ast';
import { walk, type AnyNode } from '../syntax/walk';
import { fileWritesIn } from './fileWrites';
import { assignmentsIn } from './traversal';

export const Clue = {
  /** The attribute is set on something other than `self`; `*` for a computed name. */
  setsAttribute: (name: string) => `set ${name}`,
  /** The attribute is set on something of this name, as in `Path.size = …`. */
  patches: (owner: string, name: string) => `patch ${owner}.${name}`,
  /** The attribute is set on `self` in a function outside any class, which may become a method. */
  setsThroughSelf: (name: string) => `self ${name}`,
  /** A class of this name is the base of another. */
  extendsClass: (name: string) => `extend ${name}`,
  /** The class of this name has a base. */
  hasBases: (name: string) => `bases ${name}`,
  /** The clue holds only within the function or class of this name; `*` for any of them. */
  within: (definition: string, clue: string) => `in ${definition} ${clue}`,
  /** The name is called, or is handed to something that may call it. */
  uses: (name: string) => `use ${name}`,
  /** A function assigns the name through `global` or `nonlocal`. */
  assignsOuter: (name: string) => `outer ${name}`,
  /** The attribute is given a value that is computed from the same attribute. */
  updatesAttribute: (name: string) => `update ${name}`,
  imports: (packageName: string) => `import ${packageName}`,
  /** Something of this name is called with this dotted word as its first argument; `*` for a library's switch. */
  calls: (callee: string, word: string) => `call ${callee} ${word}`,
  /** Something is put into the collection with this name. */
  fills: (name: string) => `fill ${name}`,
  /** An unknown cell magic was given the name. */
  touches: (name: string) => `touch ${name}`,
  /** A function may change a file of this name; `*` for any. */
  writesFile: (name: string) => `write ${name}`,
  /** A function may make a file, such as a picture, that was not there. */
  makesFiles: 'makes files',
  /** Names may be bound that no statement shows, as by `exec` or `globals().update`. */
  bindsAnything: 'anything',
  /** A star import or a `%run` brings names that its statement does not list. */
  importsStar: 'star import',
  lazyAnnotations: 'future annotations'
} as const;

export const FILLING_METHODS: ReadonlySet<string> = new Set([
  'append',
  'appendleft',
  'add',
  'insert',
  'extend',
  'update',
  'setdefault'
]);

/** These excuse so much that it matters whether their code ever runs. */
export const SWEEPING = [Clue.bindsAnything, Clue.setsAttribute('*')];

export function cluesIn(body: readonly Stmt[]): Set<string> {
  const clues = new Set<string>();
  for (const statement of body) {
    const own = new Set<string>();
    noteClues(statement, own);
    if (statement.kind === 'FunctionDef' || statement.kind === 'ClassDef') {
      // A decorator may register the definition, and call it unseen.
      if (statement.decorators.length) own.add(Clue.uses(statement.name.id));
      for (const clue of SWEEPING.filter(sweeping => own.delete(sweeping)))
        own.add(Clue.within(statement.name.id, clue)).add(Clue.within('*', clue));
    }
    for (const clue of own) clues.add(clue);
  }
  return clues;
}

function noteClues(statement: Stmt, clues: Set<string>): void {
  const inClass = statement.kind === 'ClassDef';
  walk([statement], node => {
    if (node.kind === 'Name') return;
    noteUses(node, clues);
    if (node.kind === 'Import')
      for (const { path } of node.modules) clues.add(Clue.imports(path[0].id));
    if (node.kind === 'FunctionDef') noteFileWrites(node, clues);

    if (node.kind === 'FunctionDef') noteOuterAssignments(node, clues);
    else if (node.kind === 'RunFile' || (node.kind === 'ImportFrom' && node.star))
      clues.add(Clue.importsStar);
    else if (node.kind === 'ClassDef') noteBases(node, clues);
    else if (node.kind === 'Call')
      noteCall(
        node.func,
        node.args.map(arg => arg.value),
        clues
      );
    else if (node.kind === 'Opaque') {
      for (const name of node.touches) clues.add(Clue.touches(name.id));
      if (node.bindsAnything) clues.add(Clue.bindsAnything);
    } else if (node.kind === 'ImportFrom' && node.path[0]?.id === '__future__') {
      if (node.names.some(({ name }) => name.id === 'annotations')) clues.add(Clue.lazyAnnotations);
    } else if (isAssignment(node)) noteAssignment(node, inClass, clues);
  });
}

function noteFileWrites(definition: FunctionDef, clues: Set<string>): void {
  const { changed, makesOthers } = fileWritesIn(definition);
  for (const name of changed) clues.add(Clue.writesFile(name));
  if (makesOthers) clues.add(Clue.makesFiles);
}

function noteUses(node: AnyNode, clues: Set<string>): void {
  const note = (expr: Expr): void => {
    const named = expr.kind === 'Attribute' ? expr.value : expr;
    if (named.kind === 'Name') clues.add(Clue.uses(named.id));
  };
  if (node.kind === 'Call') note(node.func);
  if (node.kind === 'Call' || node.kind === 'ClassDef') node.args.forEach(arg => note(arg.value));
  if (node.kind === 'FunctionDef' || node.kind === 'ClassDef') node.decorators.forEach(note);
  if (node.kind === 'List' || node.kind === 'Tuple') node.items.forEach(note);
  if (node.kind === 'Dict') node.entries.forEach(entry => note(entry.value));
  if (node.kind === 'Assign') note(node.value);
}

const ASSIGNMENTS = new Set(['Assign', 'AnnAssign', 'AugAssign', 'For', 'With']);

export function isAssignment(node: AnyNode): node is Stmt {
  return ASSIGNMENTS.has(node.kind);
}

function isNamespace(expr: Expr): boolean {
  return (
    expr.kind === 'Call' &&
    expr.func.kind === 'Name' &&
    !expr.args.length &&
    ['globals', 'locals', 'vars'].includes(expr.func.id)
  );
}

function noteAssignment(statement: Stmt, inClass: boolean, clues: Set<string>): void {
  for (const { target } of assignmentsIn(statement)) {
    if (target.kind === 'Name' && statement.kind === 'AugAssign') clues.add(Clue.fills(target.id));
    if (target.kind === 'Subscript' && target.value.kind === 'Name')
      clues.add(Clue.fills(target.value.id));
    if (target.kind === 'Subscript' && isNamespace(target.value)) clues.add(Clue.bindsAnything);
    const onSelf =
      target.kind === 'Attribute' && target.value.kind === 'Name' && target.value.id === 'self';
    if (target.kind === 'Attribute' && statement.kind !== 'AugAssign') {
      if (statement.kind === 'Assign' && !onSelf && readsMember(statement.value, target.attr.id))
        clues.add(Clue.updatesAttribute(target.attr.id));
      if (!onSelf) clues.add(Clue.setsAttribute(target.attr.id));
      else if (!inClass) clues.add(Clue.setsThroughSelf(target.attr.id));
      const owner = target.value.kind === 'Attribute' ? target.value.attr : target.value;
      if (owner.kind === 'Name' && !onSelf) clues.add(Clue.patches(owner.id, target.attr.id));
    }
  }
}

function noteBases({ name, args }: ClassDef, clues: Set<string>): void {
  for (const { value } of args) {
    const base = value.kind === 'Subscript' ? value.value : value;
    const last = base.kind === 'Attribute' ? base.attr : base;
    if (last.kind === 'Name') clues.add(Clue.extendsClass(last.id));
    clues.add(Clue.hasBases(name.id));
  }
}

function readsMember(value: Expr, name: string): boolean {
  let found = false;
  walk([value], node => {
    const key =
      node.kind === 'Subscript' && node.index.kind === 'Str' ? node.index.value : undefined;
    found ||= (node.kind === 'Attribute' ? node.attr.id : key) === name;
  });
  return found;
}

function noteCall(func: Expr, args: readonly Expr[], clues: Set<string>): void {
  const callee = func.kind === 'Attribute' ? func.attr : func;
  if (callee.kind === 'Name' && SWITCHES.has(callee.id)) clues.add(Clue.calls(callee.id, '*'));
  if (callee.kind === 'Name' && args[0]?.kind === 'Str' && /^[\w.]{1,40}$/.test(args[0].value))
    clues.add(Clue.calls(callee.id, args[0].value));
  if (
    func.kind === 'Name' &&
    func.id === 'exec' &&
    (args.length === 1 || isNamespace(args[1] ?? func))
  )
    clues.add(Clue.bindsAnything);
  if (
    func.kind === 'Name' &&
    func.id === 'setattr' &&
    args[1] &&
    !(args[0].kind === 'Name' && args[0].id === 'self')
  ) {
    clues.add(Clue.setsAttribute(args[1].kind === 'Str' ? args[1].value : '*'));
    if (args[0].kind === 'Name' && args[1].kind === 'Str')
      clues.add(Clue.patches(args[0].id, args[1].value));
  }
  if (func.kind !== 'Attribute' || !FILLING_METHODS.has(func.attr.id)) return;
  if (func.value.kind === 'Name') clues.add(Clue.fills(func.value.id));
  if (isNamespace(func.value)) clues.add(Clue.bindsAnything);
}

function noteOuterAssignments(definition: FunctionDef, clues: Set<string>): void {
  const outer = new Set<string>();
  const note = (name: string): void => void (outer.has(name) && clues.add(Clue.assignsOuter(name)));
  walk(definition.body, node => {
    if (node.kind === 'Global') for (const name of node.names) outer.add(name.id);
    else if (!outer.size)
      return 'body' in node || node.kind === 'If' ? node.kind !== 'FunctionDef' : false;
    else if (node.kind === 'FunctionDef' || node.kind === 'ClassDef') note(node.name.id);
    else if (node.kind === 'Walrus') note(node.target.id);
    else if (node.kind === 'Import')
      for (const { alias, path } of node.modules) note((alias ?? path[0]).id);
    else if (node.kind === 'ImportFrom')
      for (const { alias, name } of node.names) note((alias ?? name).id);
    else if (isAssignment(node) && node.kind !== 'AugAssign') {
      for (const { target } of assignmentsIn(node)) if (target.kind === 'Name') note(target.id);
    }
    return node.kind !== 'FunctionDef';
  });
}
