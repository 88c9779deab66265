import {
  FRAMES_PER_SECOND,
  MEGAPHONE_LIMITS,
  type RecordingStatus,
  type SpeechPacket,
  joinFrames,
} from '../../../shared/protocol/megaphone.ts';
import { Refused } from '../../base/refused.ts';
import { newSecret } from '../../base/secrets.ts';
import { SerialQueue } from '../../scheduling/serial-queue.ts';
import type { Host } from '../../store/authority.ts';
import { deleteSpeech, listSpeeches, saveSpeech } from '../../store/speech-rows.ts';
import type { HostedEvent } from '../state/hosted-event.ts';

/** Milliseconds for which frames may be only in memory. */
const SAVE_INTERVAL = 5000;

/** Lost frames are kept as silence, up to this many in a row. After more, a new recording begins. */
const LONGEST_GAP = 5 * FRAMES_PER_SECOND;

/** Seconds. A microphone that is paused counts no frames, so after this long a new recording begins. */
const LONGEST_LAG = 3;

const RECORDING_FRAMES = MEGAPHONE_LIMITS.recordingSeconds * FRAMES_PER_SECOND;

/** Beyond this many frames in all, one more packet might pass the event's limit. */
const FULL_AT =
  MEGAPHONE_LIMITS.keptSeconds * FRAMES_PER_SECOND - LONGEST_GAP - MEGAPHONE_LIMITS.packetFrames;

const LOST = new Uint8Array();

interface Recording {
  readonly id: string;
  readonly time: number;
  readonly speech: number;
  /** The index in the speech of `frames[0]`. */
  readonly first: number;
  readonly frames: Uint8Array[];
}

/** Stores the packets that a host has chosen to keep. Live speech never waits for its writes. */
export class SpeechRecorder {
  readonly #event: HostedEvent;
  readonly #writes = new SerialQueue();
  readonly #unsaved = new Set<Recording>();
  /** The frames in each of the event's recordings, by id. */
  #lengths: Map<string, number> | undefined;
  #current: Recording | undefined;
  #timer: NodeJS.Timeout | undefined;
  #hasFailed = false;

  constructor(event: HostedEvent) {
    this.#event = event;
  }

  /** Must have resolved before `add` is called. */
  async load(): Promise<void> {
    if (this.#lengths) return;
    const { db, code } = this.#event.writer;
    const stored = await listSpeeches(db, code);
    this.#lengths ??= new Map(stored.map(({ id, frames }) => [id, frames]));
  }

  add({ speech, frame, frames }: SpeechPacket): RecordingStatus {
    const lengths = this.#lengths!;
    const last = this.#current?.speech === speech ? this.#current : undefined;
    const gap = last ? frame - last.first - last.frames.length : Infinity;
    // A packet arrives just after its last frame was spoken.
    const byClock = Math.max(0, this.#event.now() - frames.length / FRAMES_PER_SECOND);
    const byFrames = last ? last.time + (frame - last.first) / FRAMES_PER_SECOND : byClock;
    const isInStep = last !== undefined && gap >= 0 && gap <= LONGEST_GAP && byClock < byFrames + LONGEST_LAG;
    const fits = isInStep && last.frames.length + gap + frames.length <= RECORDING_FRAMES;
    const added = fits ? [...Array.from({ length: gap }, () => LOST), ...frames] : frames;

    const total = [...lengths.values()].reduce((sum, length) => sum + length, 0);
    if (total > FULL_AT || (!fits && lengths.size >= MEGAPHONE_LIMITS.recordings)) return 'full';

    if (added.length > 0) {
      const time = isInStep ? byFrames : byClock;
      const recording = fits ? last : { id: newSecret(), time, speech, first: frame, frames: [] };
      recording.frames.push(...added);
      lengths.set(recording.id, recording.frames.length);
      this.#unsaved.add((this.#current = recording));
      this.#saveLater();
    }
    return this.#hasFailed ? 'failed' : 'on';
  }

  get isRecording(): boolean {
    return this.#current !== undefined;
  }

  /** The next packet begins a new recording. Resolves to whether all that was added is stored. */
  finish(): Promise<boolean> {
    this.#current = undefined;
    return this.#save();
  }

  /** One recording, or all. What is still being said goes on in a new one. */
  remove(host: Host, id?: string): Promise<void> {
    const { writer } = this.#event;
    return this.#writes.run(async () => {
      await this.load();
      const lengths = this.#lengths!;
      if (id !== undefined && !lengths.has(id))
        throw new Refused(404, { en: 'There is no such recording.', ja: 'その録音はありません。' });

      for (const doomed of id === undefined ? [...lengths.keys()] : [id]) {
        await writer.transaction(host, (transaction) => deleteSpeech(transaction, writer.code, doomed));
        lengths.delete(doomed);
        if (this.#current?.id === doomed) this.#current = undefined;
        for (const recording of this.#unsaved) if (recording.id === doomed) this.#unsaved.delete(recording);
      }
    });
  }

  /** Drops what is not stored. */
  close(): void {
    clearTimeout(this.#timer);
    this.#unsaved.clear();
  }

  #saveLater(): void {
    this.#timer ??= setTimeout(() => void this.#save(), SAVE_INTERVAL).unref();
  }

  #save(): Promise<boolean> {
    const { writer } = this.#event;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    return this.#writes.run(async () => {
      for (const recording of Array.from(this.#unsaved)) {
        const stored = { ...recording, frames: recording.frames.length };
        const bytes = Buffer.from(joinFrames(recording.frames));
        try {
          await writer.transaction(undefined, (transaction) =>
            saveSpeech(transaction, writer.code, stored, bytes),
          );
        } catch {
          this.#hasFailed = true;
          this.#saveLater();
          return false;
        }
        if (recording.frames.length === stored.frames) this.#unsaved.delete(recording);
      }
      this.#hasFailed = false;
      return true;
    });
  }
}
