import { createStore } from 'zustand/vanilla';
import type { FloorHolder, RecordingStatus } from '../../../../shared/protocol/megaphone.ts';
import { Microphone, type MicrophoneFault } from '../../../audio/megaphone/microphone.ts';
import { WakeLock } from '../../../base/browser/wake-lock.ts';
import { type SendingStatus, SpeechSender } from '../../../network/speech-sender.ts';
import type { ConsoleSession } from '../common/console-session.ts';

/** Why the microphone is off, when the host did not turn it off. */
export type MegaphoneProblem =
  | { readonly kind: MicrophoneFault | 'refused' }
  | { readonly kind: 'busy'; readonly speaker: FloorHolder };

export interface MegaphoneState {
  /** In all but `off` the microphone is on, or has been asked for. */
  readonly phase: 'off' | 'starting' | 'live' | 'unreachable';
  /** The system has taken the microphone for a while. */
  readonly isSuspended: boolean;
  /** The host's choice. Each visit begins without it. */
  readonly keeps: boolean;
  /** The server's word on that choice. */
  readonly recording: RecordingStatus;
  readonly problem?: MegaphoneProblem;
}

/** The share of the level that is left after each block of 20 ms. */
const LEVEL_DECAY = 0.85;

/** A console's microphone, and the speech that it sends. */
export class Megaphone {
  readonly store = createStore<MegaphoneState>(() => ({
    phase: 'off',
    isSuspended: false,
    keeps: false,
    recording: 'off',
  }));
  /** The recent peak, from 0 to 1. It changes too often for the store. */
  level = 0;

  readonly #session: ConsoleSession;
  readonly #wakeLock = new WakeLock();
  #speech: { readonly microphone: Microphone; readonly sender: SpeechSender } | undefined;
  /** The last speech's final packet is on its way, and it holds the floor until then. */
  #isEnding = false;

  constructor(session: ConsoleSession) {
    this.#session = session;
    session.store.subscribe(({ reach }) => (reach === 'refused' || reach === 'gone') && this.stop());
    addEventListener('pagehide', () => this.stop());
  }

  /** Call it in a press. */
  start({ interrupts = false } = {}): void {
    if (this.#speech) return;
    const { store } = this;
    const sender: SpeechSender = new SpeechSender(this.#session.client, {
      interrupts,
      keeps: () => store.getState().keeps,
      onStatus: (status) => this.#speech?.sender === sender && this.#onStatus(status),
    });
    const microphone = new Microphone({
      onFrame: (frame) => this.#isEnding || sender.push(frame),
      onLevel: (peak) => (this.level = Math.max(peak, LEVEL_DECAY * this.level)),
      onSuspended: (isSuspended) => store.setState({ isSuspended }),
      onFault: (kind) => this.stop({ kind }),
    });
    this.#speech = { microphone, sender };
    store.setState({ phase: 'starting', problem: undefined });
    this.#wakeLock.want(true);
    void microphone.open();
  }

  /** Lets go of the microphone at once. */
  stop(problem?: MegaphoneProblem): void {
    if (!this.#speech) return;
    const { microphone, sender } = this.#speech;
    this.#speech = undefined;
    microphone.close();
    this.#isEnding = true;
    void sender.end().then(() => (this.#isEnding = false));
    this.level = 0;
    this.#wakeLock.want(false);
    this.store.setState({ phase: 'off', isSuspended: false, recording: 'off', problem });
  }

  #onStatus(answer: SendingStatus): void {
    if (answer.status === 'busy') return this.stop({ kind: 'busy', speaker: answer.speaker });
    if (answer.status === 'refused') return this.stop({ kind: 'refused' });
    const { phase, recording } = this.store.getState();
    const next = {
      phase: answer.status,
      recording: answer.status === 'live' ? answer.recording : 'off',
    } as const;
    if (next.phase !== phase || next.recording !== recording) this.store.setState(next);
  }
}

const megaphones = new WeakMap<ConsoleSession, Megaphone>();

/** It lasts as long as the session, whichever components are shown. */
export function megaphoneOf(session: ConsoleSession): Megaphone {
  if (!megaphones.has(session)) megaphones.set(session, new Megaphone(session));
  return megaphones.get(session)!;
}
