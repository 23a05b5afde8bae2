// Steps that use the app's events and the cookbook. They take the rest of their line as text.
import 'dart:async';
import 'dart:convert';

import 'package:farcall_cookbook/android/battery.dart' as android;
import 'package:farcall_cookbook/android/connectivity.dart' as android;
import 'package:farcall_cookbook/android/links.dart' as android;
import 'package:farcall_cookbook/android/permission.dart' as android;
import 'package:farcall_cookbook/android/pick_file.dart' as android;
import 'package:farcall_cookbook/android/sensor.dart' as android;
import 'package:farcall_cookbook/android/speech.dart' as android;
import 'package:farcall_cookbook/android/sqlite.dart' as android;
import 'package:farcall_cookbook/apple/battery.dart' as apple;
import 'package:farcall_cookbook/apple/connectivity.dart' as apple;
import 'package:farcall_cookbook/apple/keychain.dart' as apple;
import 'package:farcall_cookbook/apple/links.dart' as apple;
import 'package:farcall_cookbook/apple/notifications.dart' as apple;
import 'package:farcall_cookbook/apple/permission.dart' as apple;
import 'package:farcall_cookbook/apple/pick_file.dart' as apple;
import 'package:farcall_cookbook/apple/sensor.dart' as apple;
import 'package:farcall_cookbook/apple/speech.dart' as apple;
import 'package:farcall_cookbook/apple/sqlite.dart' as apple;
import 'package:farcall_flutter/farcall_flutter.dart';
import 'package:flutter/foundation.dart';
import 'package:flutter/src/engine.dart' show note;

final _isJava = defaultTargetPlatform == TargetPlatform.android;
final _subscriptions = <StreamSubscription<Object?>>[];

Stream<Object?> _stream(String name) => switch (name) {
  'battery' => (_isJava ? android.batteryChanges() : apple.batteryChanges()).map(
    (it) => {'percent': it.percent, 'isPlugged': it.isPlugged},
  ),
  'links' => (_isJava ? android.incomingLinks() : apple.incomingLinks()).map((link) => '$link'),
  'connectivity' => (_isJava ? android.connectivityChanges() : apple.connectivityChanges()).map(
    (it) => it.name,
  ),
  'sensor' => _isJava ? android.accelerometer() : apple.accelerometer(),
  'lifecycle' => AndroidApp.lifecycle.map((state) => state.name),
  'unclaimed' => AndroidApp.unclaimedResults.asyncMap(_describe),
  'urls' => AppleApp.urls.asyncMap((url) => url.absoluteString),
  'shortcuts' => AppleApp.shortcuts.asyncMap((item) => item.type),
  _ => throw ArgumentError(name),
};

Future<Object?> _describe(ActivityResult result) async => {
  'isOk': result.isOk,
  'link': await result.data?.getDataString(),
  'label': result.label,
};

final eventSteps = <String, FutureOr<Object?> Function(String text)>{
  'listen': (name) {
    void report(Object? event) => note({'event $name': event});
    _subscriptions.add(_stream(name).listen(report, onError: (Object error) => report('$error')));
    return null;
  },
  'cancel': (_) async {
    while (_subscriptions.isNotEmpty) await _subscriptions.removeLast().cancel();
    return null;
  },
  'roundTrip': (_) async => (await (await Farcall.connection).stats()).streams,
  'start': (label) async {
    final Object intent = native.android.content.Intent('test.$label');
    return _describe(await AndroidApp.startActivityForResult(intent, label: label));
  },
  'ask': (names) => AndroidApp.requestPermissions([if (names != '') ...names.split(' ')]),
  'camera': (_) => _isJava ? android.askForCamera() : apple.askForCamera(),
  'speak': (text) => (_isJava ? android.speak : apple.speak)(text).toList(),
  'pickFile': (_) async {
    final bytes = await (_isJava ? android.pickFile() : apple.pickFile());
    return bytes == null ? null : base64.encode(bytes);
  },
  'save': (secret) => apple.saveSecret('me', secret).then((_) => null),
  'read': (_) => apple.readSecret('me'),
  'notifications': (_) => apple.handleNotifications((id) async => note(id)).then((_) => null),
  'sql': (text) async {
    final [path, sql] = text.split('|');
    final $ = native.$, database = $.out('sqlite3 *');
    $.cFunction('int sqlite3_open(const char *, sqlite3 **)')(path, database);
    const declaration = 'int sqlite3_exec(sqlite3 *, const char *, void *, void *, char **)';
    $.cFunction(declaration)(database, sql, null, null, null);
    return await $.cFunction('int sqlite3_close(sqlite3 *)')(database);
  },
  'books': (path) async {
    final books = _isJava ? android.booksSince(path, 1900) : apple.booksSince(path, 1900);
    return [
      for (final (:title, :year) in await books) {'title': title, 'year': year},
    ];
  },
};
