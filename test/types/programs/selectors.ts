// Selectors that end in an NSError **, from a library's own class.
import { type Connection, natural } from 'farcall';
import { gives } from './gives.js';
import type { Root } from './library.js';

export default async function main(connection: Connection): Promise<string> {
  const { Faults } = natural<Root>(connection);
  await gives(Faults.succeed$error(true)).as<boolean>(true);
  await gives(Faults.succeed$error(true, null)).as<boolean>(true);
  try {
    return `saved: ${await Faults.save$()}`;
  } catch (error) {
    return String(error);
  }
}

export function mistakes({ Faults }: Root) {
  // @ts-expect-error this would send `save`, not `save:`
  Faults.save();
}
