import { execFileSync } from 'node:child_process';
import { testRandomCalls } from './random-calls.js';

testRandomCalls(100, (source, library) =>
  execFileSync('clang', ['-shared', '-fPIC', source, '-o', library]),
);
