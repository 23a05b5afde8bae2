// The part of farcall that runs anywhere: Node, a browser, React Native.
export { Connection } from './connection/connection.js';
export type {
  ClassDescription,
  ConstructorDescription,
  FieldDescription,
  MethodDescription,
  Stats,
} from './connection/description.js';
export type {
  InterceptedEvent,
  InterceptedRequest,
  Interceptor,
} from './connection/interceptors.js';
export { logging } from './connection/logging.js';
export { offline } from './connection/offline.js';
export type { ConnectionOptions, OpenOptions } from './connection/options.js';
export type { NativeStream, Subscriber } from './connection/stream.js';
export type { StreamOptions } from './connection/subscription.js';
export type { Receiver, Transport } from './connection/transport.js';
export { type WebSocketLike, webSocketTransport } from './connection/websocket.js';
export { type Cast, cast } from './graph/cast.js';
export {
  type ContextOf,
  JavaContext,
  JavaContext as JAVAContext,
  NativeContext,
  ObjCContext,
} from './graph/context.js';
export { type ErrorCode, FarcallError, type NativeError } from './graph/error.js';
export type { ExecuteOptions, Thread, TracedStep } from './graph/execution.js';
export type { Platform } from './graph/graph.js';
export { NativeHandle } from './graph/handle.js';
export type { GraphJSON } from './graph/json/schema.js';
export type { Limits } from './graph/limits.js';
export { type Arguments, NativeClass, NativeObject } from './graph/node.js';
export { natural } from './natural/natural.js';
export type {
  Chain,
  ChainTools,
  Native,
  Natural,
  RootTools,
  Untyped,
} from './natural/types.js';
