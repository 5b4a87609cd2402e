/** What the user has done with the keyboard and the pointer, anywhere in the page. */

const MODIFIERS = new Set(['Shift', 'Control', 'Alt', 'AltGraph', 'Meta']);

let actions = 0;

/** A modifier alone is only the start of a key press or a click. */
export function isModifier({ key }: KeyboardEvent): boolean {
  return MODIFIERS.has(key);
}

function countAction(event: Event): void {
  if (!(event instanceof KeyboardEvent && isModifier(event))) actions++;
}

/**
 * Gives a test of whether the user has typed, clicked or scrolled since this call. An answer that
 * comes after that must leave the focus and the view alone.
 */
export function watchUser(): () => boolean {
  // Adding the same listener again does nothing.
  for (const type of ['keydown', 'beforeinput', 'pointerdown', 'wheel']) {
    window.addEventListener(type, countAction, { capture: true, passive: true });
  }
  const before = actions;
  return () => actions !== before;
}
