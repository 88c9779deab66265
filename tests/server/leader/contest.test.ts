import { describe, expect, test } from 'vitest';
import { resultsAt } from '../../../client/guest/contestant.ts';
import { newsOf } from '../../../client/guest/news.ts';
import { ActiveStretches } from '../../../client/network/feed/active-stretches.ts';
import { ranked, tallyOf } from '../../../server/event/tally.ts';
import { timetable } from '../../../shared/flight/timetable.ts';
import { cueOf } from '../../../shared/show/show.ts';
import {
  PEONY,
  command,
  entriesOf,
  joinContest,
  passTo,
  roundOf,
  withEntries,
} from '../../support/contests.ts';
import { openFile, saveEvent } from '../../support/event-files.ts';
import { newFolder } from '../../support/folders.ts';
import { guestIdOf, openEvent } from '../../support/hosting.ts';
import { useStores } from '../../support/postgres.ts';
import { until } from '../../support/rooms.ts';

const joinAll = async (host, names) => {
  const guests = [];
  for (const name of names) guests.push(await joinContest(host, name));
  return guests;
};

/** A contest of two entries, from Hana and Ren, with the first one flown. */
async function atFirstVote(options) {
  const event = await openEvent({}, options);
  const guests = await joinAll(event.host, ['Hana', 'Ren', 'Mio', 'Judge']);
  const ids = await withEntries(event.host, guests, ['Spring', 'Autumn']);
  await command(event.host, 'next');
  await passTo(event, 'endsAt');
  await passTo(event, 'flownAt');
  return { ...event, guests, ids };
}

describe.each(useStores())('in $name', ({ open }) => {
  test('a contest goes from entries to the winner’s second flight, through a restart', async () => {
    const event = await openEvent({}, await open());
    const { host, restart } = event;
    const [hana, ren, mio, judge] = await joinAll(host, ['Hana', 'Ren', 'Mio', 'Judge']);
    await command(host, 'open');
    const five = ['dragon', 'willow', 'mine', 'figure', 'salute'].map((effect) => ({
      effect,
      colors: ['red'],
    }));
    expect([await hana.enter('Spring', five), await ren.enter('秋')]).toEqual([undefined, undefined]);
    const [spring, autumn] = (await entriesOf(host)).map(({ id }) => id);
    await host.act('entries', { ids: [spring, autumn], verdict: 'accept' });
    await host.act('move-entry', { id: autumn, place: 1 });
    await host.act('judge', { id: await guestIdOf(host, 'Judge'), isJudge: true });
    await until(
      () => hana.contestant.standing?.entry.status === 'accepted' && judge.contestant.standing?.isJudge,
    );

    // A guest's dragon burns out before the standard shell, and the next guest's waits for the end.
    await mio.launch();
    await command(host, 'next');
    const held = await ren.launch();
    expect(held).toMatchObject([{ status: 'queued', position: 1, heldBy: 'contest' }]);
    expect(await roundOf(host)).toMatchObject({ kind: 'standard', firesAt: expect.closeTo(33.6 + 45) });
    expect(await mio.enter('Late')).toBe('entries-closed');

    await passTo(event, 'endsAt');
    const { info, time } = await host.view();
    expect(newsOf(info, time)).toMatchObject({ text: 'Next: Entry 1: 秋 — Ren', countdown: '0:08' });
    expect(await mio.vote(autumn, 5)).toBe('voting-closed');
    await passTo(event, 'flownAt');
    const votes = [
      mio.vote(autumn, 1),
      mio.vote(autumn, 3),
      hana.vote(autumn, 4),
      judge.vote(autumn, 9, true),
    ];
    expect(await Promise.all(votes)).toEqual(Array(4).fill(undefined));
    expect([await ren.vote(autumn, 5), await mio.vote(autumn, 9, true)]).toEqual([
      'own-entry',
      'not-a-judge',
    ]);

    await restart();
    const [again] = await joinAll(host, ['Mio']);
    await until(() => again.contestant.standing?.votes[autumn] === 3);
    expect((await entriesOf(host))[0].tally).toEqual({
      votes: 2,
      stars: 3.5,
      judges: 1,
      marks: 9,
      score: 80,
    });
    await passTo(event, 'endsAt');
    await passTo(event, 'flownAt');
    await again.vote(spring, 5);

    // With no entry left, it waits for the host however long that takes.
    event.pass(500);
    await command(host, 'reveal');
    const revealed = (await host.view()).info;
    const shownAfter = (seconds) =>
      resultsAt(revealed, revealed.contest.round.calledAt + seconds).map(({ isRevealed }) => isRevealed);
    expect(revealed.contest.results).toEqual([
      { rank: 1, place: 2, title: 'Spring', name: 'Hana', score: 100 },
      { rank: 2, place: 1, title: '秋', name: 'Ren', score: 80 },
    ]);
    expect([1, 9, 13].map(shownAfter)).toEqual([
      [false, false],
      [false, true],
      [true, true],
    ]);
    expect(await again.vote(autumn, 5)).toBe('voting-closed');
    await passTo(event, 'endsAt', 1);
    expect(await roundOf(host)).toBeUndefined();

    const replay = await host.replay();
    const { launches, physics } = replay.log;
    const springs = five.map(({ effect }) => effect);
    expect(launches.map(({ effect, name }) => name ?? effect)).toEqual(
      ['Mio', 'chrysanthemum', 'peony', springs, springs, 'Ren'].flat(),
    );
    // When a round fires, the last dragon has been out for 45 s, and anything else for 9.
    for (const { firesAt } of replay.rounds)
      for (const launch of launches.filter((each) => each.time < firesAt - 0.01))
        expect(firesAt - timetable(launch, physics).burnOutAt).toBeGreaterThan(
          launch.effect === 'dragon' ? 44.9 : 8.9,
        );
    expect(
      new ActiveStretches(replay).chapters.map(({ round, kind }) => round?.title || round?.kind || kind),
    ).toEqual(['guests', 'standard', '秋', 'Spring', 'Spring', 'guests']);
  });
});

