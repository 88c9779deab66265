import type { IncomingMessage } from 'node:http';
import type { RequestHandler } from 'express';
import helmet, { contentSecurityPolicy } from 'helmet';

export interface HeaderOptions {
  /** Guests come by HTTPS with a certificate that their browsers trust. */
  readonly isAlwaysSecure: boolean;
  /** Rooms may be in processes at other addresses. */
  readonly hasRoomsElsewhere: boolean;
}

function directivesFor({ hasRoomsElsewhere }: HeaderOptions): Record<string, string[]> {
  return {
    defaultSrc: ["'self'"],
    scriptSrc: ["'self'"],
    styleSrc: ["'self'", "'unsafe-inline'"],
    imgSrc: ["'self'", 'data:', 'blob:'],
    mediaSrc: ["'self'", 'blob:'],
    connectSrc: ["'self'", ...(hasRoomsElsewhere ? ['ws:', 'wss:'] : [])],
    objectSrc: ["'none'"],
    baseUri: ["'none'"],
    formAction: ["'self'"],
  };
}

/** A worker follows the policy that came with its script. So workers may run WebAssembly, as the megaphone's codec is. */
function scriptSources({ url = '' }: IncomingMessage): string {
  return /^[^?]*\.[jt]s(\?|$)/.test(url) ? "'self' 'wasm-unsafe-eval'" : "'self'";
}

/** A page may load and contact only this server. Other sites may frame the viewer and show the QR code. */
export function securityHeaders(options: HeaderOptions): RequestHandler {
  const { isAlwaysSecure } = options;
  return helmet({
    contentSecurityPolicy: {
      useDefaults: false,
      directives: { ...directivesFor(options), scriptSrc: [scriptSources] },
    },
    strictTransportSecurity: isAlwaysSecure && { includeSubDomains: false },
    crossOriginResourcePolicy: { policy: 'cross-origin' },
    // Browsers complain of these two over plain HTTP, which a venue's phones use.
    crossOriginOpenerPolicy: isAlwaysSecure,
    originAgentCluster: isAlwaysSecure,
    xFrameOptions: false,
  });
}

/** For the page that makes videos. Its AAC encoder is WebAssembly, in a worker that the library starts from a blob. */
export function filmPolicy(options: HeaderOptions): RequestHandler {
  return contentSecurityPolicy({
    useDefaults: false,
    directives: {
      ...directivesFor(options),
      scriptSrc: ["'self'", "'wasm-unsafe-eval'"],
      workerSrc: ["'self'", 'blob:'],
    },
  });
}
