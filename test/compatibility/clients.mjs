// Each client, going through the scenarios with whoever listens on a port.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { compileDart, dartCommand } from '../../scripts/dart.mjs';
import { TOKEN as token } from './recording.mjs';
import { converse } from './scenarios.mjs';

/**
 * @param farcall The exports of `farcall` and `farcall/node`, of today or of a release.
 * @param dartPackage The folder of the Dart client that goes with them.
 */
export const clientsOf = (farcall, dartPackage) => ({
  typescript: async ({ port, graphs, names }) =>
    converse(farcall, await farcall.connect({ port, token }), graphs, names),

  async dart(input) {
    const packages = { farcall: dartPackage };
    const snapshot = compileDart('test/compatibility/scenarios.dart', packages);
    const [program, ...flags] = dartCommand(packages);
    const running = promisify(execFile)(program, [...flags, snapshot]);
    running.child.stdin.end(JSON.stringify({ ...input, token }));
    return JSON.parse((await running).stdout);
  },
});
