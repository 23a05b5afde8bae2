import 'src/engine.dart';

abstract final class WidgetsFlutterBinding {
  static void ensureInitialized() => hasBinding = true;
}

abstract class BuildContext {}

class _Element implements BuildContext {}

/// All that a test sees of a widget is its text, each time that it is built.
abstract class Widget {
  const Widget(this._child);

  final Widget? _child;

  void _show() => _child?._show();
}

class Center extends Widget {
  const Center({Widget? child}) : super(child);
}

class Text extends Widget {
  const Text(this.data) : super(null);

  final String data;

  @override
  void _show() => note(data);
}

class AsyncSnapshot<T> {
  const AsyncSnapshot._(this.data);

  final T? data;

  bool get hasData => data != null;
}

class StreamBuilder<T> extends Widget {
  const StreamBuilder({required this.stream, required this.builder}) : super(null);

  final Stream<T>? stream;
  final Widget Function(BuildContext context, AsyncSnapshot<T> snapshot) builder;

  @override
  void _show() {
    void build(T? data) => builder(_Element(), AsyncSnapshot._(data))._show();
    build(null);
    stream?.listen(build);
  }
}

void runApp(Widget app) => app._show();
