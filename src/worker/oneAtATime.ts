/**
 * Wraps a look at the outside world. Calls that come during a look share one more look after it,
 * because the first may have started too early to see what they are about.
 */
export function oneAtATime(look: () => Promise<void>): () => Promise<void> {
  let last = Promise.resolve();
  let isQueued = false;
  const start = (): Promise<void> => {
    isQueued = false;
    return look();
  };
  return () => {
    if (!isQueued) last = last.then(start, start);
    isQueued = true;
    return last;
  };
}
