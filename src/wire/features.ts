import { FarcallError } from '../graph/error.js';
import type { Platform, Step } from '../graph/graph.js';

/** What an executor may have beyond the first release, and what each feature is for. */
export const featureUses = {
  buffers: 'writes to typed arrays',
  exceptions: 'exceptions as objects',
  live: 'live values, and constructing a class that a node holds',
  elements: 'indexes and for await',
  references: 'method references',
  abandon: 'abandon()',
  signatures: "stating a method's signature",
  recorded: 'lambda, repeat and notify',
  subclasses: 'subclasses',
  pointers: 'pointers, C functions and calling blocks',
  observe: 'key-value observing',
  details: 'detailed descriptions',
};

export type Feature = keyof typeof featureUses;

const objcOnly: readonly Feature[] = ['signatures', 'pointers', 'observe'];

const stepFeatures: Partial<Record<Step['op'], Feature>> = {
  instantiate: 'live',
  iterate: 'elements',
  next: 'elements',
  reference: 'references',
  lambda: 'recorded',
  notify: 'recorded',
  repeat: 'recorded',
  subclass: 'subclasses',
  super: 'subclasses',
  out: 'pointers',
  symbol: 'pointers',
  call: 'pointers',
};

/** What one executor said that it can do. */
export class Features {
  constructor(
    private readonly platform: Platform,
    readonly names: readonly string[],
  ) {}

  has(feature: Feature): boolean {
    return this.names.includes(feature);
  }

  require(feature: Feature): void {
    if (this.has(feature)) return;
    const use = featureUses[feature];
    if (this.platform === 'java' && objcOnly.includes(feature)) {
      const message = `This connection runs Java, and only Objective-C has ${use}.`;
      throw new FarcallError('UNSUPPORTED_PLATFORM', message);
    }
    throw new FarcallError(
      'VERSION_MISMATCH',
      `The executor lacks the feature "${feature}", which is for ${use}. ` +
        'Build the app with a newer farcall.',
    );
  }

  requireFor(step: Step): void {
    const isElement = (step.op === 'get' || step.op === 'set') && typeof step.name === 'number';
    const feature = isElement ? 'elements' : stepFeatures[step.op];
    if (feature) this.require(feature);
  }
}
