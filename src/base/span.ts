/** A stretch of a cell or file as the user typed it, in UTF-16 offsets; `end` is just past it. */
export interface Span {
  readonly start: number;
  readonly end: number;
}
