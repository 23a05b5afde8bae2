import type { Platform } from '../../graph/graph.js';
import { defaultLimits } from '../../graph/limits.js';
import { pack } from '../../wire/encode.js';
import { featureUses } from '../../wire/features.js';
import { Fields } from '../../wire/fields.js';
import { unpack } from '../../wire/messages.js';
import { Incoming, Outgoing, PROTOCOL_VERSION, type Wire } from '../../wire/protocol.js';
import type { Receiver, Transport } from './transport.js';

const requests: readonly number[] = [
  Outgoing.run,
  Outgoing.stream,
  Outgoing.expose,
  Outgoing.query,
];

/**
 * A transport with no executor behind it, for unit tests in which interceptors give the answers.
 * A request that none of them answers fails with `HOST_UNAVAILABLE`.
 */
export function offline(platform: Platform): Transport {
  let receiver: Receiver | undefined;
  const reply = (...message: Wire[]): void => receiver?.message(pack(message));
  return {
    open(opened) {
      receiver = opened;
    },
    send(message) {
      const fields = new Fields(unpack(message));
      const type = fields.count();
      if (type === Outgoing.hello) {
        const { messageBytes, depth, steps } = defaultLimits;
        reply(
          Incoming.welcome,
          PROTOCOL_VERSION,
          platform,
          'offline',
          messageBytes,
          depth,
          steps,
          Object.keys(featureUses),
        );
      } else if (requests.includes(type)) {
        const reason = 'This connection is offline, and no interceptor answered the request.';
        reply(Incoming.error, fields.any(), 'HOST_UNAVAILABLE', null, reason, null);
      }
    },
    close() {},
  };
}
