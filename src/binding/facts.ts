/**
 * What a text does somewhere, whatever the order in which it runs. A notebook's facts are those of
 * all its cells, so they can excuse a use without making one cell depend on a later one's types.
 */
import { SWITCHES } from '../libraries/conventions';
import type { ClassDef, Expr, FunctionDef, Stmt } from '../syntax/ast';
import { walk, type AnyNode } from '../syntax/walk';
import { fileWritesIn } from './fileWrites';
import { assignmentsIn } from './traversal';

export const Fact = {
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
  /** The fact holds only within the function or class of this name; `*` for any of them. */
  within: (definition: string, fact: string) => `in ${definition} ${fact}`,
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
const SWEEPING = [Fact.bindsAnything, Fact.setsAttribute('*')];

export function factsOf(body: readonly Stmt[]): Set<string> {
  const facts = new Set<string>();
  for (const statement of body) {
    const own = new Set<string>();
    noteFacts(statement, own);
    if (statement.kind === 'FunctionDef' || statement.kind === 'ClassDef') {
      // A decorator may register the definition, and call it unseen.
      if (statement.decorators.length) own.add(Fact.uses(statement.name.id));
      for (const fact of SWEEPING.filter(sweeping => own.delete(sweeping)))
        own.add(Fact.within(statement.name.id, fact)).add(Fact.within('*', fact));
    }
    for (const fact of own) facts.add(fact);
  }
  return facts;
}

function noteFacts(statement: Stmt, facts: Set<string>): void {
  const inClass = statement.kind === 'ClassDef';
  walk([statement], node => {
    noteUses(node, facts);
    if (node.kind === 'Import')
      for (const { path } of node.modules) facts.add(Fact.imports(path[0].id));
    if (node.kind === 'FunctionDef') noteFileWrites(node, facts);

    if (node.kind === 'FunctionDef') noteOuterAssignments(node, facts);
    else if (node.kind === 'RunFile' || (node.kind === 'ImportFrom' && node.star))
      facts.add(Fact.importsStar);
    else if (node.kind === 'ClassDef') noteBases(node, facts);
    else if (node.kind === 'Call')
      noteCall(
        node.func,
        node.args.map(arg => arg.value),
        facts
      );
    else if (node.kind === 'Opaque') {
      for (const name of node.touches) facts.add(Fact.touches(name.id));
      if (node.bindsAnything) facts.add(Fact.bindsAnything);
    } else if (node.kind === 'ImportFrom' && node.path[0]?.id === '__future__') {
      if (node.names.some(({ name }) => name.id === 'annotations')) facts.add(Fact.lazyAnnotations);
    } else if (isAssignment(node)) noteAssignment(node, inClass, facts);
  });
}

function noteFileWrites(definition: FunctionDef, facts: Set<string>): void {
  const { changed, makesOthers } = fileWritesIn(definition);
  for (const name of changed) facts.add(Fact.writesFile(name));
  if (makesOthers) facts.add(Fact.makesFiles);
}

function noteUses(node: AnyNode, facts: Set<string>): void {
  const note = (expr: Expr): void => {
    const named = expr.kind === 'Attribute' ? expr.value : expr;
    if (named.kind === 'Name') facts.add(Fact.uses(named.id));
  };
  if (node.kind === 'Call') note(node.func);
  if (node.kind === 'Call' || node.kind === 'ClassDef') node.args.forEach(arg => note(arg.value));
  if (node.kind === 'FunctionDef' || node.kind === 'ClassDef') node.decorators.forEach(note);
  if (node.kind === 'List' || node.kind === 'Tuple') node.items.forEach(note);
  if (node.kind === 'Dict') node.entries.forEach(entry => note(entry.value));
  if (node.kind === 'Assign') note(node.value);
}

function isAssignment(node: AnyNode): node is Stmt {
  return ['Assign', 'AnnAssign', 'AugAssign', 'For', 'With'].includes(node.kind);
}

function isNamespace(expr: Expr): boolean {
  return (
    expr.kind === 'Call' &&
    expr.func.kind === 'Name' &&
    !expr.args.length &&
    ['globals', 'locals', 'vars'].includes(expr.func.id)
  );
}

function noteAssignment(statement: Stmt, inClass: boolean, facts: Set<string>): void {
  for (const { target } of assignmentsIn(statement)) {
    if (target.kind === 'Name' && statement.kind === 'AugAssign') facts.add(Fact.fills(target.id));
    if (target.kind === 'Subscript' && target.value.kind === 'Name')
      facts.add(Fact.fills(target.value.id));
    if (target.kind === 'Subscript' && isNamespace(target.value)) facts.add(Fact.bindsAnything);
    const onSelf =
      target.kind === 'Attribute' && target.value.kind === 'Name' && target.value.id === 'self';
    if (target.kind === 'Attribute' && statement.kind !== 'AugAssign') {
      if (statement.kind === 'Assign' && !onSelf && readsMember(statement.value, target.attr.id))
        facts.add(Fact.updatesAttribute(target.attr.id));
      if (!onSelf) facts.add(Fact.setsAttribute(target.attr.id));
      else if (!inClass) facts.add(Fact.setsThroughSelf(target.attr.id));
      const owner = target.value.kind === 'Attribute' ? target.value.attr : target.value;
      if (owner.kind === 'Name' && !onSelf) facts.add(Fact.patches(owner.id, target.attr.id));
    }
  }
}

function noteBases({ name, args }: ClassDef, facts: Set<string>): void {
  for (const { value } of args) {
    const base = value.kind === 'Subscript' ? value.value : value;
    const last = base.kind === 'Attribute' ? base.attr : base;
    if (last.kind === 'Name') facts.add(Fact.extendsClass(last.id));
    facts.add(Fact.hasBases(name.id));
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

function noteCall(func: Expr, args: readonly Expr[], facts: Set<string>): void {
  const callee = func.kind === 'Attribute' ? func.attr : func;
  if (callee.kind === 'Name' && SWITCHES.has(callee.id)) facts.add(Fact.calls(callee.id, '*'));
  if (callee.kind === 'Name' && args[0]?.kind === 'Str' && /^[\w.]{1,40}$/.test(args[0].value))
    facts.add(Fact.calls(callee.id, args[0].value));
  if (
    func.kind === 'Name' &&
    func.id === 'exec' &&
    (args.length === 1 || isNamespace(args[1] ?? func))
  )
    facts.add(Fact.bindsAnything);
  if (
    func.kind === 'Name' &&
    func.id === 'setattr' &&
    args[1] &&
    !(args[0].kind === 'Name' && args[0].id === 'self')
  ) {
    facts.add(Fact.setsAttribute(args[1].kind === 'Str' ? args[1].value : '*'));
    if (args[0].kind === 'Name' && args[1].kind === 'Str')
      facts.add(Fact.patches(args[0].id, args[1].value));
  }
  if (func.kind !== 'Attribute' || !FILLING_METHODS.has(func.attr.id)) return;
  if (func.value.kind === 'Name') facts.add(Fact.fills(func.value.id));
  if (isNamespace(func.value)) facts.add(Fact.bindsAnything);
}

function noteOuterAssignments(definition: FunctionDef, facts: Set<string>): void {
  const outer = new Set<string>();
  const note = (name: string): void => void (outer.has(name) && facts.add(Fact.assignsOuter(name)));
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
