/** What a client may reach: the policy, and the classes that are found by name under it. */
package dev.farcall.internal.reflect.policy;
