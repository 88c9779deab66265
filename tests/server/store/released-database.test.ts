import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { DEMO_EVENT } from '../../../server/event/definition.ts';
import { PHYSICS } from '../../../shared/flight/physics.ts';
import { hostWith } from '../../support/hosting.ts';
import { useStores } from '../../support/postgres.ts';
import { joinAsGuest, startRooms } from '../../support/rooms.ts';
import { ANSWERS, restoreReleasedDatabase } from './released-database.ts';

const { timeOfDay, events } = ANSWERS;

/** A released replay, with the fields that replays have gained. Both of the release's songs last 0.05 s. */
const withProgramme = (replay) => ({
  ...replay,
  numbers: [{ id: 'main', title: '', credit: '', music: replay.music, musicSeconds: replay.music && 0.05 }],
  firedBy: { guest: expect.any(Array), host: expect.any(Array), contest: [] },
});

const expectRefusal = (joining, code) => expect(joining).rejects.toMatchObject({ code });

describe.each(useStores())('in $name, the database of release 4b90bf6', ({ open }) => {
  /** `owners` has each event's owner, by the event's name in the fixture. */
  async function upgrade() {
    const store = await open();
    await restoreReleasedDatabase(store);
    const options = { events: [DEMO_EVENT], timeOfDay, ...store };
    const site = await startRooms(options);
    const owners = Object.fromEntries(
      Object.entries(events).map(([name, { code, owner }]) => [name, hostWith(site, code, owner)]),
    );
    async function restart() {
      await site.close();
      Object.assign(site, await startRooms({ ...options, timeOfDay: site.clock.seconds }));
    }
    return { site, owners, restart };
  }

  test('gives back all that the release answered, also after a restart, and goes on as it did', async () => {
    const { site, owners, restart } = await upgrade();
    async function expectReleasedAnswers() {
      for (const [name, { view, show, replay, musicSha256 }] of Object.entries(events)) {
        const owner = owners[name];
        // The release did not yet offer an absent guest's name for approval.
        const namesToApprove = name === 'open' ? ['Mio'] : view.namesToApprove;
        expect(await owner.view(), name).toMatchObject({ ...view, namesToApprove });
        expect((await owner.call('GET', '/show')).body, name).toEqual(show);
        expect(await owner.replay(), name).toEqual(withProgramme(replay));
        if (!musicSha256) continue;
        const music = await (await fetch(site.url + replay.music)).bytes();
        expect(createHash('sha256').update(music).digest('hex'), name).toBe(musicSha256);
      }
    }
    await expectReleasedAnswers();
    await restart();
    await expectReleasedAnswers();
    // Its one show and song are a programme of one. The release did not know a song's length.
    expect((await owners.open.view()).numbers).toMatchObject([
      { show: events.open.view.show, music: { name: '花火.wav', seconds: 0.05 } },
    ]);
    expect(await hostWith(site, events.finished.code).replay()).toEqual(
      withProgramme(events.finished.replay),
    );

    // The rest of the show, and the orders that were queued.
    site.pass(60);
    for (const [name, { replay, firedInNextMinute }] of Object.entries(events)) {
      const { launches } = (await owners[name].replay()).log;
      expect(launches.slice(replay.log.launches.length), name).toMatchObject(firedInNextMinute);
    }

    // An effect that the release did not have is added to the event's own physics once it is fired.
    await owners.open.act('fire', { effect: 'mine' });
    site.pass(1);
    const { physics } = events.open.replay.log;
    expect((await owners.open.replay()).log.physics).toEqual({
      ...physics,
      recipes: { ...physics.recipes, mine: PHYSICS.recipes.mine },
    });

    site.pass(86_400);
    expect((await owners.scheduled.replay()).log.launches).toMatchObject([
      { effect: 'salute' },
      { effect: 'dragon' },
    ]);
  });

  test('still honours its secrets, passes, bans, mutes and cooldowns, also after a restart', async () => {
    const { site, owners, restart } = await upgrade();
    const { passphrase, unusedTicket } = events.passphrase;
    const { usedTickets, unusedTickets } = events.tickets;

    for (const [round, ticket] of unusedTickets.entries()) {
      if (round > 0) await restart();
      const cohost = hostWith(site, events.open.code, events.open.cohost);
      expect((await cohost.call('GET', '/show')).body).toEqual(events.open.show);
      await cohost.act('announce', { text: `Round ${round}` });
      await expect(cohost.act('add-cohost', { label: 'Mio' })).rejects.toThrow('403');
      for (const secret of events.open.revoked)
        await expect(hostWith(site, events.open.code, secret).view()).rejects.toThrow('401');

      await expectRefusal(owners.open.join('Rude'), 'banned');
      expect(await (await owners.open.join('Loud')).connection.say('Hello')).toBe('muted');
      await owners.open.join('Zoé');
      expect((await owners.open.view()).namesToApprove).toEqual(['Mio']);

      await expectRefusal(owners.passphrase.join('Rude', passphrase), 'banned');
      await expectRefusal(owners.passphrase.join('Stranger', 'wrong'), 'needs-passphrase');
      await owners.passphrase.join(`Newcomer ${round}`, passphrase);
      expect(await (await owners.passphrase.join('Hana')).launch()).toMatchObject([{ code: 'cooling-down' }]);

      for (const name of ['Holder', 'Headset']) await owners.tickets.join(name);
      expect((await owners.tickets.view()).guestCount).toBe(1);
      await expectRefusal(owners.tickets.join('Cheat', usedTickets[1]), 'banned');
      await owners.tickets.join(`Newcomer ${round}`, ticket);
      for (const used of [...usedTickets, ...unusedTickets.slice(0, round + 1)])
        await expectRefusal(owners.tickets.join('Stranger', used), 'needs-ticket');

      await owners.scheduled.join('Early');
      await expectRefusal(owners.scheduled.join('Late'), 'locked');
    }

    await owners.passphrase.act('access', { kind: 'tickets' });
    await owners.passphrase.join('Ticket holder', unusedTicket);
    await owners.passphrase.join('Hana');
    const { connection } = await joinAsGuest(site.url, 'demo');
    expect([...connection.state.dragons.values()].map(({ launch }) => launch.spin)).toContain(4.2);
  });
});
