// The last release, built from git history, for tests that mix versions.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isReleaseBuilt, releaseFolder } from '../../scripts/release.mjs';

if (!isReleaseBuilt())
  throw new Error('The release is not built. Run: node scripts/release.mjs build');

/** A file of the release: `dist/java/farcall.jar`, or `native/dart` for its Dart package. */
export const releasePath = (relative: string): string => join(releaseFolder, relative);

const load = (relative: string) => import(pathToFileURL(releasePath(relative)).href);

/**
 * All that the released `farcall` and `farcall/node` export. `released.listen` starts a released
 * executor for today's `connect`, and `released.connect` reaches one that today's `listen` started.
 */
export const released = { ...(await load('dist/index.js')), ...(await load('dist/node/index.js')) };
