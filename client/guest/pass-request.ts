import { createStore } from 'zustand/vanilla';

export type PassKind = 'needs-passphrase' | 'needs-ticket';

export interface PassRequest {
  readonly event: string;
  readonly kind: PassKind;
  /** Why the last try failed. Each failure is a new object, so that a repeated one shows again. */
  readonly failure?: { readonly text: string };
}

/** What admission is asking the guest for, if anything. `PassPrompt` shows it. */
export const passRequest = createStore<{ readonly request?: PassRequest }>(() => ({}));

let submitted: string | undefined;
let wake: (() => void) | undefined;

/** Has admission try again at once. A browser that has just been paired needs no pass. */
export function submitPass(pass?: string): void {
  submitted = pass ?? submitted;
  wake?.();
}

/** The next pass that is submitted, or undefined if `milliseconds` go by first. */
export async function nextPass(milliseconds: number): Promise<string | undefined> {
  if (submitted === undefined)
    await new Promise<void>((resolve) => setTimeout((wake = resolve), milliseconds));
  const pass = submitted;
  submitted = undefined;
  return pass;
}

/** Replaces the request, or withdraws it. A pass submitted for the last one is dropped. */
export function requestPass(request: PassRequest | undefined): void {
  submitted = undefined;
  passRequest.setState({ request });
}

export function reportFailure(text: string): void {
  passRequest.setState(({ request }) => ({ request: request && { ...request, failure: { text } } }));
}
