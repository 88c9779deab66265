// Run by .ci/try-package, outside the checkout: hosts an event through `enryu/client`, and watches its sky.
import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import { ApiError, HostClient, createEvent, createPose, joinEvent, watchSky } from 'enryu/client';

const endpoint = process.argv[2];
const { code, secret } = await createEvent({ title: 'Library' }, { endpoint });
const host = HostClient.fromLink(`${endpoint}/e/${code}/host#${secret}`);
const connection = await joinEvent(code, { endpoint });
const sky = watchSky(connection);

await host.act({ action: 'fire', effect: 'dragon', colors: ['green'] });
const pose = createPose();
const isAloft = () => sky.dragons[0]?.poseAt(pose, sky.newestTime) && pose.payload.y > 5;
while (!isAloft()) await setTimeout(50);
assert.equal(sky.dragons[0].color, 'green');
assert.equal((await host.view()).guestCount, 1);

// @ts-expect-error The types know the actions, as the server does.
const refused = host.act({ action: 'explode' });
await assert.rejects(refused, (error) => error instanceof ApiError && error.status === 400);
connection.leave();
