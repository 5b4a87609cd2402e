/** Every limit, with its reason. They are counted, not timed, so that results are repeatable. */

/** Characters in one cell or checked file. Longer text is data, and reading it would stall. */
export const MAX_SOURCE_LENGTH = 5_000_000;

/** Blocks, brackets and operators inside one another. The checker recurses on them. */
export const MAX_SYNTAX_NESTING = 200;

/** Operators, calls, attributes and subscripts in one left-to-right chain. */
export const MAX_CHAIN_LENGTH = 5_000;

/** Syntax errors reported for one text. More than this means that it is not Python at all. */
export const MAX_SYNTAX_PROBLEMS = 20;

/** How many expression outlines keep their parse tree, and how long one may be to do so. */
export const MAX_CACHED_OUTLINES = 10_000;
export const MAX_CACHED_OUTLINE_LENGTH = 400;

/** Rounds of a loop before the variables that still change become unknown. */
export const MAX_LOOP_ROUNDS = 4;
/** Members of an inferred union; a larger one tells nothing and becomes unknown. */
export const MAX_INFERRED_UNION = 24;
/** Nesting of an inferred type, which `x = [x]` in a loop would grow without end. */
export const MAX_TYPE_DEPTH = 12;
/** Argument lists that one overloaded call may be expanded into. */
export const MAX_OVERLOAD_EXPANSIONS = 256;
/** Nested comparisons of recursive protocols and aliases, past which they are taken to fit. */
export const MAX_RELATION_DEPTH = 16;
/** Declarations and function results that may wait on each other, to spare the stack. */
export const MAX_LAZY_DEPTH = 48;
/** Rounds that the loops inside one loop may repeat in all; each level would multiply them. */
export const MAX_NESTED_LOOP_ROUNDS = 500;
/** Expressions inferred for a top level or a function body: this many, and more for a longer text. */
export const MAX_BASE_WORK = 100_000;
export const MAX_WORK_PER_CHARACTER = 50;
/** Characters of a type in a message, so that the message fits on a screen. */
export const MAX_TYPE_TEXT = 160;
/** Types in the annotations of one cell that the kernel compares values with. */
export const MAX_EXPECTATIONS = 500;

/** Bytes in a file that the command reads, outputs included. V8 holds no longer string. */
export const MAX_FILE_BYTES = 500_000_000;
