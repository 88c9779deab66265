type Context = Pick<AudioContext, 'state' | 'currentTime' | 'resume' | 'suspend'>;

/**
 * Gives a function to call about once a second while sound is wanted. After a call or a lock an iPhone leaves the
 * context `interrupted` or `suspended`, or says that it runs while its clock stands still.
 */
export function reviverOf(context: Context): () => void {
  let lastTime = NaN;
  return () => {
    const isStuck = context.state === 'running' && context.currentTime === lastTime;
    lastTime = context.state === 'running' && !isStuck ? context.currentTime : NaN;
    if (isStuck) context.suspend().catch(() => {});
    if (isStuck || context.state !== 'running') context.resume().catch(() => {});
  };
}
