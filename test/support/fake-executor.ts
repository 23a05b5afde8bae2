import { Connection, type OpenOptions, type Receiver } from 'farcall';
import { pack, unpack } from 'msgpackr';
import { featureUses } from '../../src/wire/features.js';
import { Incoming, PROTOCOL_VERSION } from '../../src/wire/protocol.js';

export const welcome = [Incoming.welcome, PROTOCOL_VERSION, 'java', 'fake', 2 ** 26, 128, 1e6];

export const allFeatures = Object.keys(featureUses);

/** Lets all that is already under way finish. */
export const turn = () => new Promise(setImmediate);

/** The far end of a transport, played by a test: for replies that no real executor would send. */
export class FakeExecutor {
  readonly received: unknown[][] = [];
  closes = 0;
  receiver!: Receiver;

  open(receiver: Receiver) {
    this.receiver = receiver;
  }

  send(message: Uint8Array) {
    this.received.push(unpack(message));
  }

  close() {
    this.closes++;
  }

  reply(...message: unknown[]) {
    this.receiver.message(pack(message));
  }

  get last() {
    return this.received.at(-1);
  }
}

/** With no `features`, it welcomes as the first release does. */
export async function openFake(options?: OpenOptions, features?: string[], platform = 'java') {
  const executor = new FakeExecutor();
  const opening = Connection.open<'java'>(executor, options);
  executor.reply(...welcome.with(2, platform), ...(features ? [features] : []));
  return { executor, connection: await opening };
}