test('a host accepts only the version of an entry that they saw, and a rude title is marked', async () => {
  const { host } = await openEvent();
  const [hana] = await joinAll(host, ['Hana']);
  expect(await hana.enter('Early')).toBe('no-contest');
  await command(host, 'open');
  await hana.enter('Kind');
  const [{ id: seen }] = await entriesOf(host);
  await hana.enter('f u c k');
  await expect(host.act('entries', { ids: [seen], verdict: 'accept' })).rejects.toThrow('404');
  const [{ id, status }] = await entriesOf(host);
  await until(() => hana.connection.info.contest);
  expect([status, hana.contestant.standing.entry.status]).toEqual(['caught', 'caught']);
  await expect(command(host, 'next')).rejects.toThrow('No accepted entry');

  await host.act('entries', { ids: [id], verdict: 'decline' });
  await until(() => hana.contestant.standing?.entry.status === 'declined');
  await hana.contestant.request({ action: 'withdraw' });
  expect(await entriesOf(host)).toEqual([]);
  await hana.enter('Kind');
  await host.act('entries', { ids: [hana.contestant.standing.entry.id], verdict: 'accept' });
  expect([await hana.enter('Other'), await hana.contestant.request({ action: 'withdraw' })]).toEqual(
    Array(2).fill('already-accepted'),
  );
});

test.each([
  [{ action: 'enter', title: 'Six', shells: Array(6).fill(PEONY) }, 'shells'],
  [{ action: 'enter', title: '\u200B ', shells: [PEONY] }, 'title'],
  [{ action: 'enter', title: 'x'.repeat(41), shells: [PEONY] }, 'title'],
  [{ action: 'enter', title: 'Aimed', shells: [{ ...PEONY, aim: { x: 0, z: 0.7 } }] }, 'shells.0'],
  [{ action: 'enter', title: 'Odd', shells: [PEONY, { ...PEONY, colors: ['gold'] }] }, 'Shell 2: The colour'],
  [{ action: 'vote', entry: 'x', score: 6 }, 'at most 5 stars'],
  [{ action: 'vote', entry: 'x', score: 0.5 }, 'score'],
  ['vote', 'request'],
])('the request %j is refused, with its cause', async (request, cause) => {
  const { host } = await openEvent();
  const { connection } = await host.join('Hana');
  const news = new Promise((resolve) => connection.onMessage('contest', resolve));
  connection.send('contest', request);
  expect(await news).toEqual({ refusal: 'malformed', reason: expect.stringContaining(cause) });
});

