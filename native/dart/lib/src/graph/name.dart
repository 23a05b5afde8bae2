import 'dart:convert';

import 'error.dart';

bool isName(Object? name) => name is String && name.isNotEmpty && !hasLoneSurrogate(name);

/// Checks the name of a class, member or type.
String checkName(String name, String role) {
  if (isName(name)) return name;
  throw badArgument('Expected the name of $role, but got ${jsonEncode(name)}.');
}

/// Whether UTF-8 cannot hold this text.
bool hasLoneSurrogate(String text) {
  for (var index = 0; index < text.length; index++) {
    final unit = text.codeUnitAt(index);
    if (unit & 0xf800 != 0xd800) continue;
    if (unit >= 0xdc00 || ++index == text.length) return true;
    if (text.codeUnitAt(index) & 0xfc00 != 0xdc00) return true;
  }
  return false;
}

/// What to call a value's type in an error. `_Map` is `Map` to whoever wrote it.
String typeNameOf(Object? value) => '${value.runtimeType}'.replaceFirst(RegExp('^_'), '');

String checkPlatform(String platform) {
  if (platform == 'java' || platform == 'objc') return platform;
  final message = "The platform is 'java' or 'objc', not ${jsonEncode(platform)}.";
  throw FarcallError(ErrorCode.unsupportedPlatform, message);
}
