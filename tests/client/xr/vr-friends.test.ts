import { Vector3 } from 'three';
import { describe, expect, it } from 'vitest';
import { party } from '../../../client/guest/party-news.ts';
import { profile, setListed } from '../../../client/guest/profile.ts';
import { PartyRows } from '../../../client/xr/party-rows.ts';
import { allocationsOf } from '../../support/allocations.ts';
import { buttonOnMenu } from '../../support/menu-layout.ts';
import { EYES, openControls } from '../../support/vr-stand-in.ts';

const HANA = { guest: 'hana', name: 'Hana', effect: 'dragon', colors: ['pink'] };
const CALL = { id: 's1', closesAt: 22, time: 22, members: [HANA] };

const tell = (salvo) => party.setState({ news: { friends: 1, salvo } });

function fakeConnection() {
  const listeners = new Set();
  return {
    status: 'connected',
    sessionId: 'first',
    info: { chat: 'on' },
    state: { chat: new Map([['1', { id: 1, guest: 'hana', name: 'Hana', text: 'Before' }]]) },
    sent: [],
    now: () => 10,
    onState() {},
    onTurn: () => () => {},
    onMessage(type, listener) {
      const entry = { type, listener };
      listeners.add(entry);
      return () => listeners.delete(entry);
    },
    send(_type, message) {
      this.sent.push(message);
    },
    /** Answers the last request. */
    answer(fields) {
      for (const { type, listener } of listeners)
        if (type === 'party') listener({ ...fields, requestId: this.sent.at(-1).requestId });
      return new Promise(setImmediate);
    },
  };
}

/** In VR with one controller, and the menu closed. */
function amongFriends() {
  party.setState({ news: { friends: 1 }, declined: undefined });
  profile.setState({ muted: [] });
  const connection = fakeConnection();
  const avatars = {
    connection,
    welcome: { guest: 'me' },
    isMover: true,
    people: [{ isFriend: true, figure: { guest: 'Mio' } }],
  };
  const vr = openControls({ connection, avatars });
  const hand = vr.connect('controller').point(new Vector3(0, 40, -60));
  const panel = (metres) =>
    vr.drawn().find(({ geometry }) => Math.abs(geometry.parameters?.width - metres) < 0.005);

  /** Gives what is painted at the next refresh. */
  function refresh() {
    vr.seen.written.length = vr.seen.pulses.length = 0;
    vr.frame(500);
    return vr.seen.written;
  }
  function press(mesh, x, y) {
    hand.point(mesh.localToWorld(new Vector3(x, y, 0)), EYES);
    vr.frame();
    hand.fire('selectstart', 'select', 'selectend').point(new Vector3(0, 40, -60));
    return refresh();
  }
  vr.frame();
  press(panel(0.325).parent, ...buttonOnMenu('Close'));
  return { vr, connection, avatars, panel, refresh, press };
}

describe("a friend's call to fire together", () => {
  it('hangs before the guest, fires nothing until they join, and can be backed out of', async () => {
    const { vr, connection, panel, refresh, press } = amongFriends();
    tell(CALL);
    expect(refresh()).toEqual(expect.arrayContaining(['Hana asks you to fire together!', '0:12']));
    expect([vr.seen.launches, vr.seen.pulses]).toEqual([[], [0.6]]);
    expect((await allocationsOf(() => vr.frame(0))).ours).toEqual({});

    // The buttons are its third row of four.
    press(panel(1.26), 0.2, 0.18);
    expect(vr.seen.launches).toMatchObject([{ effect: 'dragon', together: 's1' }]);
    tell({ ...CALL, time: 15, closesAt: 15, members: [HANA, { ...HANA, guest: 'me', isOwn: true }] });
    expect(refresh()).toEqual(expect.arrayContaining(['Get ready. They go up together!', '0:05', 'You']));
    press(panel(1.26), -0.45, 0.18);
    expect(connection.sent.at(-1)).toEqual({ action: 'withdraw' });

    // Through a long wait in the queue it is out of the way, until the last ten seconds.
    const isShownFor = (time) => {
      tell({ ...CALL, time, closesAt: 5, members: [{ ...HANA, isOwn: true }] });
      return refresh() && panel(1.26) !== undefined;
    };
    expect([isShownFor(100), isShownFor(19)]).toEqual([false, true]);
  });

  it('says how long is left to join where the queue is longer, and goes once turned down or muted', () => {
    const { vr, panel, refresh, press } = amongFriends();
    tell({ ...CALL, time: 100 });
    expect(refresh()).toEqual(expect.arrayContaining(['1:30', 'Join within 12 s.']));
    press(panel(1.26), -0.45, 0.18);
    expect([panel(1.26), vr.seen.launches]).toEqual([undefined, []]);

    // The next finds a guest who has turned to their left.
    vr.camera.rotation.y = Math.PI / 2;
    tell({ ...CALL, id: 's2' });
    refresh();
    expect(panel(1.26).position.x).toBeCloseTo(-2.2);
    setListed('muted', 'hana', true);
    refresh();
    expect(panel(1.26)).toBeUndefined();
  });
});

