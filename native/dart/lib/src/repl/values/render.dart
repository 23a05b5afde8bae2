// Writes a value for people: as Dart source would, with each native object's text beside its class.
import 'dart:convert';

import '../../connection/connection.dart';
import '../../graph/context.dart';
import '../../graph/handle.dart';
import '../../graph/node.dart';
import '../../graph/printable.dart';
import '../../natural/chains/chain.dart';
import '../../natural/deep.dart';
import 'errors.dart';
import 'glimpse.dart';
import 'layout.dart';

/// How long native code gets to describe all the objects of one value.
const _patience = Duration(seconds: 3);

/// How many objects are asked at once, so that one slow object does not hide the others.
const _atOnce = 4;
const _maxDepth = 8;
const _maxItems = 100;
const _stringLength = 10000;

/// The characters shown of an object's text: when it is the whole value, and when it is a part.
const _textLength = (whole: 1000, part: 200);

/// A chain anywhere in [value] is shown as its result.
Future<String> render(Object? value, Connection connection) =>
    _Rendering(Glimpse(connection, _patience)).of(value, const []);

final class _Rendering {
  _Rendering(this._glimpse);

  final Glimpse _glimpse;

  /// [within] holds the lists and maps that it is inside.
  Future<String> of(Object? value, List<Object> within) async => switch (value) {
    LiveChain<Object?>() => of(await value, within),
    LiveObject() => _object(termOf(value).handle, within),
    NativeHandle() => _object(value, within),
    String() => cut(value, _stringLength, (start) => printable(jsonEncode(start))),
    List<Object?>() || Set<Object?>() || Map<Object?, Object?>() => _collection(value!, within),
    NativeObject() => '<node ${value.source}>',
    NativeContext() => '<${value.runtimeType}, steps: ${value.graph.steps.length}>',
    _ => cut('$value', _stringLength, printableText),
  };

  Future<String> _object(NativeHandle? handle, List<Object> within) async {
    if (handle == null) return '<native object>';
    if (await _glimpse.contentsOf(handle, _maxItems) case (:final items, :final more)) {
      final text = await _collection(items, within, more: more);
      // These handles came only to be shown.
      for (final borrowed in handlesIn(items)) {
        borrowed.release();
      }
      return text;
    }
    final text = await _glimpse.textOf(handle) ?? '';
    final length = within.isEmpty ? _textLength.whole : _textLength.part;
    return text.isEmpty ? '$handle' : '$handle ${cut(text, length, _oneLine)}';
  }

  Future<String> _collection(Object collection, List<Object> within, {int more = 0}) async {
    if (within.any((outer) => identical(outer, collection))) return '[Circular]';
    if (within.length > _maxDepth) return '…';
    final inside = [...within, collection];
    final isMap = collection is Map<Object?, Object?>;
    final all = isMap ? collection.entries : collection as Iterable<Object?>;
    final items = await _mapped(
      all.take(_maxItems).toList(),
      (item) async => switch (item) {
        MapEntry(:final key, :final value) when isMap =>
          '${await of(key, inside)}: ${await of(value, inside)}',
        _ => await of(item, inside),
      },
    );
    final (open, close) = collection is List<Object?> ? ('[', ']') : ('{', '}');
    return bracketed(open, items, close, more: more + all.length - items.length);
  }
}

Future<List<String>> _mapped(List<Object?> items, Future<String> Function(Object?) write) async {
  final written = List.filled(items.length, '');
  var next = 0;
  Future<void> work() async {
    for (int index; (index = next++) < items.length;) {
      written[index] = await write(items[index]);
    }
  }

  await Future.wait([for (var worker = 0; worker < _atOnce; worker++) work()]);
  return written;
}

String _oneLine(String text) => printable(text.replaceAll('\n', r'\n').replaceAll('\t', r'\t'));
