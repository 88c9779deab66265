import { type ReactElement, useEffect, useRef, useState } from 'react';
import './work.css';

/** Texts are functions, so that they follow a switch of language. */
interface WorkState {
  readonly isBusy: boolean;
  readonly text?: () => string;
  readonly error?: string;
}

export interface Work extends WorkState {
  /** Shows `doing` until the job ends, and then the text that it gives or its error. */
  run(doing: () => string, job: () => Promise<(() => string) | void>): Promise<void>;
}

/** One long job at a time. */
export function useWork(): Work {
  const [state, setState] = useState<WorkState>({ isBusy: false });
  return {
    ...state,
    async run(doing, job) {
      setState({ isBusy: true, text: doing });
      try {
        setState({ isBusy: false, text: (await job()) ?? undefined });
      } catch (error) {
        setState({ isBusy: false, error: (error as Error).message });
      }
    },
  };
}

export interface WorkButtonProps {
  readonly work: Work;
  /** The field for the operator's key, which must be filled in first where it is shown. */
  readonly keyField?: { readonly current: HTMLInputElement | null };
  readonly children: string;
  onClick(): unknown;
}

/** It does nothing while there is work under way. To be `disabled` would lose the keyboard's place. */
export function WorkButton({ work: { isBusy }, keyField, children, onClick }: WorkButtonProps): ReactElement {
  return (
    <button
      type="button"
      className="button"
      aria-disabled={isBusy}
      onClick={() => !isBusy && keyField?.current?.reportValidity() !== false && onClick()}
    >
      {children}
    </button>
  );
}

/** Its live regions are always there, since a screen reader reads only changes to one that it knows. */
export function WorkStatus({ work: { isBusy, text, error } }: { work: Work }): ReactElement {
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (isBusy || error) box.current!.scrollIntoView({ block: 'nearest' });
  }, [isBusy, error]);
  return (
    <div ref={box} className="work-status">
      {isBusy && <progress aria-hidden="true" />}
      <div role="status">{text?.()}</div>
      <div role="alert">{error}</div>
    </div>
  );
}
