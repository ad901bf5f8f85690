// `node --import` this to run the TypeScript source at the speed of the built library. tsx sets the
// name of every closure as it is made, which slows the solver down.
import { register } from 'node:module';

register('./typescript-hooks.js', import.meta.url);
