import * as s from 'superstruct';
import { wholeNumber } from '../../connection/options.js';
import { hostFields, type JavaHostOptions } from '../host/options.js';

/** Which JVM gets an executor, and what that executor allows. */
export interface AgentOptions extends Pick<JavaHostOptions, 'limits' | 'policy' | 'privateAccess'> {
  /** A JVM of this user. Without it, the error lists them. */
  readonly pid: number;
}

const { limits, policy, privateAccess } = hostFields.java;

export const agentFields = {
  pid: s.optional(wholeNumber(1, 2 ** 31 - 1)),
  limits,
  policy,
  privateAccess,
};