it("unread chat is counted on the closed menu, shows for a moment, and leaves out one's own and the muted", () => {
  const { vr, connection, panel, refresh, press } = amongFriends();
  const say = (id, guest, text) => connection.state.chat.set(`${id}`, { id, guest, name: guest, text });
  setListed('muted', 'rude', true);
  say(2, 'me', 'Mine');
  say(3, 'rude', 'Rude');
  expect([refresh(), panel(0.22)]).toEqual([[], undefined]);

  say(4, 'Ren', 'Look up!');
  expect([[...refresh()], vr.seen.pulses]).toEqual([['Ren: Look up!', '', '1', 'Menu'], [0.2]]);
  vr.frame(8000);
  expect(panel(0.22)).toBeUndefined();

  say(5, 'Ren', 'Again');
  expect([[...refresh()], vr.seen.pulses]).toEqual([['2', 'Menu'], []]);
  say(6, 'Mio', 'A friend');
  expect(refresh()).toEqual(['Mio: A friend', '', '3', 'Menu']);
  expect(press(panel(0.22), 0, 0.017)).toEqual(expect.arrayContaining(['Look up!', 'Again']));
  expect(press(panel(0.325).parent, ...buttonOnMenu('Close'))).toEqual(['Menu']);
});

it('a change of party takes the guest to their new seat once they have it, and a reconnection does not', () => {
  const { vr, connection, avatars, refresh } = amongFriends();
  const placeAfter = (sessionId, isMover) => {
    connection.sessionId = sessionId;
    avatars.isMover = isMover;
    refresh();
    return vr.camera.getWorldPosition(new Vector3()).x;
  };
  vr.store.setState({ seat: 2 });
  expect(placeAfter('second', true)).toBe(0);
  profile.setState({ party: 'party-of-hana' });
  expect([placeAfter('second', true), placeAfter('third', false), placeAfter('third', true)]).toEqual([
    0, 0, 0.95,
  ]);
});

it("the keypad takes eight digits, keeps a wrong code to mend, and joins the right one's party", async () => {
  const connection = fakeConnection();
  const pages = new PartyRows(connection);
  const labels = () =>
    pages
      .rows()
      .flat()
      .map(({ label }) => label);
  const press = async (...wanted) => {
    for (const text of wanted)
      (pages.rows()?.flat() ?? pages.buttons()).find(({ label, act }) => act && label === text).act();
    await new Promise(setImmediate);
  };

  await press('Join a friend', ...'12345', 'Join');
  expect(labels()).toEqual(expect.arrayContaining(['1234 5•••', 'A party code has 8 digits.']));
  await press(...'6789', 'Join', 'Join');
  expect(connection.sent).toMatchObject([{ action: 'join', code: '12345678' }]);
  await connection.answer({ refusal: 'wrong-code' });
  expect(labels()).toEqual(expect.arrayContaining(['1234 5678', 'That code is wrong or too old.']));
  await press('⌫', '0', 'Join');
  await connection.answer({ party: 'party-of-ren' });
  expect([connection.sent[1].code, profile.getState().party]).toEqual(['12345670', 'party-of-ren']);

  await press('Back', 'Invite a friend');
  await connection.answer({ code: '00112233', seconds: 900 });
  expect(labels()).toContain('0011 2233');
  connection.now = () => 910;
  expect(labels()).not.toContain('0011 2233');
});
