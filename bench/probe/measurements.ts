// What the probe can be asked. Inputs and answers cross a pipe, so they are plain data.
export { certify, timeAdapting, timeCertifying, timeSolving } from './library-calls.ts';
export { timeRectangle, timeRectangleStep } from './rectangles.ts';
export { timeStepping } from './stepping.ts';
