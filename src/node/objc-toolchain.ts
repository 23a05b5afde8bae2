export * from './objc/toolchain.js';
