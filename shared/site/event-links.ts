/** The event that is always playing. */
export const DEMO_CODE = 'demo';

/** The answer to `GET /api/events/CODE`. The addresses are absolute, for handing to another device. */
export interface EventLinks {
  readonly code: string;
  readonly title: string;
  readonly watchUrl: string;
  readonly launchUrl: string;
  /** The viewer over HTTPS, which WebXR and WebGPU need. Absent where the server has none. */
  readonly secureWatchUrl?: string;
  /** The addresses follow the host's choice and the server's networks, so a page that shows them should ask again. */
  readonly mayChange?: boolean;
  /** The logo's path on this server, as in `EventInfo`. */
  readonly logo?: string;
  /** As an ISO 8601 instant. */
  readonly startsAt?: string;
  /** What a guest needs to come in. Absent where the code is enough. */
  readonly needs?: 'passphrase' | 'ticket';
}

/** The path of a QR code of `launchUrl`. It changes with that address, so that a browser loads the new picture. */
export function qrCodePath({ code, launchUrl }: EventLinks, isInvitation: boolean): string {
  const query = `${isInvitation ? 'for=phones&' : ''}v=${encodeURIComponent(launchUrl)}`;
  return `/e/${encodeURIComponent(code)}/qr.svg?${query}`;
}

export function calendarPath(code: string): string {
  return `/e/${encodeURIComponent(code)}/calendar.ics`;
}

export function posterPath(code: string): string {
  return `/e/${encodeURIComponent(code)}/poster`;
}

/** Whether an address works only on the machine that serves it, so that a QR code of it is no use to a phone. */
export function isLoopbackUrl(url: string): boolean {
  return /^https?:\/\/(localhost|127(\.\d+){3}|\[::1\])(:|\/|$)/.test(url);
}

/** The secret rides in the fragment, which a browser sends to no server, and so to no log. */
export function hostLinkOf({ watchUrl }: EventLinks, secret: string): string {
  return `${watchUrl}/host#${secret}`;
}

/** The parts of `http://HOST/e/CODE/host#SECRET`, or nothing if it is no such link. */
export function readHostLink(link: string): { origin: string; code: string; secret: string } | undefined {
  const [, origin, code, secret] =
    /^(https?:\/\/[^/?#]+)\/e\/([\w-]+)\/host\/?(?:\?[^#]*)?#(\S+)$/i.exec(link.trim()) ?? [];
  return origin ? { origin, code, secret } : undefined;
}
