/** A Python literal on one line, whatever the text holds. */
export function pythonText(text: string, quote: "'" | '"' = "'"): string {
  const escaped = JSON.stringify(text);
  if (quote === '"') return escaped;
  const swap = (part: string): string => (part === '\\"' ? '"' : part === "'" ? "\\'" : part);
  return `'${escaped.slice(1, -1).replace(/\\.|'/g, swap)}'`;
}
