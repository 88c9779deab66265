import { PARTY, PARTY_NEWS } from '../../shared/protocol/party.ts';
import { until } from './rooms.ts';

/** As `host.join`, in a party. `news` is the latest that the guest has been told of it. */
export async function joinParty(host, name, party = 'the-party', pass = undefined) {
  const { connection, launch } = await host.join(name, pass, { party });
  const answers = [];
  const guest = {
    connection,
    launch,
    news: undefined,
    /** Calls a salvo or joins one. */
    fire: (together = true, order = {}) => launch({ color: 'green', spin: 4.2, name, together, ...order }),
    ask(request) {
      connection.send(PARTY, request);
      return until(() => answers.shift());
    },
  };
  connection.onMessage(PARTY_NEWS, (news) => (guest.news = news));
  connection.onMessage(PARTY, (answer) => answers.push(answer));
  await until(() => guest.news);
  return guest;
}
