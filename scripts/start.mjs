// `npm start`: installs, builds, and runs a short example on each executor that can run here.
import { run } from './lib.mjs';
import { build } from './setup.mjs';

await build();
run(process.execPath, ['examples/hello.mjs']);
