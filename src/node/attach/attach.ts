import * as s from 'superstruct';
import type { Connection } from '../../connection/connection.js';
import {
  type ConnectionOptions,
  checkOptions,
  connectionFields,
} from '../../connection/options.js';
import { connect } from '../connect.js';
import { type AgentOptions, agentFields } from './options.js';

/** The JVM to attach to, and the options of the connection to it. `limits` holds for both ends. */
export type AttachOptions = AgentOptions & Omit<ConnectionOptions, 'limits'>;

/**
 * Connects to a running JVM of this user that did not embed farcall. It needs a JDK. Closing the
 * connection detaches, and so does the end of this process.
 */
export async function attach(options: AttachOptions): Promise<Connection<'java'>> {
  const given = options ?? {};
  checkOptions(given, s.object({ ...connectionFields, ...agentFields }), 'attach');
  const { pid, policy, privateAccess, limits, ...own } = given;
  const { startAgent } = await import('./agent.js');
  const address = await startAgent({ pid, policy, privateAccess, limits });
  const { handles: _executorOnly, ...shared } = limits ?? {};
  return connect({ ...own, ...address, limits: shared });
}
