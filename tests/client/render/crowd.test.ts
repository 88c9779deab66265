import { InstancedMesh, Matrix4, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { fullAudience } from '../../../client/pages/bench/audience.ts';
import { ARM_LENGTH } from '../../../client/render/crowd/avatar-parts.ts';
import { Crowd } from '../../../client/render/crowd/crowd.ts';
import { set, vec3 } from '../../../shared/math/vector.ts';

const EYE = vec3(0, 1.6, 0);

function draw(audience) {
  const crowd = new Crowd();
  const words = [];
  crowd.update(audience, EYE, { add: (text) => words.push(text) }, 1);
  const meshes = [];
  crowd.root.traverse((object) => object instanceof InstancedMesh && meshes.push(object));
  return { words, meshes, ...Object.fromEntries(meshes.map((mesh) => [mesh.name, mesh])) };
}

test('of 2,000 guests, friends and the sixteen nearest are drawn in full, in seven calls and 30,000 triangles', () => {
  const { meshes, bodies, neighbours, strangers } = draw(fullAudience());
  expect([bodies.count, neighbours.count, strangers.count]).toEqual([7 + 16, 47, 1929]);
  expect(meshes.length).toBeLessThanOrEqual(7);
  expect(
    meshes.reduce((sum, { count, geometry }) => sum + (count * geometry.index.count) / 3, 0),
  ).toBeLessThan(30_000);
});

test('a tracked hand is where its arm ends', () => {
  const audience = fullAudience();
  const [avatar] = (audience.people = audience.people.slice(1, 2));
  avatar.pose.isTracked[0] = true;
  set(avatar.pose.hands[0], -0.4, 0.1, -0.3);
  const end = new Vector3(0, 0, -ARM_LENGTH).applyMatrix4(draw(audience).arms.getMatrixAt(0, new Matrix4()));
  expect(end.sub(avatar.pose.head).distanceTo(avatar.pose.hands[0])).toBeLessThan(1e-3);
});

test.each([
  ['a friend close by', { isFriend: true }, {}, 1, ['Clap clap!', 'Guest 0: Look!']],
  ['a stranger close by', { isFriend: false }, {}, 0, []],
  [
    'that stranger, with no space kept',
    { isFriend: false },
    { keepsSpace: false },
    1,
    ['Clap clap!', 'Guest 0: Look!'],
  ],
  ['one who is muted', {}, { muted: new Set('0') }, 1, ['Guest 0']],
  ['one who is hidden', {}, { hidden: new Set('0') }, 0, []],
])('%s', (_who, traits, settings, figures, labels) => {
  const audience = fullAudience();
  const { bodies, words } = draw({
    ...audience,
    ...settings,
    people: [{ ...audience.people[0], ...traits }],
  });
  expect([bodies.count, words]).toEqual([figures, labels]);
});
