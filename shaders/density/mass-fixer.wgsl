// #include density/combined-flow.wgsl

// A backtrace does not keep mass in a jet or a vortex that is only a few cells wide: a trail would lose a
// fifth of its smoke, or half. So each step measures what it loses around each local grid, and the next gives
// that back in proportion to the smoke there, as the mass fixers of weather models do.
//
// Smoke is weighed by a window around the grid, before the step at its own cell and after it at the cell that
// it came from. Smoke that merely flows through the window's edge then counts the same both times.
struct Tally {
  held: atomic<i32>,
  lost: atomic<i32>,
}

// One for each level of each local grid's slot.
@group(0) @binding(22) var<storage, read_write> tallies: array<Tally>;
@group(0) @binding(23) var<storage, read> lastTallies: array<vec2i>;

// Steps to a density of 1, for what is held and for what is lost.
const TALLY_STEPS = vec2f(128.0, 2048.0);

// The most that one step gives back or takes, as a share of the smoke.
const MOST_MENDED = 0.3;

// Below, a vec4f has a number for each of the grids that reach a brick. `reachingGrids` is as `localGrids` in
// `Job`.

// Shares by which the smoke in the grids' windows is to grow.
fn mendingsFor(reachingGrids: u32, level: i32) -> vec4f {
  var mendings = vec4f(0.0);
  var own = vec4f(1.0, 0.0, 0.0, 0.0);
  for (var left = reachingGrids; left != 0u; left >>= 8u) {
    let last = vec2f(lastTallies[localGrid((left & 0xffu) - 1u).slot * LEVELS + level]) / TALLY_STEPS;
    mendings += own * clamp(last.y / max(last.x, 1.0), -MOST_MENDED, MOST_MENDED);
    own = own.wxyz;
  }
  return mendings;
}

// Of the grids that replace the flow, only the last has a window. Each superposed one has what those before
// it leave, so that no smoke is counted twice.
fn windowsAt(reachingGrids: u32, position: vec3f) -> vec4f {
  var windows = vec4f(0.0);
  var own = vec4f(1.0, 0.0, 0.0, 0.0);
  for (var left = reachingGrids; left != 0u; left >>= 8u) {
    let grid = localGrid((left & 0xffu) - 1u);
    let inside = saturate(marginIn(grid, position));
    windows *= grid.superposed;
    windows += own * inside * (1.0 - dot(windows, vec4f(1.0)));
    own = own.wxyz;
  }
  return windows;
}

fn report(reachingGrids: u32, level: i32, before: vec4f, after: vec4f) {
  var sums = mat2x4f(before, after);
  for (var left = reachingGrids; left != 0u; left >>= 8u) {
    if (sums[0].x + sums[1].x > 0.0) {
      let tally = localGrid((left & 0xffu) - 1u).slot * LEVELS + level;
      atomicAdd(&tallies[tally].held, i32(round(sums[1].x * TALLY_STEPS.x)));
      atomicAdd(&tallies[tally].lost, i32(round((sums[0].x - sums[1].x) * TALLY_STEPS.y)));
    }
    sums = mat2x4f(sums[0].yzwx, sums[1].yzwx);
  }
}
