import { type ReactElement, useLayoutEffect, useRef, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { FireworkList } from './firework-list.tsx';
import { FireworkSheet } from './firework-sheet.tsx';
import './keep-dialog.css';
import { text } from './text.ts';

/** Opens "My fireworks" over the page, or with an `id` that firework. It has a root of its own, so that no drawer clips it. */
export function openKeepDialog(code: string, id?: number): void {
  if (document.querySelector('.keep-dialog')) return;
  const container = document.body.appendChild(document.createElement('div'));
  const root = createRoot(container);
  const remove = () => {
    root.unmount();
    container.remove();
  };
  root.render(<KeepDialog code={code} first={id} onClose={remove} />);
}

function KeepDialog({
  code,
  first,
  onClose,
}: {
  code: string;
  first?: number;
  onClose(): void;
}): ReactElement {
  const [id, setId] = useState(first);
  const [hasListed, setListed] = useState(first === undefined);
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useRef<HTMLHeadingElement>(null);
  const lastId = useRef(first);
  const title = text(id === undefined ? 'mine' : 'keep');

  useLayoutEffect(() => dialog.current!.showModal(), []);

  // Back in the list, the focus returns to the row that was chosen.
  useLayoutEffect(() => {
    const row = dialog.current!.querySelector<HTMLElement>(`[data-firework="${lastId.current}"]`);
    ((id === undefined && row) || heading.current!).focus();
    lastId.current = id;
  }, [id]);

  function showList(): void {
    setListed(true);
    setId(undefined);
  }

  return (
    <dialog ref={dialog} className="keep-dialog" aria-label={title} onClose={onClose}>
      <div className="keep-head">
        <h2 ref={heading} className="keep-title" tabIndex={-1}>
          {title}
        </h2>
        <button className="link" type="button" hidden={id === undefined} onClick={showList}>
          {text('mine')}
        </button>
        <button
          className="keep-close"
          type="button"
          aria-label={text('close')}
          title={text('close')}
          onClick={() => dialog.current!.close()}
        >
          <svg viewBox="0 0 24 24" width="24" height="24" aria-hidden="true">
            <path d="M6 6l12 12M18 6 6 18" />
          </svg>
        </button>
      </div>
      {id !== undefined && <FireworkSheet key={id} code={code} id={id} />}
      <div className="keep-pages" hidden={id !== undefined}>
        {hasListed && <FireworkList code={code} onChoose={setId} />}
      </div>
    </dialog>
  );
}
