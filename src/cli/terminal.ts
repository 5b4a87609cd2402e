/** Colour, progress, and keeping a file's text from acting on the terminal. */

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, blue: 34 } as const;
export type Style = keyof typeof STYLES;
export type Paint = (style: Style, text: string) => string;

/** Work that ends sooner than this needs no progress line. */
const QUIET_MILLISECONDS = 500;

export function painter(chosen: boolean | undefined): Paint {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const byDefault = FORCE_COLOR ? FORCE_COLOR !== '0' : process.stdout.isTTY && TERM !== 'dumb';
  return (chosen ?? (!NO_COLOR && byDefault))
    ? (style, text) => `\x1b[${STYLES[style]}m${text}\x1b[0m`
    : (_, text) => text;
}

/** One line with no control characters. Each character stays one character. */
export function plain(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, character =>
    /\s/.test(character) ? ' ' : '\ufffd'
  );
}

/** The columns that text takes on a terminal. */
export function widthOf(text: string): number {
  const none = /[\p{Mn}\p{Me}\p{Cf}]/u;
  const wide =
    /[\p{Emoji_Presentation}\p{Script=Han}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uff01-\uff60]/u;
  let width = 0;
  for (const character of text) width += none.test(character) ? 0 : wide.test(character) ? 2 : 1;
  return width;
}

export interface Progress {
  show(done: number, name: string): void;
  clear(): void;
}

export function createProgress(total: number): Progress {
  const { stderr } = process;
  const from =
    stderr.isTTY && process.env.TERM !== 'dumb' ? Date.now() + QUIET_MILLISECONDS : Infinity;
  let isShown = false;
  return {
    show(done, name) {
      if (Date.now() < from) return;
      let line = plain(`Checking ${done + 1} of ${total}: ${name}`);
      while (line && widthOf(line) >= (stderr.columns || 80)) line = line.slice(0, -1);
      stderr.write(`\r\x1b[K${line}`);
      isShown = true;
    },
    clear() {
      if (isShown) stderr.write('\r\x1b[K');
      isShown = false;
    }
  };
}
