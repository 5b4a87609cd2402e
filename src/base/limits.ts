/**
 * Every limit, with its reason. Those that bear on a result are counted, not timed, so that results
 * are repeatable. Code that runs in a kernel has its own, in `jupyterlab_typecheck/kernel`.
 */

// Syntax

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

// Inference

/** Outcomes that are remembered for one function of a library. Each literal that is typed makes another. */
export const MAX_KNOWN_CALLS = 100;
/** Rounds of a loop before the variables that still change become unknown. */
export const MAX_LOOP_ROUNDS = 4;
/** Members of an inferred union; a larger one tells nothing and becomes unknown. */
export const MAX_INFERRED_UNION = 24;
/** Nesting of an inferred type, which `x = [x]` in a loop would grow without end. */
export const MAX_TYPE_DEPTH = 12;
/** Times that one body is checked for its variables' constraints: four variables with two each. */
export const MAX_CONSTRAINT_CHOICES = 16;
/** Argument lists that one overloaded call may be expanded into. */
export const MAX_OVERLOAD_EXPANSIONS = 256;
/** Nested comparisons of recursive protocols and aliases, past which they are taken to fit. */
export const MAX_RELATION_DEPTH = 16;
/** Declarations and function results that may wait on each other, to spare the stack. */
export const MAX_LAZY_DEPTH = 48;
/** Functions that are read for the result of one unannotated library function. Each may cost a file. */
export const MAX_RESULT_FUNCTIONS = 8;
/** Expressions that are traced back from the `return`s of one such function. */
export const MAX_RESULT_STEPS = 100;
/** Rounds that the loops inside one loop may repeat in all; each level would multiply them. */
export const MAX_NESTED_LOOP_ROUNDS = 500;
/** Expressions inferred for a top level or a function body: this many, and more for a longer text. */
export const MAX_BASE_WORK = 100_000;
export const MAX_WORK_PER_CHARACTER = 50;
/** Characters of a type in a message, so that the message fits on a screen. */
export const MAX_TYPE_TEXT = 160;
/** Types in the annotations of one cell that the kernel compares values with. */
export const MAX_EXPECTATIONS = 500;
/** Steps followed to work out a path from the text, as through `a = b / "x"`. */
export const MAX_PATH_DEPTH = 12;
/** Attributes and subscripts in a path that narrowing follows. */
export const MAX_PATH_STEPS = 8;
/** Past this, `(0,) * n` is a tuple of any length. */
export const MAX_REPEATED_ITEMS = 16;
/** Members of a guessed union that are each given their own overload. */
export const MAX_GUESSES_TRIED = 3;
/** One message for a long literal says enough, if the rest is wrong in the same way. */
export const MAX_ITEM_FINDINGS = 5;
/** Labels that a message lists when none is near the one asked for. */
export const MAX_LISTED_LABELS = 8;
/** Environments and projects kept for the next document; open documents hold their own. */
export const KEPT_LIBRARIES = 3;
export const KEPT_PROJECTS = 8;

// Data files

/** A file up to this size is read whole, which takes about as long as checking a notebook. */
export const MAX_WHOLE_DATA_BYTES = 4_000_000;
/** The start of a larger one: enough for a header of ten thousand columns and some rows. */
export const DATA_SAMPLE_BYTES = 262_144;
/** A part of a workbook is read whole up to this. XML takes some forty bytes for a cell. */
export const MAX_UNPACKED_XML_BYTES = 12_000_000;
/** Cells of a sheet, the empty ones between them included, which take no room in the file. */
export const MAX_SHEET_CELLS = 1_000_000;
/** Lists and objects inside one another. The parser recurses on them. */
export const MAX_JSON_DEPTH = 100;
/** A `.npy` header. Its own library refuses a longer one. */
export const MAX_ARRAY_HEADER_BYTES = 10_240;
/** Arrays of a `.npz` whose headers are read, in the browser with a request for each. */
export const MAX_ARCHIVED_ARRAYS = 12;
/** Lists and objects of a JSON file whose keys and types become facts. The rest are unknown. */
export const MAX_JSON_OUTLINE_PARTS = 2000;
/** Files that a notebook is known to write. After that, any file may have been written. */
export const MAX_NOTED_FILES = 500;
/** Folders in which a missing file is looked for, in the browser with a request for each. */
export const MAX_FOLDERS_TRIED = 8;
/** Files whose names and types are kept in memory, and ways of reading each. */
export const KEPT_DATA_FILES = 1000;
export const KEPT_READINGS_PER_FILE = 200;
/** Bytes that the worker holds, so that editing a reader's arguments downloads nothing again. */
export const KEPT_DATA_BYTES = 32_000_000;
/** A smaller request would take as long, and would often be followed by another. */
export const MIN_RANGE_BYTES = 65_536;
/** The check then goes on without the file, and its readers are checked again when it has come. */
export const LATE_DATA_PATIENCE_MS = 1500;

// Facts about values

/** Items of a list, or keys of a dictionary, that are known one by one. */
export const MAX_KNOWN_ITEMS = 100;
/** Lists within lists that are read as one array. */
export const MAX_ARRAY_NESTING = 5;
/** Characters of a display whose items are known one by one. A longer one is pasted data. */
export const MAX_KNOWN_DISPLAY_LENGTH = 5000;
/** Characters of a text that is worked out, such as a label or a path. */
export const MAX_CONSTANT_LENGTH = 1000;
/** Expressions of loops that one unit infers again, an item at a time. */
export const MAX_UNROLLED_EXPRESSIONS = 2000;
/** Calls inside calls that are followed. Each level takes some of the worker's small stack. */
export const MAX_CALL_DEPTH = 6;
/** Expressions that one cell infers in the bodies of its calls. Further calls are not followed. */
export const MAX_FOLLOWED_EXPRESSIONS = 4000;
/** Once a call has taken this many, the calls inside it are followed only for a library's objects. */
export const MAX_PLAIN_CALL_EXPRESSIONS = 200;
/** Functions that are looked through for the variables that a call may change. Past it, it may change any. */
export const MAX_REACHED_FUNCTIONS = 100;
/** Characters of a helper's failing line that a message quotes. */
export const MAX_QUOTED_LINE = 60;

