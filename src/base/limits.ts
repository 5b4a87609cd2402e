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
