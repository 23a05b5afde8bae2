// The part of farcall that needs Node: child processes and sockets.
export { type AttachOptions, attach } from './attach/attach.js';
export { type ConnectOptions, connect } from './connect.js';
export type { HeaderOptions, JavaHostOptions, ObjCHostOptions, Policy } from './host/options.js';
export { type LaunchOptions, launch } from './launch.js';
export { type ListeningHost, type ListenOptions, listen } from './listen.js';
export type { ScriptTools } from './script-tools.js';
