// #include flow/site.wgsl

// Advection (Yabana 2022, eq. 4.11) on a moving grid. The backtrace follows the velocity relative to the grid
// (eq. 4.16) while the stored velocity stays absolute, so eq. 4.17 has nothing to undo. The boundary, and
// cells that the grid has just reached, take their values from the surroundings.
//
// Velocity is advected to second order. In space that is MacCormack's correction. In time, the trace follows
// the velocity halfway through the step, and half of the last step's forces act where the air sets out, not
// where it arrives. Both use the cell's own neighbours, so air that crosses more than a cell in a step gets
// less of them.

@group(0) @binding(3) var velocity: texture_3d<f32>;
@group(0) @binding(4) var scalars: texture_3d<f32>;
@group(0) @binding(5) var velocityOut: texture_storage_3d<rgba16float, write>;
@group(0) @binding(6) var scalarsOut: texture_storage_3d<rgba16float, write>;
// The velocity as the last step's advection left it.
@group(0) @binding(7) var advected: texture_3d<f32>;

// A texel, and its neighbours along x, y and z.
struct Stencil {
  here: vec3f,
  low: mat3x3f,
  high: mat3x3f,
}

fn stencilAt(texel: vec3i) -> Stencil {
  let low =
    mat3x3f(load(velocity, texel - X).xyz, load(velocity, texel - Y).xyz, load(velocity, texel - Z).xyz);
  let high =
    mat3x3f(load(velocity, texel + X).xyz, load(velocity, texel + Y).xyz, load(velocity, texel + Z).xyz);
  return Stencil(load(velocity, texel).xyz, low, high);
}

// The whole velocity on each of a cell's three low faces, then at its centre.
fn velocitiesOf(texel: vec3i, near: Stencil) -> mat4x3f {
  let sums = near.here + vec3f(near.high[0].x, near.high[1].y, near.high[2].z);
  let besideX = near.low[0].yz + vec2f(load(velocity, texel - X + Y).y, load(velocity, texel - X + Z).z);
  let besideY = near.low[1].xz + vec2f(load(velocity, texel - Y + X).x, load(velocity, texel - Y + Z).z);
  let besideZ = near.low[2].xy + vec2f(load(velocity, texel - Z + X).x, load(velocity, texel - Z + Y).y);
  let onX = vec3f(near.here.x, 0.25 * (sums.yz + besideX));
  let onY = vec3f(near.here.y, 0.25 * (sums.xz + besideY)).yxz;
  let onZ = vec3f(0.25 * (sums.xy + besideZ), near.here.z);
  return mat4x3f(onX, onY, onZ, 0.5 * sums);
}

// Multiples of the second differences that trilinear interpolation adds after a move of so many cells. That
// is half the error of MacCormack's trip there and back, for a velocity that is constant over the stencil. So
// one pass does.
fn blurOf(cells: vec3f) -> vec3f {
  let share = min(abs(cells), vec3f(1.0));
  return 0.5 * share * (1.0 - share);
}

// The correction makes no new extreme, which keeps long steps stable.
fn limited(near: Stencil, traced: vec3f, corrected: vec3f) -> vec3f {
  var least = min(traced, near.here);
  least = min(least, min(near.low[0], near.high[0]));
  least = min(least, min(near.low[1], near.high[1]));
  least = min(least, min(near.low[2], near.high[2]));

  var most = max(traced, near.here);
  most = max(most, max(near.low[0], near.high[0]));
  most = max(most, max(near.low[1], near.high[1]));
  most = max(most, max(near.low[2], near.high[2]));
  return clamp(corrected, least, most);
}

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let site = siteOf(id);
  if (!site.exists) {
    return;
  }

  let shift = grids[site.grid].shift;
  let arrived = grids[site.grid].fresh == 1u || outside(site.cell + shift, batch.cells);
  let given = arrived || outside(site.cell, batch.cells);

  var newVelocity: vec3f;
  var newScalars: vec4f;
  if (given) {
    newScalars = surroundingScalars(centerOf(site));
  } else {
    let center = vec3f(site.cell + shift) + 0.5;
    let toCells = step.dt / site.cellSize;
    let near = stencilAt(site.texel + shift);
    let now = velocitiesOf(site.texel + shift, near);
    let forced = near.here - load(advected, site.texel + shift).xyz;

    let slopes = 0.5 * (near.high - near.low);
    let halfway = 0.5 * forced - slopes * clamp(toCells * now[3], vec3f(-1.0), vec3f(1.0));
    let moves = (now + mat4x3f(halfway, halfway, halfway, halfway)) * toCells;
    let starts = facesOf(center, 1.0) - mat3x3f(moves[0], moves[1], moves[2]);
    let traced = sampleFaces(velocity, batch, site.slot, starts);

    let start = center - moves[3];
    let forcedAtStart =
      sampleCentered(velocity, batch, site.slot, start) - sampleCentered(advected, batch, site.slot, start);
    let bends = near.low + near.high - 2.0 * mat3x3f(near.here, near.here, near.here);
    let blur =
      vec3f((bends * blurOf(moves[0])).x, (bends * blurOf(moves[1])).y, (bends * blurOf(moves[2])).z);
    newVelocity = limited(near, traced, traced - blur + 0.5 * (forcedAtStart.xyz - forced));
    newScalars = sampleCentered(scalars, batch, site.slot, start);
  }

  let pinned = pinnedFaces(site) | vec3(given);
  if (any(pinned)) {
    newVelocity = select(newVelocity, surroundingVelocity(centerOf(site), site.cellSize), pinned);
  }

  textureStore(velocityOut, site.ownTexel, withWalls(site, newVelocity));
  textureStore(scalarsOut, site.ownTexel, nearestHalf(newScalars));
}
