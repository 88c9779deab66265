/** A request that will not be carried out, with its HTTP status and a sentence for whoever made it. */
export class Refused extends Error {
  readonly status: number;

  constructor(status: number, reason: string, cause?: unknown) {
    super(reason, { cause });
    this.status = status;
  }
}
