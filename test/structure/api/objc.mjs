// The public headers, without their comments, imports and private variables.
import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { filesIn, root } from '../../../scripts/lib.mjs';

const PLUGIN =
  'native/flutter/darwin/farcall_flutter/Sources/farcall_flutter/include/farcall_flutter';
const HEADERS = ['native/objc/include', `${PLUGIN}/FarcallEvents.h`, `${PLUGIN}/FarcallPlugin.h`];

const declarationsIn = (text) =>
  text
    .replace(/\/\*.*?\*\/|\/\/[^\n]*|^NS_ASSUME_NONNULL_\w+/gms, '')
    .replace(/ \{\s*@private[^@}]*\}/g, '')
    .replace(/(?<![;{\s])\n +/g, ' ')
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => line && !line.startsWith('#import'));

export const list = () =>
  filesIn(...HEADERS)
    .sort()
    .map((file) =>
      [`// ${relative(root, file)}`, ...declarationsIn(readFileSync(file, 'utf8'))].join('\n'),
    );
