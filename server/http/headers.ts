import type { RequestHandler } from 'express';
import helmet from 'helmet';

export interface HeaderOptions {
  /** Guests come by HTTPS with a certificate that their browsers trust. */
  readonly isAlwaysSecure: boolean;
  /** Rooms may be in processes at other addresses. */
  readonly hasRoomsElsewhere: boolean;
}

/** A page may load and contact only this server. Other sites may frame the viewer and show the QR code. */
export function securityHeaders({ isAlwaysSecure, hasRoomsElsewhere }: HeaderOptions): RequestHandler {
  return helmet({
    contentSecurityPolicy: {
      useDefaults: false,
      directives: {
        defaultSrc: ["'self'"],
        scriptSrc: ["'self'"],
        styleSrc: ["'self'", "'unsafe-inline'"],
        imgSrc: ["'self'", 'data:', 'blob:'],
        mediaSrc: ["'self'", 'blob:'],
        connectSrc: ["'self'", ...(hasRoomsElsewhere ? ['ws:', 'wss:'] : [])],
        objectSrc: ["'none'"],
        baseUri: ["'none'"],
        formAction: ["'self'"],
      },
    },
    strictTransportSecurity: isAlwaysSecure && { includeSubDomains: false },
    crossOriginResourcePolicy: { policy: 'cross-origin' },
    // Browsers complain of these two over plain HTTP, which a venue's phones use.
    crossOriginOpenerPolicy: isAlwaysSecure,
    originAgentCluster: isAlwaysSecure,
    xFrameOptions: false,
  });
}
