/** `# mypy: flag, name=value` and `# pyright: strict`. */
import { applyOption, type DraftOptions, type Options } from './options';

const SETTINGS_COMMENT = /^#\s*(?:mypy:|pyright:(?!\s*ignore\b))/;
/** Text up to a comma that is not inside quotes. */
const ENTRY = /(?:"[^"]*"|'[^']*'|[^,])+/g;

export function isSettingsComment(text: string): boolean {
  return SETTINGS_COMMENT.test(text);
}

export function readSettingsComment(text: string): { options: Options; problems: string[] } {
  const options: DraftOptions = {};
  const problems: string[] = [];
  if (!isSettingsComment(text)) return { options, problems };
  const colon = text.indexOf(':');
  const entries = (
    text
      .slice(colon + 1)
      .split('#')[0]
      .match(ENTRY) ?? []
  )
    .map(entry => entry.trim())
    .filter(entry => entry !== '');

  if (text.slice(0, colon).endsWith('pyright')) {
    if (entries.includes('strict')) options.mode = 'strict';
    else if (entries.includes('basic') || entries.includes('standard')) options.mode = 'standard';
    return { options, problems };
  }
  for (const entry of entries) {
    const [name, ...rest] = entry.split('=');
    const value =
      rest.length === 0
        ? true
        : rest
            .join('=')
            .replace(/["'[\]]/g, '')
            .trim();
    const problem = applyOption(options, name.trim(), value);
    if (problem) problems.push(problem.message);
  }
  return { options, problems };
}
