import { isLoopbackUrl } from '../../../shared/site/event-links.ts';

/** Whether an address works only on the server's own machine or network, so that it is no use to someone elsewhere. */
export function isLocalUrl(url: string): boolean {
  const privateHost =
    /^((10|192\.168|169\.254|172\.(1[6-9]|2\d|3[01]))(\.\d+)+|\[f[cde].*|[^.[]+|.*\.(local|lan|internal))$/;
  return isLoopbackUrl(url) || privateHost.test(new URL(url).hostname);
}
