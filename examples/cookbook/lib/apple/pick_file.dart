// It needs iOS 14.
import 'dart:async';
import 'dart:io';
import 'dart:typed_data';

import 'package:farcall_flutter/farcall_flutter.dart';

import 'load.dart';

/// Lets the user pick a file, and gives its bytes. Null if they cancel.
Future<Uint8List?> pickFile({String type = 'public.data'}) async {
  await loadFramework('UniformTypeIdentifiers');
  final picked = Completer<dynamic>();
  final delegate = {
    'documentPicker:didPickDocumentsAtURLs:': (picker, urls) => picked.complete(urls),
    'documentPickerWasCancelled:': (picker) => picked.complete(null),
  };
  try {
    // A copy lies in the app's own folder, where Dart can read it.
    final picker = native.UIDocumentPickerViewController.alloc().initForOpeningContentTypes$asCopy([
      native.UTType.typeWithIdentifier(type),
    ], true);
    picker.delegate = delegate;
    final screen = native.UIApplication.sharedApplication().keyWindow.rootViewController;
    await screen.presentViewController$animated$completion(picker, true, null);
    final urls = await picked.future;
    return urls == null ? null : await File(await urls.firstObject.path as String).readAsBytes();
  } finally {
    (await Farcall.connection).release(delegate);
  }
}
