// The app that the guides attach to.
import { expect } from 'vitest';
import { javaProgram } from '../../src/node/java/home.js';
import { start } from './cli.js';
import { projectPath } from './harness.js';

/** Starts the shop as the guides do. It is killed when the test ends. */
export async function openShop() {
  const shop = start(javaProgram(), [projectPath('examples/shop/Shop.java')]);
  /** Waits for a new sale at this price. */
  const sellsAt = (price: number | string) => {
    shop.stdout = '';
    return expect
      .poll(() => shop.stdout + shop.stderr, { timeout: 100_000 })
      .toContain(`5 teas: ${price}\n`);
  };
  await sellsAt(100);
  return { pid: shop.child.pid, sellsAt };
}

/** A guide's arguments, with this shop's process id in place of the one that it shows. */
export function withPid(args: string[], { pid }: { pid?: number }): string[] {
  return args.map((arg, index) => (args[index - 1] === '--pid' ? String(pid) : arg));
}
