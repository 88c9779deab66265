// Slots across and down the atlas, a slot's side in ems, and the ems of it that are above the cloth.
uniform vec2 grid;
uniform float slotEms;
uniform float headEms;
// Of the mesh, from its top to its bottom.
uniform float rows;
uniform float time;
uniform bool isInHeadset;

varying vec2 vTexel;
varying float vOpacity;
varying float vShade;
// Ems from the cloth that is still rolled up.
varying float vToRoll;

// An em takes this share of the view's height, up to this angle in radians, and is never smaller in metres.
const float SHARE = 0.021;
const float WIDEST_ANGLE = 0.038;
const float SMALLEST_EM = 0.75;

// An instance's matrix holds, by columns: slot, opacity and largest em in metres; the cloth's width and
// length in ems, and the share unrolled; the way to what holds it; and the point that it hangs straight
// below.
void main() {
  vec3 state = instanceMatrix[0].xyz;
  vec3 cloth = instanceMatrix[1].xyz;
  vec3 holder = instanceMatrix[3].xyz + instanceMatrix[2].xyz;
  vec3 pole = instanceMatrix[3].xyz;

  // It turns to the eye, and leans back for one that is below it. On a flat screen it lies in the screen's
  // plane, or a wide view would skew its letters.
  vec3 toEye = isInHeadset ? normalize(cameraPosition - pole) : transpose(viewMatrix)[2].xyz;
  vec3 right = normalize(vec3(toEye.z + 1e-4, 0.0, -toEye.x));
  vec3 down = cross(right, toEye);
  float angle = min(2.0 * SHARE / projectionMatrix[1][1], WIDEST_ANGLE);
  float em = min(max(angle * abs((viewMatrix * vec4(pole, 1.0)).z), SMALLEST_EM), state.z);

  // The top row of vertices is the bridle's, and the rest are the cloth's.
  float across = (uv.x - 0.5) * cloth.x;
  float along = max(0.0, 1.0 - uv.y * rows / (rows - 1.0)) * cloth.y * cloth.z;
  bool isHead = uv.y > 0.999;
  float freedom = min(1.0, along / 5.0);
  float phase = 0.9 * along + 0.5 * across - 3.2 * time + 2.4 * state.x;
  vec3 flutter = freedom * (0.1 * sin(0.45 * phase) * right + 0.22 * sin(phase) * toEye);
  vec3 place = isHead ? holder + em * across * right
                      : pole + em * (across * right + (headEms + along) * down + flutter);

  vec2 slot = vec2(mod(state.x, grid.x), floor(state.x / grid.x));
  vTexel = (slot + vec2(0.5 + across / slotEms, isHead ? 0.0 : (headEms + along) / slotEms)) / grid;
  vOpacity = state.y;
  vShade = 0.95 + 0.07 * freedom * cos(phase);
  vToRoll = cloth.z < 1.0 && !isHead ? cloth.y * cloth.z - along : 9.0;
  gl_Position = projectionMatrix * (viewMatrix * vec4(place, 1.0));
}
