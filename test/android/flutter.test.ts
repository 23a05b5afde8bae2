// The Flutter plugin and the cookbook on Android's real framework. They share one JVM, which takes
// long to start.
import { describe } from 'vitest';
import { testEvents } from './app-events.js';
import { testCookbook } from './cookbook.js';
import { usePhone } from './phone.js';

const phone = usePhone();

describe('the cookbook', () => testCookbook(phone));
describe("the app's events", () => testEvents(phone));