test('a muted entrant’s words leave the screens, the replay and the file, and a banned guest’s entry and votes count for nothing', async () => {
  const { site, host, guests, ids, ...event } = await atFirstVote();
  await guests[1].vote(ids[0], 1);
  await guests[2].vote(ids[0], 5);
  const opened = await openFile(site, await saveEvent(site, host));
  expect((await opened.replay()).rounds).toEqual((await host.replay()).rounds);
  expect(JSON.stringify(await opened.replay())).toContain('Spring');

  await host.act('guest', { id: await guestIdOf(host, 'Hana'), verdict: 'mute' });
  await until(() => guests[2].connection.info.contest.round.title === '');
  expect(JSON.stringify([guests[2].connection.info, await host.replay()])).not.toMatch(/Spring|Hana/);

  await host.act('guest', { id: await guestIdOf(host, 'Ren'), verdict: 'ban' });
  expect(await entriesOf(host)).toMatchObject([{ tally: { votes: 1, stars: 5 } }]);
  await passTo({ host, pass: event.pass }, 'endsAt', 5);
  expect((await roundOf(host)).entry).toBe(ids[0]);
  await host.act('guest', { id: await guestIdOf(host, 'Hana'), verdict: 'ban' });
  expect(await roundOf(host)).toBeUndefined();
});

test('a long outage does not use up the entries: the contest waits, and the one that nobody saw out flies again', async () => {
  const { host, site, restart, guests, ids } = await atFirstVote({ data: newFolder() });
  await guests[2].vote(ids[0], 4);
  await restart(site.clock.seconds + 180);
  expect(await entriesOf(host)).toMatchObject([
    { hasFlown: false, tally: { votes: 1 } },
    { hasFlown: false },
  ]);
  await command(host, 'next');
  expect((await roundOf(host)).entry).toBe(ids[0]);
});

test('no round is called by itself that the show’s start would cut short, and a break in a vote lets the entry fly again', async () => {
  const event = await atFirstVote();
  const { host, ids } = event;
  await command(host, 'break');
  await command(host, 'next');
  const { entry, endsAt } = await roundOf(host);
  expect(entry).toBe(ids[0]);

  await host.act('schedule', { startsAt: new Date(1000 * Math.ceil(endsAt + 30)).toISOString() });
  await passTo(event, 'endsAt');
  expect(await roundOf(host)).toBeUndefined();
  expect((await entriesOf(host)).map(({ hasFlown }) => hasFlown)).toEqual([true, false]);
});

test('an entry that is taken out after its flight loses its words in the replay, also once the contest is cleared', async () => {
  const { host, ids } = await atFirstVote();
  await host.act('entries', { ids: [ids[0]], verdict: 'decline' });
  await command(host, 'clear');
  expect((await host.replay()).rounds[1]).toMatchObject({ kind: 'entry', title: '', name: '' });
});

test('a contest gives way to the show and to a break, and a round that was cut short flies again', async () => {
  const event = await atFirstVote();
  const { host, guests, ids } = event;
  await expect(command(host, 'reveal')).rejects.toThrow('Nobody has voted');
  await command(host, 'wait');
  await passTo(event, 'endsAt', 60);
  expect((await roundOf(host)).entry).toBe(ids[0]);

  await command(host, 'next');
  await expect(command(host, 'next')).rejects.toThrow('has not flown');
  const held = await guests[2].launch({ effect: 'streamer', color: 'red' });
  await command(host, 'break');
  event.pass(0.2);
  await until(() => held.at(-1).status === 'launched');
  await command(host, 'next');
  expect((await roundOf(host)).entry).toBe(ids[1]);

  await host.save([cueOf(5, 'willow')]);
  await host.act('start');
  await until(async () => !(await roundOf(host)));
  await expect(command(host, 'next')).rejects.toThrow('409');
  event.pass(30);
  expect((await host.replay()).log.launches.at(-1).effect).toBe('willow');
  expect((await entriesOf(host)).map(({ hasFlown }) => hasFlown)).toEqual([true, false]);

  await command(host, 'clear');
  await command(host, 'open');
  expect(await entriesOf(host)).toEqual([]);
});

test('two browsers that are paired have one vote, and none for the entry of either', () => {
  const electorate = {
    personOf: (guest) => guest.split('-')[0],
    isBanned: () => false,
    isJudge: () => false,
  };
  const votes = [
    ['mio-phone', 1],
    ['mio', 4],
    ['hana', 5],
    ['former judge', 10, true],
  ].map(([guest, score, isMark = false]) => ({ guest, score, isMark }));
  expect(tallyOf({ guest: 'hana-phone' }, votes, electorate)).toEqual({
    votes: 1,
    stars: 4,
    judges: 0,
    marks: 0,
    score: 80,
  });
});

test('a tie goes to the entry with more votes, and is otherwise shared', () => {
  const tallies = [
    [80, 3],
    [90, 1],
    [80, 3],
    [80, 4],
    [10, 9],
  ].map(([score, votes], id) => ({ id, tally: { score, votes } }));
  expect(ranked(tallies).map(({ id, rank }) => `${rank}:${id}`)).toEqual(['1:1', '2:3', '3:0', '3:2', '5:4']);
});
