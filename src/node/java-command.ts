export * from './java/command.js';
