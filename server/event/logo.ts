/** What an event's record says of its logo. The picture itself is in a table of its own. */
export interface StoredLogo {
  /** New with each picture, so that a browser may keep one for good. */
  readonly id: string;
  /** Its media type, as its own bytes give it. */
  readonly type: string;
}

export function logoPathOf({ code, logo }: { code: string; logo?: StoredLogo }): string | undefined {
  return logo && `/api/events/${encodeURIComponent(code)}/logo/${logo.id}`;
}
