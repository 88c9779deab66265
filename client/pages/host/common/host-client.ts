import { t } from '../../../base/text/language.ts';

/** The server's refusal, or with status 0 its silence. */
export class ApiError extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/** Milliseconds. An upload has no limit, since it may be long and slow. */
const REQUEST_TIMEOUT = 30_000;

/** Calls one event's routes with a host's secret. */
export class HostClient {
  readonly code: string;
  secret: string;

  constructor(code: string, secret: string) {
    this.code = code;
    this.secret = secret;
  }

  /** `path` follows /api/events/CODE. Rejects with an `ApiError`. */
  async call(
    method: string,
    path: string,
    body?: string | Blob,
    headers: Record<string, string> = {},
  ): Promise<Response> {
    const response = await fetch(`/api/events/${encodeURIComponent(this.code)}${path}`, {
      method,
      body,
      headers: {
        ...headers,
        Authorization: `Bearer ${this.secret}`,
        ...(typeof body === 'string' && { 'Content-Type': 'application/json' }),
      },
      signal: body instanceof Blob ? undefined : AbortSignal.timeout(REQUEST_TIMEOUT),
    }).catch(() => undefined);
    if (response?.ok) return response;

    const answer = await response?.json().catch(() => undefined);
    throw new ApiError(response?.status ?? 0, answer?.error ?? t('viewer.unreachable'));
  }
}
