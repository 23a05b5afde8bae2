import 'dart:typed_data';

import 'package:farcall_flutter/farcall_flutter.dart';

/// Lets the user pick a file, and gives its bytes. Null if they cancel.
Future<Uint8List?> pickFile({String mimeType = '*/*'}) async {
  final intent = native.android.content.Intent;
  final picker = intent(intent.ACTION_OPEN_DOCUMENT).addCategory(intent.CATEGORY_OPENABLE);
  final result = await AndroidApp.startActivityForResult(picker.setType(mimeType) as Object);
  if (!result.isOk) return null;

  // The file may come from the network, so it is opened and read off the main thread.
  final resolver = AndroidApp.context.getContentResolver();
  final input = await resolver
      .openInputStream(result.data.getData())
      .$
      .execute(thread: Thread.background);
  final bytes = BytesBuilder(), buffer = Uint8List(1 << 16);
  try {
    while (true) {
      final count = await input.read(buffer).$.execute(thread: Thread.background) as int;
      if (count < 0) return bytes.takeBytes();
      bytes.add(Uint8List.sublistView(buffer, 0, count));
    }
  } finally {
    await input.close();
  }
}
