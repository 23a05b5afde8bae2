// `npm run build`: leaves the client and the Java host in dist/.
import { build } from './setup.mjs';

await build();
