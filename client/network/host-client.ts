import type { Replay } from '../../shared/protocol/event-info.ts';
import type { ActionResult, ConsoleView, HostAction, HostKey, NewEvent } from '../../shared/protocol/host.ts';
import type { Language } from '../../shared/site/bilingual.ts';
import { type EventLinks, readHostLink } from '../../shared/site/event-links.ts';

/** The server's refusal. The status is 0 if there was no answer. */
export class ApiError extends Error {
  readonly status: number;

  constructor(status: number, message: string, options?: ErrorOptions) {
    super(message, options);
    this.status = status;
  }
}

export interface ApiOptions {
  /** The server's origin; by default the page's. */
  readonly endpoint?: string;
  /** The language of the server's refusals. By default they are in English. */
  readonly language?: () => Language;
  /** The message of an `ApiError` that has none from the server. */
  readonly describeSilence?: () => string;
}

/** Milliseconds. An upload has no limit, since it may be long and slow. */
const REQUEST_TIMEOUT = 30_000;

interface ApiRequest {
  readonly method: string;
  readonly body?: string | Blob;
  readonly headers?: Record<string, string>;
  /** It has no time limit. */
  readonly isLong?: boolean;
}

export async function request(
  { endpoint = '', language, describeSilence }: ApiOptions,
  path: string,
  token: string | undefined,
  { method, body, headers, isLong = body instanceof Blob }: ApiRequest,
): Promise<Response> {
  const failure = (status: number, message?: string, cause?: unknown) =>
    new ApiError(status, message ?? describeSilence?.() ?? 'The festival’s server cannot be reached.', {
      cause,
    });

  const response = await fetch(`${endpoint.replace(/\/$/, '')}/api${path}`, {
    method,
    body,
    headers: {
      ...headers,
      'Accept-Language': language?.() ?? 'en',
      ...(token !== undefined && { Authorization: `Bearer ${encodeURIComponent(token)}` }),
      ...(typeof body === 'string' && { 'Content-Type': 'application/json' }),
    },
    signal: isLong ? undefined : AbortSignal.timeout(REQUEST_TIMEOUT),
  }).catch((cause: unknown) => Promise.reject(failure(0, undefined, cause)));
  if (response.ok) return response;

  const answer = await response.json().catch(() => undefined);
  throw failure(response.status, answer?.message ?? answer?.error);
}

/** `key` is the operator's, where the server asks for one. Rejects with an `ApiError`. */
export async function createEvent(
  event: NewEvent,
  options: ApiOptions & { readonly key?: string } = {},
): Promise<EventLinks & HostKey> {
  return (
    await request(options, '/events', options.key, { method: 'POST', body: JSON.stringify(event) })
  ).json();
}

/** Calls one event's routes with a host's secret. Every method rejects with an `ApiError`. */
export class HostClient {
  readonly code: string;
  /** The action `replace-secret` changes it. */
  secret: string;
  readonly #options: ApiOptions;

  constructor(code: string, secret: string, options: ApiOptions = {}) {
    this.code = code;
    this.secret = secret;
    this.#options = options;
  }

  static fromLink(hostLink: string): HostClient {
    const parts = readHostLink(hostLink);
    if (!parts) throw new TypeError('A host link looks like http://HOST/e/CODE/host#SECRET.');
    return new HostClient(parts.code, parts.secret, { endpoint: parts.origin });
  }

  /** All that the console shows. */
  async view(): Promise<ConsoleView> {
    return (await this.call('GET', '/host')).json();
  }

  async act(action: HostAction): Promise<ActionResult> {
    const result: ActionResult = await (await this.call('POST', '/host', JSON.stringify(action))).json();
    if (action.action === 'replace-secret') this.secret = result.secret!;
    return result;
  }

  async replay(): Promise<Replay> {
    return (await this.call('GET', '/replay')).json();
  }

  /** Any other route. `path` follows /api/events/CODE, and a string is sent as JSON. */
  call(
    method: string,
    path: string,
    body?: string | Blob,
    headers?: Record<string, string>,
  ): Promise<Response> {
    const route = `/events/${encodeURIComponent(this.code)}${path}`;
    return request(this.#options, route, this.secret, { method, body, headers });
  }
}
