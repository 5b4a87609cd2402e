/** What `--format` takes. */

export const FORMAT_NAMES = ['text', 'mypy', 'json', 'github', 'gitlab', 'sarif'] as const;

export type FormatName = (typeof FORMAT_NAMES)[number];
