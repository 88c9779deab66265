import type { Request } from 'express';

export function bearerOf(request: Request): string | undefined {
  const sent = /^Bearer +(.+)$/i.exec(request.get('Authorization') ?? '')?.[1];
  return sent && decodeURIComponent(sent);
}
