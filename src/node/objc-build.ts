export * from './objc/build.js';
