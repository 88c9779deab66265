import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { SMOKE_COLORS } from '../../../../shared/effects/colors.ts';
import type { ViewerStore } from '../../../guest/viewer-store.ts';
import { cssVariables } from '../../../ui/css-variables.ts';

/** The projector's captions of guests' messages. */
export function MessageLines({ store }: { store: ViewerStore }): ReactElement {
  const messages = useStore(store, (state) => state.messages);
  return (
    <div className="message-lines" role="log">
      {messages.map(({ id, color, message, name }) => (
        <p key={id} style={cssVariables({ '--dye': SMOKE_COLORS[color] })}>
          <bdi>{message}</bdi> {name && <bdi className="sender">{name}</bdi>}
        </p>
      ))}
    </div>
  );
}
