import { type ReactElement, useId, useRef, useState } from 'react';
import { type NetworkView, type NetworksView, isForPhones } from '../../../shared/protocol/networks.ts';
import type { ConsoleSession } from './common/console-session.ts';
import { Card } from './common/controls.tsx';
import { th } from './common/text.ts';

/** Which of the server's networks the event's links and QR code use. */
export function NetworkCard({
  session,
  networks,
}: {
  session: ConsoleSession;
  networks: NetworksView;
}): ReactElement {
  const { options, automatic, chosen, missing } = networks;
  const group = useId();
  const [pending, setPending] = useState<{ address: string | null }>();
  const lastRequest = useRef<Promise<unknown>>(undefined);
  // Null is the automatic choice, and undefined an adapter that is gone.
  const selected = pending ? pending.address : (chosen ?? (missing === undefined ? null : undefined));
  const kindAt = (wanted: string) => options.find(({ address }) => address === wanted)!.kind;

  // Arrow keys choose at each step, so requests are sent in order, and the mark moves before they are answered.
  async function choose(address: string | null): Promise<void> {
    const choice = { address };
    setPending(choice);
    await (lastRequest.current = Promise.resolve(lastRequest.current).then(() =>
      session.act({ action: 'network', address }),
    ));
    await session.refresh();
    setPending((latest) => (latest === choice ? undefined : latest));
  }

  function option(address: string | null | undefined, label: string, detail: string): ReactElement {
    return (
      <label key={address} className="check">
        <input
          type="radio"
          name={group}
          checked={selected === address}
          onChange={() => address !== undefined && choose(address)}
        />
        <span>
          {label} <small>{detail}</small>
        </span>
      </label>
    );
  }

  return (
    <Card title={th('network.title')}>
      <p className="hint">{th('network.hint')}</p>
      <div className="networks" role="radiogroup" aria-label={th('network.title')}>
        {option(null, th('network.automatic'), `${th(`network.${kindAt(automatic)}`)} · ${automatic}`)}
        {options.map((network) => option(network.address, th(`network.${network.kind}`), detailOf(network)))}
        {missing !== undefined && option(undefined, th('network.disconnected'), missing)}
        <div role="status" className="reports">
          {missing !== undefined && <p className="report">{th('network.missing', { name: missing })}</p>}
          {!isForPhones(kindAt(chosen ?? automatic)) && <p className="report">{th('network.unlikely')}</p>}
        </div>
      </div>
    </Card>
  );
}

function detailOf({ name, address, kind }: NetworkView): string {
  return name === th(`network.${kind}`) ? address : `${name} · ${address}`;
}
