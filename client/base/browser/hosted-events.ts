import { readStored, store } from './stored.ts';

export interface HostedEvent {
  readonly code: string;
  readonly title: string;
  readonly secret: string;
}

/** The events that this browser has the host link of, newest first. */
export function hostedEvents(): HostedEvent[] {
  const kept = readStored('hosted');
  return Array.isArray(kept)
    ? kept.filter((event) => ['code', 'title', 'secret'].every((key) => typeof event?.[key] === 'string'))
    : [];
}

/** This browser's host secret for an event, if it has one. */
export function hostSecretOf(code: string): string | undefined {
  return hostedEvents().find((event) => event.code === code)?.secret;
}

/** With no `event`, that code is forgotten. */
export function rememberHosted(code: string, event?: Omit<HostedEvent, 'code'>): void {
  store('hosted', [
    ...(event ? [{ code, ...event }] : []),
    ...hostedEvents().filter((other) => other.code !== code),
  ]);
}

export function hostPathOf({ code, secret }: Omit<HostedEvent, 'title'>): string {
  return `/e/${encodeURIComponent(code)}/host#${secret}`;
}
