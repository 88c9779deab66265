import { type StoreApi, createStore } from 'zustand/vanilla';
import type { EventLinks } from '../../../shared/site/event-links.ts';
import { resultWithin } from '../../base/browser/timeout.ts';
import { WakeLock } from '../../base/browser/wake-lock.ts';
import { checkMicrophone, checkSound } from './audio-checks.ts';
import { checkConnection } from './connection-check.ts';
import { checkPicture, checkSmoke, checkVr } from './device-checks.ts';
import { type Finding, TOPICS, type Topic } from './finding.ts';

export interface ChecksState {
  /** A topic has none while it is being checked. */
  readonly findings: Partial<Record<Topic, Finding>>;
  /** This page over HTTPS, if it came over plain HTTP and the server has both. */
  readonly secureUrl?: string;
}

export interface Checks {
  readonly store: StoreApi<ChecksState>;
  run(topic: keyof typeof CHECKS): Promise<void>;
}

const CHECKS = {
  connection: checkConnection,
  picture: checkPicture,
  smoke: checkSmoke,
  vr: checkVr,
  sound: checkSound,
  microphone: checkMicrophone,
};

/** Begins those that need no touch. */
export function createChecks(): Checks {
  const store = createStore<ChecksState>(() => ({
    findings: {
      sound: { result: 'untried' },
      microphone: { result: navigator.mediaDevices ? 'untried' : isSecureContext ? 'none' : 'insecure' },
    },
  }));
  const record = (topic: Topic, finding?: Finding) =>
    store.setState(({ findings }) => ({ findings: { ...findings, [topic]: finding } }));

  async function run(topic: keyof typeof CHECKS): Promise<void> {
    record(topic);
    record(topic, await CHECKS[topic]());
  }

  const wakeLock = new WakeLock();
  wakeLock.status.subscribe((result) => result !== 'off' && record('screen', { result }));
  wakeLock.want(true);

  void run('picture');
  void run('vr');
  // One after the other, so that the worker's download is not timed as a slow network.
  void run('connection').then(() => run('smoke'));
  if (!isSecureContext) void findSecureUrl().then((secureUrl) => store.setState({ secureUrl }));
  return { store, run };
}

async function findSecureUrl(): Promise<string | undefined> {
  const asking = fetch('/api/events/demo').then((response): Promise<Partial<EventLinks>> => response.json());
  const address = (await resultWithin(8, asking))?.secureWatchUrl;
  return address && new URL('/check', address).href;
}

/** In English whatever the page's language, since it is for whoever mends the fault. */
export function reportOf({ findings }: ChecksState): string {
  return [
    `Enryu device check, ${new Date().toISOString()}`,
    `Server: ${location.origin}${isSecureContext ? '' : ' (not a secure context)'}`,
    `Browser: ${navigator.userAgent}`,
    `Screen: ${screen.width} × ${screen.height} at ${devicePixelRatio}, ${navigator.hardwareConcurrency} cores`,
    ...TOPICS.map((topic) => {
      const { result = 'checking', details = '' } = findings[topic] ?? {};
      return `${topic}: ${result}. ${details}`.trimEnd();
    }),
  ].join('\n');
}
