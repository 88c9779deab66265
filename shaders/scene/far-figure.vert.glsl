uniform float beat;
uniform float cheer;

varying vec2 vBody;
varying vec3 vDye;
varying float vFacing;
varying float vArms;

// A card that stands at the instance's place and turns to the eye. On its matrix's diagonal are the figure's
// scale, a number of its own from 0 to 1, and whether it is itself reacting.
void main() {
  vec3 feet = instanceMatrix[3].xyz;
  float own = instanceMatrix[1].y;
  vec2 toEye = normalize(cameraPosition.xz - feet.xz + 1e-4);
  vArms = max(instanceMatrix[2].z, smoothstep(own, own + 0.08, cheer));

  float sway = 0.012 * sin(beat * (0.6 + own) + 40.0 * own) * position.y;
  float hop = 0.04 * vArms * abs(sin(6.0 * beat + 40.0 * own));
  vec3 across = vec3(toEye.y, 0.0, -toEye.x) * (position.x + sway);
  vec3 place = feet + instanceMatrix[0].x * (across + vec3(0.0, position.y + hop, 0.0));

  vBody = position.xy;
  vDye = instanceColor;
  vFacing = -toEye.y;
  gl_Position = projectionMatrix * (viewMatrix * vec4(place, 1.0));
}
