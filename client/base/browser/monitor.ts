/** Whether this page is the console's small view of the sky. */
export function isMonitor(): boolean {
  return new URLSearchParams(location.search).has('monitor');
}
