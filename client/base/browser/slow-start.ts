/**
 * Each page holds a notice that its styles reveal after a while, so that it also shows if no script ever runs. A page
 * hides it once it has started, and while it waits for something that it explains itself. Showing it starts the wait anew.
 */
export function watchForSlowStart(isStarting: boolean): void {
  document.querySelector('.slow-start')?.toggleAttribute('hidden', !isStarting);
}
