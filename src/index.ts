// The part of farcall that runs anywhere: Node, a browser, React Native.
export { Connection } from './connection/connection.js';
export type {
  DeclarationSource,
  Declarations,
  DeclaredName,
  DeclaredParameter,
} from './connection/declarations.js';
export type {
  AbandonedCall,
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
} from './connection/interceptors/interceptors.js';
export { logging } from './connection/interceptors/logging.js';
export { offline } from './connection/io/offline.js';
export type { Receiver, Transport } from './connection/io/transport.js';
export { type WebSocketLike, webSocketTransport } from './connection/io/websocket.js';
export type { ConnectionOptions, OpenOptions } from './connection/options.js';
export type { KeyValueChange, ObserveOptions } from './connection/streams/foundation.js';
export type { NativeStream, Subscriber } from './connection/streams/stream.js';
export type { StreamOptions } from './connection/streams/subscription.js';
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
export { live, natural } from './natural/natural.js';
export type {
  Chain,
  ChainTools,
  Native,
  Natural,
  RootTools,
  Untyped,
} from './natural/types.js';