// The editor's answers

/** Imports offered for one name. Those further down are seldom meant. */
export const MAX_IMPORT_FIXES = 3;
/** Checks of edited text for one answer. Each costs as much as a keystroke; later edits are not offered. */
export const MAX_TRIALS = 60;
/** Causes of unknown types that are named, which are the largest. */
export const MAX_COVERAGE_CAUSES = 5;
/** Neighbouring files that a rename reads, in the browser one request each, for uses of the name. */
export const MAX_SEARCHED_FILES = 200;
/** Characters of an inlay hint, which shares its line with the code. */
export const MAX_HINT_LENGTH = 60;
/** A list of completions this short may follow imports to learn its kinds. */
export const MAX_EXACT_KINDS = 12;
/** Library files whose whole tree is kept for hovers and definitions. */
export const KEPT_PARSES = 12;
/** Re-exports followed from a stub to the source beside it. */
export const MAX_IMPORT_HOPS = 4;
/** Overloads and columns in a hover, so that it fits on a screen. */
export const MAX_SHOWN_OVERLOADS = 6;
export const MAX_SHOWN_COLUMNS = 40;
/** Past this length a type is shown as its annotation spells it, and a default as `...`. */
export const MAX_SIGNATURE_PART_LENGTH = 48;

// The worker

/** Replies are stored deflated, so this is some fifty packages the size of pandas. */
export const MAX_PACKAGE_CACHE_BYTES = 100_000_000;
/** Opening the cache waits for as long as another tab holds an older format open. */
export const CACHE_OPEN_PATIENCE_MS = 2000;
/** A read may be cut short by a restart or an interrupt. */
export const MAX_PACKAGE_READ_ATTEMPTS = 3;
/** "Check Notebook" does not wait longer than this to hear of changed files. */
export const REFRESH_PATIENCE_MS = 3000;
/** Long enough for the largest packages on a slow disk. */
export const LATE_FILE_PATIENCE_MS = 10_000;
/** How long the checker works before it looks for messages: half a frame of the screen. */
export const SLICE_MS = 8;
/** A cell that has not parsed for this long is no longer being typed, and is checked as it stands. */
export const TYPING_PAUSE_MS = 1000;
/** The waits before each new try after a failure, such as a lost download. The last repeats. */
export const RETRY_DELAYS_MS = [1000, 3000, 10_000, 30_000];

// The page

/** Column names in one row of a panel. */
export const MAX_PANEL_COLUMNS = 30;
/** A cell with more different words than this is pasted data. */
export const MAX_CELL_WORDS = 5000;
/** A check that takes longer than this is not waited for before Run All. */
export const RUN_GATE_PATIENCE_MS = 2000;
/** Problems listed before Run All. */
export const MAX_GATE_PROBLEMS = 10;
/** Rows in a panel. More would make each keystroke slow, and nobody reads that far. */
export const MAX_PLACES = 1000;
/** Seconds of silence from the worker: far above its longest step, parsing a large module. */
export const MAX_SILENT_TICKS = 15;
/** A request that is queued behind a failing cell is aborted with the rest of the queue. */
export const MAX_KERNEL_ATTEMPTS = 5;
/** Help does not wait longer for its docstring. A late one is there the next time. */
export const DOCSTRING_PATIENCE_MS = 700;
/** Several times the longest docstring of pandas. */
export const MAX_DOCSTRING_LENGTH = 100_000;
/** A docstring's text that is nested deeper is shown as it stands. */
export const MAX_DOCSTRING_DEPTH = 8;

// The command

/** Bytes in a file that the command reads, outputs included. V8 holds no longer string. */
export const MAX_FILE_BYTES = 500_000_000;
/** Bytes in a source inside a zip file. One that unpacks to more is not code. */
export const MAX_ARCHIVED_FILE_BYTES = 8_000_000;
/** Each thread holds a few hundred megabytes. */
export const MAX_THREADS = 8;
/** An interpreter that takes longer to describe itself has hung. */
export const INTERPRETER_PATIENCE_SECONDS = 30;
/** How many unchecked parts, and how many packages of each kind, the closing line names. */
export const MAX_NAMED_PARTS = 10;
/** Characters of a line that a baseline keeps. A longer line is data. */
export const MAX_BASELINE_LINE_LENGTH = 300;
/** Times that `--fix` checks a file again to find what its fixes have brought to light. */
export const MAX_FIX_ROUNDS = 10;

// The language server

/** How often it looks whether a file that a check has read has changed. */
export const POLL_FILES_MS = 1500;
/** Bytes that are kept while looking for the next message's header. */
export const MAX_HEADER_BYTES = 1000;
/** How long it goes on answering after its input has ended. */
export const LAST_MESSAGES_MS = 200;

/** Characters in the first sentence of a message. */
export const MAX_OPENING = 120;

/** Names that a misspelt one is compared with, each in turn. Among more, only a single slip is found. */
export const MAX_COMPARED_NAMES = 200;

/** Choices of an option that a message lists. */
export const MAX_LISTED_CHOICES = 12;
