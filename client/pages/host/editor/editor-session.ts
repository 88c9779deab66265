import { createStore } from 'zustand/vanilla';
import type { NumberView } from '../../../../shared/protocol/host.ts';
import { SHOW_LIMITS } from '../../../../shared/show/show.ts';
import type { ConsoleSession } from '../common/console-session.ts';
import type { Hosting } from '../common/controls.tsx';
import { numberIn } from '../common/numbers.ts';
import { th } from '../common/text.ts';
import type { Activity, ActivityStore } from './activity.ts';
import { Composing } from './composing.ts';
import { Draft } from './draft.ts';
import { Playhead } from './playhead.ts';
import { Saver } from './saver.ts';

/** The editor's state for one number. It outlasts a look at another number or tab, and goes on saving meanwhile. */
export interface EditorSession {
  readonly draft: Draft;
  readonly saver: Saver;
  readonly composing: Composing;
  readonly activity: ActivityStore;
  readonly playhead: Playhead;
}

export interface EditorsState {
  /** The id of the number that is being edited. */
  readonly number?: string;
  /** By id, those that have been opened. */
  readonly sessions: ReadonlyMap<string, EditorSession>;
}

/** What the parts of the editor's tab are given. */
export interface Editing extends Hosting {
  readonly editors: Editors;
  readonly editor: EditorSession;
  readonly number: NumberView;
}

/** Opens an editor for each number that the host looks at, and keeps each in step with the console's view. */
export class Editors {
  readonly store = createStore<EditorsState>(() => ({ sessions: new Map() }));
  readonly #console: ConsoleSession;
  readonly #playhead = new Playhead();

  constructor(session: ConsoleSession) {
    this.#console = session;
    session.store.subscribe(
      ({ view }, before) => view !== before.view && this.open(this.store.getState().number),
    );
    addEventListener('beforeunload', (event) => {
      const statuses = [...this.store.getState().sessions.values()].map(
        ({ saver }) => saver.store.getState().status,
      );
      if (statuses.some((status) => status !== 'saved' && status !== 'loading')) event.preventDefault();
    });
  }

  /** Without an `id`, or if that number has gone, it opens the first. */
  open(id: string | undefined): void {
    const { view } = this.#console.store.getState();
    if (!view) return;
    const before = this.store.getState();
    const number = numberIn(view, id ?? view.numbers[0].id);
    const sessions = new Map(before.sessions);
    if (!sessions.has(number.id)) sessions.set(number.id, this.#create(number.id));

    for (const [each, { saver, composing }] of sessions) {
      const revision = view.numbers.find((other) => other.id === each)?.show.revision;
      if (revision !== undefined) void saver.receive(revision);
      else {
        sessions.delete(each);
        saver.close();
        composing.dispose();
      }
    }
    this.#playhead.music = number.music?.address;
    if (number.id !== before.number) {
      this.#playhead.play(false);
      this.#playhead.seek(0);
      this.store.setState({ number: number.id, sessions });
    } else if (sessions.size !== before.sessions.size) this.store.setState({ sessions });
  }

  #create(number: string): EditorSession {
    const draft = new Draft(() =>
      this.#console.store.setState({
        complaint: th('editor.tooMany', { count: SHOW_LIMITS.cues, markers: SHOW_LIMITS.markers }),
      }),
    );
    const saver = new Saver(this.#console.client, `/numbers/${number}/show`, draft);
    const activity = createStore<Activity>(() => ({}));
    return { draft, saver, composing: new Composing(draft, activity), activity, playhead: this.#playhead };
  }
}
