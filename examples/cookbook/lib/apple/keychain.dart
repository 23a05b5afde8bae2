import 'dart:convert';
import 'dart:typed_data';

import 'package:farcall_flutter/farcall_flutter.dart';

import 'load.dart';

const errSecItemNotFound = -25300;
const errSecDuplicateItem = -25299;

/// Stores a secret under a name, in place of the one before.
Future<void> saveSecret(String name, String secret) async {
  await loadFramework('Security');
  final add = native.$.cFunction('OSStatus SecItemAdd(CFDictionaryRef, CFTypeRef *)');
  final update = native.$.cFunction('OSStatus SecItemUpdate(CFDictionaryRef, CFDictionaryRef)');
  final data = {_key('kSecValueData'): utf8.encode(secret)};
  final status = await add({..._item(name), ...data}, null);
  _check(status == errSecDuplicateItem ? await update(_item(name), data) : status);
}

/// Null if nothing is stored under that name.
Future<String?> readSecret(String name) async {
  await loadFramework('Security');
  final find = native.$.cFunction('OSStatus SecItemCopyMatching(CFDictionaryRef, CFTypeRef *)');
  final found = native.$.out('CFTypeRef');
  final status = await find({..._item(name), _key('kSecReturnData'): true}, found);
  if (status == errSecItemNotFound) return null;
  _check(status);
  return utf8.decode(await found.$.copy() as Uint8List);
}

Map<Object?, Object?> _item(String name) => {
  _key('kSecClass'): _key('kSecClassGenericPassword'),
  _key('kSecAttrService'): 'secrets',
  _key('kSecAttrAccount'): name,
};

Object? _key(String name) => native.$.cConstant('const CFStringRef $name');

void _check(Object? status) {
  if (status != 0) throw StateError('The Keychain answered with the status $status.');
}
