/** The second argument of the function that a script for `farcall run` exports. */
export interface ScriptTools {
  /**
   * Registers what to undo before the script is reloaded, and when the command ends. The functions
   * run last first, each is awaited, and they may still call native code.
   */
  onDispose(dispose: () => unknown): void;
}
