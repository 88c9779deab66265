import { Contestant } from '../../client/guest/contestant.ts';

export const PEONY = { effect: 'peony', colors: ['pink'], size: 2.5, spin: 0 };

/** Joins, with the pages' own contest client. */
export async function joinContest(host, name, pass) {
  const guest = await host.join(name, pass);
  const contestant = new Contestant(guest.connection);
  return {
    ...guest,
    contestant,
    enter: (title, shells = [PEONY]) => contestant.request({ action: 'enter', title, name, shells }),
    vote: (entry, score, isMark = false) => contestant.request({ action: 'vote', entry, score, isMark }),
  };
}

export const command = (host, name) => host.act('contest', { command: name });
export const entriesOf = async (host) => (await host.view()).contest.entries;
export const roundOf = async (host) => (await host.view()).info.contest.round;

/** Opens a contest in which each of these guests has an accepted entry. Gives the entries' ids. */
export async function withEntries(host, guests, titles) {
  await command(host, 'open');
  for (const [index, title] of titles.entries()) await guests[index].enter(title);
  const ids = (await entriesOf(host)).map(({ id }) => id);
  await host.act('entries', { ids, verdict: 'accept' });
  return ids;
}

/** Moves a stopped clock to a moment of the present round, such as `flownAt`, and a little beyond. */
export async function passTo({ host, pass }, moment, seconds = 0.2) {
  const { time, info } = await host.view();
  const wanted = info.contest.round[moment] + seconds;
  pass(wanted - time);
  while ((await host.view()).time < wanted - 0.11);
}
