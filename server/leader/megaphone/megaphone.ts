import {
  FRAMES_PER_SECOND,
  MEGAPHONE_LIMITS,
  type RecordingStatus,
  type SpeakAnswer,
  type SpeechPacket,
  decodePacket,
} from '../../../shared/protocol/megaphone.ts';
import { RateLimiter } from '../../base/rate-limiter.ts';
import { Refused } from '../../base/refused.ts';
import { uptime } from '../../base/uptime.ts';
import { type Host, NotHost, isStillHost, requireOwner } from '../../store/authority.ts';
import { listCohosts } from '../../store/host-rows.ts';
import type { Replicas } from '../replication/replicas.ts';
import type { HostedEvent } from '../state/hosted-event.ts';
import { SpeechRecorder } from './speech-recorder.ts';

/** For each event. Frames may come a tenth faster than they are spoken, since no two clocks agree. */
const PACKET_RATE = { burst: 60, seconds: 0.05 };
const FRAME_RATE = { burst: 5 * FRAMES_PER_SECOND, seconds: 0.9 / FRAMES_PER_SECOND };

export interface SpeakOptions {
  readonly keeps: boolean;
  /** The owner takes the floor from whoever has it. */
  readonly interrupts: boolean;
}

interface Floor {
  readonly host: Host;
  readonly speech: number;
  readonly nextFrame: number;
  /** By `uptime`. */
  readonly heldUntil: number;
}

/** Gives one host at a time the floor, and passes their packets on to the replicas. A new leader needs none of its state. */
export class Megaphone {
  readonly recorder: SpeechRecorder;
  readonly #event: HostedEvent;
  readonly #replicas: Replicas;
  readonly #packetRate = new RateLimiter(PACKET_RATE);
  readonly #frameRate = new RateLimiter(FRAME_RATE);
  #floor: Floor | undefined;

  constructor(event: HostedEvent, replicas: Replicas) {
    this.#event = event;
    this.#replicas = replicas;
    this.recorder = new SpeechRecorder(event);
  }

  /** `base64` is an encoded `SpeechPacket`. It takes no lock, so that a crowd that is joining does not hold up speech. */
  async speak(host: Host, base64: string, { keeps, interrupts }: SpeakOptions): Promise<SpeakAnswer> {
    const { db, code } = this.#event.writer;
    const packet = readPacket(base64);
    if (interrupts) requireOwner(host);
    if (keeps) await this.recorder.load();

    const rival = this.#rivalOf(host, packet);
    if (rival && !(await isStillHost(db, code, rival.host)) && this.#floor === rival) this.#floor = undefined;
    if (!(await isStillHost(db, code, host))) throw new NotHost();

    const holder = this.#rivalOf(host, packet)?.host;
    if (holder && !interrupts) {
      const label = (await listCohosts(db, code)).find(({ id }) => id === holder.id)?.label ?? '';
      return {
        status: 'busy',
        speaker: { isOwner: holder.isOwner, label, isSameHost: holder.id === host.id },
      };
    }

    const nextFrame = this.#floor?.speech === packet.speech ? this.#floor.nextFrame : 0;
    // A request that the console gave up on may still arrive, after its successor.
    if (packet.frame < nextFrame)
      throw new Refused(409, {
        en: 'A later packet has come already.',
        ja: 'あとのパケットが先に届いています。',
      });
    this.#spend(packet);
    this.#floor = {
      host,
      speech: packet.speech,
      nextFrame: packet.frame + packet.frames.length,
      heldUntil: packet.isLast ? -Infinity : uptime() + MEGAPHONE_LIMITS.floorSeconds,
    };
    this.#replicas.send({ kind: 'speech', base64 });

    return { status: 'live', recording: await this.#record(packet, keeps) };
  }

  /** One recording, or all. */
  deleteRecordings(host: Host, id?: string): Promise<void> {
    return this.recorder.remove(host, id);
  }

  async #record(packet: SpeechPacket, keeps: boolean): Promise<RecordingStatus> {
    const { recorder } = this;
    if (!keeps) {
      if (recorder.isRecording) void recorder.finish();
      return 'off';
    }
    const status = recorder.add(packet);
    return packet.isLast && !(await recorder.finish()) ? 'failed' : status;
  }

  #rivalOf(host: Host, { speech }: SpeechPacket): Floor | undefined {
    const floor = this.#floor;
    if (!floor || uptime() > floor.heldUntil) return undefined;
    return floor.host.id === host.id && floor.speech === speech ? undefined : floor;
  }

  #spend({ frames }: SpeechPacket): void {
    const time = uptime();
    if (!this.#packetRate.spend('', time) || !frames.every(() => this.#frameRate.spend('', time)))
      throw new Refused(429, {
        en: 'Speech is coming faster than it can be spoken.',
        ja: '音声の送信が速すぎます。',
      });
  }
}

function readPacket(base64: string): SpeechPacket {
  const packet = decodePacket(Buffer.from(base64, 'base64'));
  if (packet) return packet;
  const { packetFrames, frameBytes } = MEGAPHONE_LIMITS;
  throw new Refused(400, {
    en: `A packet is a header and up to ${packetFrames} frames, each 20 ms of mono Opus in at most ${frameBytes} bytes.`,
    ja: `パケットは、ヘッダーと${packetFrames}個までのフレーム（20ミリ秒のモノラルOpus、${frameBytes}バイトまで）にしてください。`,
  });
}
