// Given to a server with --import. Each SIGUSR2 steps its time of day by the next of ENRYU_TEST_STEPS, in seconds.
const steps = process.env.ENRYU_TEST_STEPS.split(',').map(Number);
const { now } = Date;
let offset = 0;
Date.now = () => now() + offset;
process.on('SIGUSR2', () => (offset += 1000 * steps.shift()));
