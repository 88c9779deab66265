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

// Share by which the smoke in a grid's window is to grow.
fn mendingFor(grid: LocalGrid, level: i32) -> f32 {
  let last = vec2f(lastTallies[grid.slot * LEVELS + level]) / TALLY_STEPS;
  return clamp(last.y / max(last.x, 1.0), -MOST_MENDED, MOST_MENDED);
}

fn windowAt(grid: LocalGrid, position: vec3f) -> f32 {
  return saturate(marginIn(grid, position));
}

fn report(grid: LocalGrid, level: i32, before: f32, after: f32) {
  if (before + after > 0.0) {
    let tally = grid.slot * LEVELS + level;
    atomicAdd(&tallies[tally].held, i32(round(after * TALLY_STEPS.x)));
    atomicAdd(&tallies[tally].lost, i32(round((before - after) * TALLY_STEPS.y)));
  }
}
