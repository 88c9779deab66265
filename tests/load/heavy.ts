import { setPriority } from 'node:os';
import { closeRoom, openRoom } from '../../client/network/open-room.ts';
import { startServer } from '../../server/start.ts';
import { createRandom } from '../../shared/math/random.ts';
import { HOST_LIMITS } from '../../shared/protocol/host.ts';
import { SHOW_LIMITS, cueOf } from '../../shared/show/show.ts';
import { createEvent, wavOf } from '../support/hosting.ts';
import { answerParent } from './child.ts';

// A process that makes the heaviest requests that the limits allow, of other events than the crowd's.

setPriority(10);

const AT_ONCE = 20;
const COLORS = ['turquoise', 'magenta', 'orange', 'purple', 'yellow'];

const site = { url: '' };
const hosts = {};
let cues;
let music;

/** As many cues as a show may have, as close together as it may fire them, and with every field at its longest. */
function largestShow(count) {
  const random = createRandom(1, 0);
  const within = (most) => most * (2 * random() - 1);
  return Array.from({ length: count }, (_, index) =>
    cueOf(10 + index / 14, index % 16 === 0 ? 'dragon' : 'chrysanthemum', {
      colors: index % 16 === 0 ? ['red'] : COLORS,
      spin: within(4),
      position: [within(90), random(), within(20)],
      aim: { x: within(0.2), z: within(0.2) },
    }),
  );
}

const atOnce = (work) => Promise.all(Array.from({ length: AT_ONCE }, work));

async function download(path, secret) {
  const response = await fetch(site.url + path, { headers: secret && { Authorization: `Bearer ${secret}` } });
  if (!response.ok) throw new Error(`${path} answered ${response.status}.`);
  await response.body.pipeTo(new WritableStream());
}

async function expectStatus(status, calling) {
  const answer = await calling;
  if (answer.status !== status) throw new Error(`Expected ${status}, got ${JSON.stringify(answer)}.`);
  return answer.body;
}

/** As a page does, it tries again if the event takes long to wake. */
async function visit(event, tries = 5) {
  const room = await openRoom(site.url, { event }).catch((error) => {
    if (tries === 1) throw error;
  });
  return room ? closeRoom(room) : visit(event, tries - 1);
}

const JOBS = {
  wakeDemo: () => visit('demo'),
  wakeInMidShow: () => visit(hosts.playing.code),
  wakeAfterShow: () => hosts.over.act('finish'),
  replays: () => atOnce(() => download(`/api/events/${hosts.over.code}/replay`)),
  save: () => hosts.over.save(cues),
  saveRubbish() {
    const lists = `[${'[],'.repeat(Math.floor((SHOW_LIMITS.fileBytes * cues.length) / SHOW_LIMITS.cues / 3) - 2)}[]]`;
    return expectStatus(400, hosts.over.call('PUT', '/show', lists, { 'If-Match': '*' }));
  },
  readShow: () => atOnce(() => download(`/api/events/${hosts.over.code}/show`, hosts.over.secret)),
  async uploadMusic() {
    const song = Buffer.alloc((SHOW_LIMITS.musicBytes * cues.length) / SHOW_LIMITS.cues, 'enryu');
    wavOf(1).copy(song);
    // The second takes the place of the first.
    for (let count = 0; count < 2; count++)
      ({ music } = await expectStatus(200, hosts.over.call('PUT', '/music', song)));
  },
  downloadMusic: () => atOnce(() => download(music)),
  async tickets() {
    const rounds = ((HOST_LIMITS.tickets / HOST_LIMITS.ticketsAtOnce) * cues.length) / SHOW_LIMITS.cues;
    for (let round = 0; round < rounds; round++)
      await hosts.over.act('tickets', { count: HOST_LIMITS.ticketsAtOnce });
  },
  delete: () => expectStatus(204, hosts.over.call('DELETE', '')),
};

answerParent({
  /** Leaves three idle events in the folder: the demo, one whose show is over and one in mid-show. Gives the jobs. */
  async prepare({ data, percent }) {
    cues = largestShow((SHOW_LIMITS.cues * percent) / 100);
    const length = cues.at(-1).time;
    let secondsAgo = length + 600;
    const server = await startServer({ port: 0, data, clock: () => Date.now() / 1000 - secondsAgo });
    site.url = server.url;
    for (const name of ['over', 'playing']) {
      hosts[name] = await createEvent(site);
      await hosts[name].save(cues);
      await hosts[name].act('start');
      secondsAgo = length / 2;
    }
    await server.close();
    return Object.keys(JOBS);
  },
  async run({ url, job }) {
    site.url = url;
    await JOBS[job]();
  },
});
